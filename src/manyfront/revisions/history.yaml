# Each revision after the first, and why it was raised. A part that is not here is at revision 1.
# After raising one, run `make probes`. An entry looks like this, under its kind:
#   MSOPS:
#     2: What it does now, and what was wrong.

algorithm:
  1by1EA-auto:
    2: The final exchange counts all targets alike. Weighing them by volume earned nothing.

problem:

front:

indicator:

operator:

engine:
  pymoo algorithms:
    2: >-
      Each run starts from a fresh copy, where SPEA2 kept state between runs. MOPSO_CD gives its
      archive, evaluations inside a step are counted, and unseeded generators are seeded.
  pymoo problems:
    2: DTLZ gets enough variables for its objectives, and obeys `k`.
