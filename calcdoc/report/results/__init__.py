"""A record as a spreadsheet, with a row for each member."""
