"""PAEA, and its elimination by angle."""
