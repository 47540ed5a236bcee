"""What identifies built-in code: a revision, which probes hold to its behaviour."""
