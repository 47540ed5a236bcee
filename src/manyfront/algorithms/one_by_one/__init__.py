"""The 1by1EA family, which shares its indicators and its one-by-one selection."""
