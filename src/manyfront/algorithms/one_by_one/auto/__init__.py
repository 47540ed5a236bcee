"""1by1EA-auto, this project's own member of the family."""
