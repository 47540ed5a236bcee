# Settings are the paper's unless a comment says otherwise.
title: "1by1EA-II: improving 1by1EA to handle various shapes of Pareto fronts"
paper: 1by1ea-ii
citation: >-
  Y. Liu, H. Ishibuchi, Y. Nojima, N. Masuyama and K. Shang, "Improving 1by1EA to handle various
  shapes of Pareto fronts", Parallel Problem Solving from Nature XV, LNCS 11101:311-322, 2018.

groups:
  DTLZ: [DTLZ1, DTLZ2, DTLZ3, DTLZ4]
  Minus-DTLZ: [Minus-DTLZ1, Minus-DTLZ2, Minus-DTLZ3, Minus-DTLZ4]
problems: [DTLZ1, DTLZ2, DTLZ3, DTLZ4, Minus-DTLZ1, Minus-DTLZ2, Minus-DTLZ3, Minus-DTLZ4]
objectives: [3, 4, 6, 8]
population: {3: 105, 4: 120, 6: 132, 8: 156}
generations: 300
seeds: 40

algorithms:
  # The authors' C code has Deb's operators, and gives a tie for a corner to the earlier solution.
  - {name: 1by1EA-II, variation: deb}
  - {name: 1by1EA, variation: deb, convergence: EdI, ties: earlier}
  # The paper ran these in PlatEMO. Its code of 2018 gives the variation and the named quirks.
  - {name: NSGA-III, variation: platemo, crossover_index: 20, negative_intercepts: true, extremes: fresh}
  - {name: MOEA/D, variation: platemo, theta: 5, neighbours: {3: 11, 4: 12, 6: 14, 8: 16}}
  - {name: BiGE, variation: platemo}
  - {name: KnEA, variation: platemo, rate: 0.5, version: platemo-2018}

overrides:
  - {where: {problem: [DTLZ3, Minus-DTLZ3]}, generations: 600}

indicators:
  - {name: igd, points: 10_000, normalise: false} # lattice points and no scaling, as in PlatEMO
  - {name: igd+, label: igd+area, sampling: area}
  - hv
correction: none
yardsticks: [igd+area, hv]

experiments:
  corners: # Fig. 2
    title: 1by1EA without and with corners
    problems: [DTLZ2, Minus-DTLZ2]
    objectives: [3]
    indicators: [igd]
    algorithms:
      - {label: no corners, name: 1by1EA, variation: deb, corners: false, ties: earlier}
      - {label: with corners, name: 1by1EA, variation: deb, ties: earlier}
  one-indicator: # Fig. 4
    title: 1by1EA-II with one convergence indicator
    problems: [DTLZ2]
    objectives: [3]
    indicators: [igd]
    algorithms:
      - {label: estimated nadir, name: 1by1EA-II, variation: deb, convergence: CdN}
      - {label: true nadir, name: 1by1EA-II, variation: deb, convergence: CdN, true_nadir: true}

claims:
  - says: 1by1EA-II has the best average rank over all the problems.
    published: average rank 2.4; NSGA-III has 2.8
    check: rank
  - says: 1by1EA-II has the best average rank on Minus-DTLZ.
    published: average rank 1.8; NSGA-III has 2.6
    check: rank
    problems: Minus-DTLZ
  - says: 1by1EA-II wins more often than it loses against every rival on Minus-DTLZ.
    published: at worst 10/4/2 against KnEA
    check: wins
    problems: Minus-DTLZ
  - says: 1by1EA has the best average rank on DTLZ.
    published: average rank 2.0; NSGA-III has 2.9
    check: rank
    subject: 1by1EA
    problems: DTLZ

causes: # of the values that do not agree; the first that covers a value is its cause
  - name: not the authors' code
    status: shown
    evidence: On DTLZ2 with M=3 the authors' released code gives 0.058, as ours does. The paper has 0.075.
    covers: [{algorithm: 1by1EA-II, problem: DTLZ2, objectives: 3}]
  - name: shrinking runs
    status: likely
    evidence: >-
      On DTLZ3 with M=3 over a third of our runs of 1by1EA-II shrink to a small part of the front,
      and the rest beat the printed mean. The authors' code, built with GCC, fails more often.
    covers: [{algorithm: 1by1EA-II, problem: DTLZ3, objectives: 3}]
  - name: stalled runs
    status: likely
    evidence: >-
      A few runs that stall or lose an objective decide these means. The printed mean lies between
      our best run and our worst, and the gaps go both ways.
    covers:
      - {problem: [DTLZ1, DTLZ4, Minus-DTLZ1, Minus-DTLZ4], algorithm: [1by1EA, MOEA/D]}
      - {problem: DTLZ1, algorithm: NSGA-III}
      - {problem: DTLZ3, algorithm: [NSGA-III, MOEA/D], verdict: [better, inconclusive]}
  - {name: untraced, status: untraced, evidence: No cause was found., covers: [{}]}

omitted:
  - {what: Fig. 3, why: 'A schematic of the selection, which holds no result.'}

quick: {problems: [DTLZ2, Minus-DTLZ2], objectives: [3, 6], seeds: 5}
