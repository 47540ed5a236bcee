"""PICEA-g, and its ranking of solutions and goals."""
