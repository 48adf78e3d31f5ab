"""The rivals that the study measures itself against."""
