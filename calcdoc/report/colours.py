"""A firm's colour, and whether text can be read in it or on it, by the contrast ratio of WCAG 2."""

from __future__ import annotations

import re

from calcdoc.engine.errors import InputError, excerpt

# Each from 0 to 1.
Rgb = tuple[float, float, float]


def _luminance(colour: Rgb) -> float:
    red, green, blue = (part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in colour)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def is_dark(colour: Rgb) -> bool:
    return 1.05 / (_luminance(colour) + 0.05) >= 4.5


def is_pale(colour: Rgb) -> bool:
    return _luminance(colour) >= 0.7


def for_text(colour: str) -> str:
    """Darkened as far as it must be to read on white, and so in a black and white copy."""
    if not re.fullmatch("#[0-9a-fA-F]{6}", colour):
        raise InputError(f'project: the colour {excerpt(colour)} must be written like "#1f4e79".')
    red, green, blue = bytes.fromhex(colour[1:])
    while not is_dark((red / 255, green / 255, blue / 255)):
        red, green, blue = (int(0.95 * part) for part in (red, green, blue))
    return f"#{red:02x}{green:02x}{blue:02x}"
