"""The compiled part of driving. It cannot allocate, so Python hands it tables to work on."""
