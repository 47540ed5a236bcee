"""HypE, and its samples."""
