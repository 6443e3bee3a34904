"""Yang and Zhang: a predictor-corrector method with arc search, for optimization over symmetric cones."""
