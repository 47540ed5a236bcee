"""The algorithms, and their registry. One that has helper files is a folder, as is a family."""
