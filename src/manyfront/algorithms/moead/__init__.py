"""MOEA/D and its descendants."""
