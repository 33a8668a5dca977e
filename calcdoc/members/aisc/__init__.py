"""Members to AISC 360."""
