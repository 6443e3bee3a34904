"""What the tactics share. None of it is trusted."""
