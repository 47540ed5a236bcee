"""From a study's cells to its scores: the run store, the records, scoring and collecting."""
