"""Problems: what they are, their generators and their file readers."""
