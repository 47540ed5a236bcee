"""Compiled building blocks, and how they are compiled."""
