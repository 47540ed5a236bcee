# Settings are the paper's unless a comment says otherwise. We lack its supplement, which holds the
# rivals' parameters, so they run at the defaults that their own papers give.
title: "PAEA: a scalar projection and angle-based evolutionary algorithm"
paper: paea
citation: >-
  Y. Zhou, Y. Xiang, Z. Chen, J. He and J. Wang, "A scalar projection and angle-based evolutionary
  algorithm for many-objective optimization problems", IEEE Transactions on Cybernetics, 2018.

groups:
  DTLZ: [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6, DTLZ7, ConvexDTLZ2, ScaledDTLZ1, ScaledDTLZ2,
    Minus-DTLZ1, Minus-DTLZ2, Minus-DTLZ3, Minus-DTLZ4]
  WFG: [WFG1, WFG2, WFG3, WFG4, WFG5, WFG6, WFG7, WFG8, WFG9, Minus-WFG1, Minus-WFG2, Minus-WFG3,
    Minus-WFG4, Minus-WFG5, Minus-WFG6, Minus-WFG7, Minus-WFG8, Minus-WFG9]
problems: [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6, DTLZ7, ConvexDTLZ2, ScaledDTLZ1, ScaledDTLZ2,
  Minus-DTLZ1, Minus-DTLZ2, Minus-DTLZ3, Minus-DTLZ4,
  WFG1, WFG2, WFG3, WFG4, WFG5, WFG6, WFG7, WFG8, WFG9, Minus-WFG1, Minus-WFG2, Minus-WFG3,
  Minus-WFG4, Minus-WFG5, Minus-WFG6, Minus-WFG7, Minus-WFG8, Minus-WFG9]
objectives: [5, 8, 10, 15]
population: {2: 100, 3: 105, 5: 212, 8: 156, 10: 276, 15: 136} # Table I; M = 2 and 3 are assumed
evaluations: {5: 265_000, 8: 234_000, 10: 552_000, 15: 408_000} # Table II, "Others"
seeds: 30

algorithms:
  # The default variation and this index are assumed from the second author's other code.
  - {name: PAEA, theta: 10, alpha: 0.5, crossover_index: 30}
  # That code is built on jMetal, as is the MOEA/DD authors' own. Its NSGA-III (gzhuxiangyi/ToM,
  # Niching.java) seeks the extreme points in each generation alone.
  - name: MOEA/DD
    removal: authors
    population: &lattice {2: 100, 3: 105, 5: 210, 8: 156, 10: 275, 15: 135}
  - {name: NSGA-III, extremes: fresh}
  - {name: MOEA/D, population: *lattice}
  - {name: 1by1EA, variation: deb, ties: earlier} # as in its own study
  - {name: GWASF-GA, population: {2: 100, 3: 104, 5: 210, 8: 156, 10: 274, 15: 134}}
  - {name: MOEA/D-AWA, population: *lattice}
  - {name: MOEA/D-TPN, population: *lattice}

overrides:
  - {where: {problem: DTLZ1}, evaluations: {5: 127_200, 8: 117_000, 10: 276_000, 15: 204_000}}
  - {where: {problem: DTLZ2}, evaluations: {5: 74_200, 8: 78_000, 10: 207_000, 15: 136_000}}
  - {where: {problem: DTLZ3}, evaluations: {5: 212_000, 8: 156_000, 10: 414_000, 15: 272_000}}
  - {where: {problem: DTLZ4}, evaluations: {5: 212_000, 8: 195_000, 10: 552_000, 15: 408_000}}
  - {where: {algorithm: 1by1EA, problem: [DTLZ1, DTLZ7, WFG1, WFG2, WFG3]}, convergence: Sum}
  # The second author's other code is built on jMetal, whose WFG is in single precision.
  - {where: {problem: [WFG1, Minus-WFG1]}, precision: single}
  # PD's box, as in that author's code, where it is wider than the front's own
  - {where: {indicator: pd, problem: [DTLZ5, DTLZ6]}, normalise: false}
  - {where: {indicator: pd, problem: DTLZ7}, normalise: false, point: {5: 10, 8: 16, 10: 20, 15: 30}}

indicators:
  # Scaling follows that author's code. The number of lattice points is assumed.
  - {name: igd, points: 10_000}
  - pd
  - {name: gd, points: 10_000}
  - {name: igd+, label: igd+area, sampling: area}
  - hv
correction: none
yardsticks: [igd+area, hv]

experiments: # all assumed
  theta: &side-grid
    title: PAEA with other values of θ
    problems: [DTLZ1, DTLZ2, Minus-DTLZ2, WFG4]
    objectives: [5, 8]
    indicators: [igd]
    seeds: 10
    algorithms:
      - {label: θ=10, name: PAEA}
      - {label: θ=0, name: PAEA, theta: 0}
      - {label: θ=1, name: PAEA, theta: 1}
      - {label: θ=5, name: PAEA, theta: 5}
      - {label: θ=50, name: PAEA, theta: 50}
    quick: {problems: [DTLZ2], objectives: [5]}
  alpha:
    <<: *side-grid
    title: PAEA with other values of α
    algorithms:
      - {label: α=0.5, name: PAEA}
      - {label: α=0, name: PAEA, alpha: 0}
      - {label: α=0.25, name: PAEA, alpha: 0.25}
      - {label: α=1, name: PAEA, alpha: 1}
  directions:
    <<: *side-grid
    title: PAEA with both of its directions, and with each alone
    problems: [DTLZ2, ConvexDTLZ2, Minus-DTLZ2, WFG4]
    algorithms:
      - PAEA
      - {label: g1 alone, name: PAEA, fitness: g1}
      - {label: g2 alone, name: PAEA, fitness: g2}
  complex-fronts:
    title: The problems F1 to F9, with two and three objectives
    problems: [F1, F2, F3, F4, F5, F6, F7, F8, F9]
    evaluations: 100_000
    indicators: [igd]
    seeds: 10
    quick: {problems: [F1, F8]}

claims:
  - says: By IGD, PAEA wins more often than it loses against every rival on the DTLZ problems.
    published: at worst 33/16/7 against 1by1EA
    check: wins
    problems: DTLZ
  - says: By IGD, PAEA wins more often than it loses against every rival on the WFG problems.
    published: at worst 44/23/5 against GWASF-GA
    check: wins
    problems: WFG
  - says: By PD, PAEA wins more often than it loses against every rival.
    published: at worst 111/10/7 against MOEA/D-AWA
    check: wins
    indicator: pd
  - says: By IGD, PAEA is best or second on most instances.
    published: 84 of 128
    check: top two
  - says: By PD, PAEA is best or second on most instances.
    published: 119 of 128
    check: top two
    indicator: pd

omitted:
  - {what: Figs. 1 and 2, why: 'Schematics of the two search directions, which hold no result.'}
  - what: The variant with angle-based clustering
    why: It is defined only in section VI-B of the supplement, which we lack.
  - what: The supplement's own tables and figures
    why: We lack it. Those here follow what the paper's text says of them, with assumed settings.

quick: {problems: [DTLZ2, Minus-DTLZ2, WFG4], objectives: [5], seeds: 4}
