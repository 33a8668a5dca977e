"""Members read from the rows of a spreadsheet. docs/schedules.md describes them."""
