"""Sizing and sweeps. Both run the calculation that a package prints, on trial sheets."""
