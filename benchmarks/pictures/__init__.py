"""The sets of pictures that picture.py takes."""
