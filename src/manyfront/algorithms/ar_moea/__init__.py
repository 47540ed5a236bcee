"""AR-MOEA and its indicator."""
