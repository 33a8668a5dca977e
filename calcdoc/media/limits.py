"""The stated limits on what goes into a package from outside. docs/style.md lists them."""

PICTURE_BYTES = 20_000_000
SVG_BYTES = 2_000_000
PIXELS = {"JPEG": 64_000_000, "PNG": 25_000_000}
# A larger picture is scaled down to this, which is 340 to the inch across a sheet.
PIXELS_ON_A_SIDE = 2400
SKETCHES = 200
NOTES = 100
# Of a note's file, or a template.
TEXT_BYTES = 50_000

APPENDICES = 26
APPENDIX_BYTES = 25_000_000
APPENDIX_PAGES = 500
APPENDIX_OBJECTS = 500_000
# Once unpacked: one stream, which `verify` must be able to read, and all of one appendix.
STREAM_BYTES = 29_000_000
UNPACKED_BYTES = 500_000_000
ALL_FILES_BYTES = 100_000_000

TEMPLATE_CHARACTERS = 2_000_000
NESTING = 30
# Of processor time: to fill in a template, and to lay out what it gives, or an SVG.
FILLING_SECONDS = 2.0
LAYOUT_SECONDS = 20.0
