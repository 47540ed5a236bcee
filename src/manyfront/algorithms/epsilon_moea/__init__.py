"""ε-MOEA, and its archive."""
