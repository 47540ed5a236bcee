"""HypE, its samples and its reference point."""
