"""The rules of stowage: the evaluator and all that is derived from it."""
