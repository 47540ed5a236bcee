# Each revision after the first, and why it was raised. A part that is not here is at revision 1.
# After raising one, run `make probes`. An entry looks like this, under its kind:
#   MSOPS:
#     2: What it does now, and what was wrong.

algorithm:

problem:

front:

indicator:

operator:

engine:
