"""The words of booking lists and their headings."""
