"""Code that is not ours: a user's Python files, and pymoo."""
