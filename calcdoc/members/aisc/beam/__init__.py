"""A simply supported beam to AISC 360."""
