class InputError(Exception):
    """Something the user gave us cannot be used. The message names the file, the place and the cause."""
