"""The ship editor's page for the stability booklet."""
