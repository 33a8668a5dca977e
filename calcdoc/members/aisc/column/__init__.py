"""An encased or filled column to AISC 360."""
