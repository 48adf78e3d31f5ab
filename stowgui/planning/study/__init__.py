"""The study's method: AVCO, backtracking and RCS, with the events and words that tell each step."""
