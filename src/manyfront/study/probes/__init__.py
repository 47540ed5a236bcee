"""The probes of every built-in part: short runs and scores, whose readings are committed.

A part's probes use no other part that has a revision of its own, so that a change shows in the
part that has changed. Editing a probe that is in the ledger changes its reading: add a new one.
"""
