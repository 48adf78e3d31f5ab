"""Spreadsheets of each format: their values, and the marks that change what the values mean."""
