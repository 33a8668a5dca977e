"""Each module here registers commands. They import what they need when they run, so that none pays for the others."""
