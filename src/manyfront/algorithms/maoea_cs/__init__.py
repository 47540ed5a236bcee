"""MaOEA-CS and its mutation."""
