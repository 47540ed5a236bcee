# Settings are the paper's unless a comment says otherwise.
title: "1by1EA: a many-objective evolutionary algorithm using a one-by-one selection strategy"
paper: 1by1ea
citation: >-
  Y. Liu, D. Gong, J. Sun and Y. Jin, "A many-objective evolutionary algorithm using a one-by-one
  selection strategy", IEEE Transactions on Cybernetics 47(9):2689-2702, 2017, and its supplement.

groups:
  DTLZ1-6: [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6]
  DTLZ7+WFG: [DTLZ7, WFG1, WFG2, WFG3, WFG4, WFG5, WFG6, WFG7, WFG8, WFG9]
  spherical: [DTLZ2, DTLZ3, DTLZ4, WFG4, WFG5, WFG6, WFG7, WFG8, WFG9]
problems:
  [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6, DTLZ7, WFG1, WFG2, WFG3, WFG4, WFG5, WFG6, WFG7, WFG8, WFG9]
objectives: [3, 6, 8, 10, 15]
population: {3: 105, 4: 120, 6: 132, 8: 156, 10: 275, 15: 135} # Table I; 120 is assumed
generations: 300
seeds: 20

algorithms:
  # The authors' C code has Deb's operators, and gives a tie for a corner to the earlier solution.
  - &authors {name: 1by1EA, variation: deb, ties: earlier}
  - {<<: *authors, name: 1by1EA-norm}
  # The paper ran KnEA and NSGA-III in the KnEA authors' MATLAB code, which has these quirks.
  - {name: KnEA, variation: platemo, version: authors}
  # Where no variation is named, the default bounded one is assumed.
  - BiGE
  - {name: EFR-RR, nearest: 2, crossover_index: 20} # mates at random, not in the paper's neighbourhoods
  - {name: MOEA/D-ACD, theta: 5}
  - MOMBI-II
  - {name: NSGA-III, variation: platemo, crossover_index: 20, negative_intercepts: true, extremes: fresh}
  - GrEA
  - SPEA2+SDE

overrides:
  - {where: {problem: DTLZ7+WFG}, k: {3: 2, 6: 5, 8: 7, 10: 9, 15: 14}, l: 24}
  - {where: {problem: WFG1}, precision: single} # the authors' code keeps variables as floats
  - {where: {problem: [DTLZ1, DTLZ3, DTLZ6, WFG1]}, generations: 1000}
  - where: {algorithm: [1by1EA, 1by1EA-norm], problem: [DTLZ1, DTLZ7, WFG1, WFG2, WFG3]}
    convergence: Sum
  # Table II. KnEA's rate is 0.5 elsewhere.
  - {where: {algorithm: KnEA, problem: [DTLZ1, DTLZ3]}, rate: {3: .5, 6: .2, 8: .1, 10: .1, 15: .1}}
  - {where: {algorithm: KnEA, problem: DTLZ5}, rate: {3: .5, 6: .5, 8: .3, 10: .3, 15: .2}}
  - {where: {algorithm: KnEA, problem: DTLZ6}, rate: {3: .5, 6: .4, 8: .3, 10: .3, 15: .2}}
  - {where: {algorithm: KnEA, problem: DTLZ7}, rate: {3: .5, 6: .5, 8: .5, 10: .4, 15: .4}}
  - {where: {algorithm: KnEA, problem: [WFG4, WFG9]}, rate: {3: .5, 6: .5, 8: .3, 10: .3, 15: .3}}
  - {where: {algorithm: GrEA}, divisions: {3: 10, 6: 11, 8: 11, 10: 14, 15: 12}} # WFG4-9
  - {where: {algorithm: GrEA, problem: DTLZ1}, divisions: {3: 11, 6: 11, 8: 11, 10: 13, 15: 28}}
  - {where: {algorithm: GrEA, problem: [DTLZ2, DTLZ4]}, divisions: {3: 11, 6: 8, 8: 8, 10: 9, 15: 10}}
  - {where: {algorithm: GrEA, problem: DTLZ3}, divisions: {3: 12, 6: 15, 8: 15, 10: 15, 15: 28}}
  - {where: {algorithm: GrEA, problem: DTLZ5}, divisions: {3: 38, 6: 16, 8: 11, 10: 11, 15: 12}}
  - {where: {algorithm: GrEA, problem: DTLZ6}, divisions: {3: 40, 6: 50, 8: 50, 10: 50, 15: 50}}
  - {where: {algorithm: GrEA, problem: DTLZ7}, divisions: {3: 10, 6: 8, 8: 6, 10: 4, 15: 4}}
  - {where: {algorithm: GrEA, problem: WFG1}, divisions: {3: 5, 6: 6, 8: 8, 10: 10, 15: 15}}
  - {where: {algorithm: GrEA, problem: WFG2}, divisions: {3: 10, 6: 9, 8: 9, 10: 9, 15: 17}}
  - {where: {algorithm: GrEA, problem: WFG3}, divisions: {3: 18, 6: 18, 8: 18, 10: 24, 15: 22}}
  # The others are scaled by their true fronts; WFG3 by 2j, as docs/problems.md explains.
  - {where: {indicator: [igd+, igd+lattice], problem: DTLZ1-6}, normalise: false}
  - {where: {indicator: [igd+, igd+lattice], objectives: 15}, points: 10_000}
  # Inferred from the printed values, on DTLZ2, WFG4 and WFG7: the paper says only "uniform".
  - {where: {indicator: igd+, problem: spherical}, sampling: scattered}

indicators:
  - {name: igd+, points: 5000} # on the other fronts, lattice points are assumed
  - {name: igd+, label: igd+lattice, points: 5000} # without the inferred set
  - {name: igd+, label: igd+area, sampling: area}
  - hv
correction: none
yardsticks: [igd+area, hv]

experiments:
  fronts: &three-objectives # Fig. 5
    title: Solutions on DTLZ1-6
    problems: [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6]
    algorithms: [1by1EA]
    objectives: [3]
    population: 100
    indicators: [igd+]
    quick: {problems: [DTLZ2, DTLZ5]}
  scaled-fronts:
    <<: *three-objectives
    title: Solutions on the scaled problems
    problems: [DTLZ7, WFG1, WFG2, WFG3, WFG4, WFG5, WFG6, WFG7, WFG8, WFG9]
    algorithms: [1by1EA-norm]
    quick: {problems: [DTLZ7, WFG4]}
  convergence: # the supplement's Fig. 2
    title: Four convergence indicators
    problems: [DTLZ1, DTLZ2]
    objectives: [4, 6, 8, 10, 15]
    indicators: [igd+]
    algorithms:
      - {<<: *authors, label: Sum, convergence: Sum}
      - {<<: *authors, label: CdI, convergence: CdI}
      - {<<: *authors, label: EdI, convergence: EdI}
      - {<<: *authors, label: EdN, convergence: EdN}
    quick: {objectives: [4]}
  distribution: # the supplement's Table I, and Figs. 3 and 4
    title: Two distribution indicators
    table: S-I
    problems: [DTLZ2]
    objectives: [4, 6, 8, 10, 15]
    curves: 20
    indicators: [igd+, igd+lattice, {name: epsilon+, against: rivals, normalise: false},
      {name: sp, normalise: false}]
    algorithms: [1by1EA, {<<: *authors, label: 1by1EA-Ed, distribution: Euclidean}]
    quick: {objectives: [4, 15]}
  pareto-box: # the supplement's Fig. 5; the population, generations and seeds are assumed
    title: The Pareto-Box problem
    problems: [Pareto-Box]
    indicators: [igd+]
    seeds: 5
    algorithms:
      - {<<: *authors, label: 1by1EA (R=0.6), ratio: 0.6}
      - {<<: *authors, label: 1by1EA (R=1), ratio: 1}
      - {<<: *authors, label: 1by1EA (R=1.4), ratio: 1.4}
      - 1by1EA-norm
      - {<<: *authors, label: 1by1EA-Ed, distribution: Euclidean}
      - &knea {label: KnEA (T=0.3), name: KnEA, variation: platemo, version: authors, rate: 0.3}
      - {<<: *knea, label: KnEA (T=0.5), rate: 0.5}
      - {<<: *knea, label: KnEA (T=0.7), rate: 0.7}
      - {<<: *knea, label: KnEA (T=0.56), rate: 0.56}
      - BiGE
      - {label: EFR-RR (K=2), name: EFR-RR, crossover_index: 20, nearest: 2}
      - {label: EFR-RR (K=10), name: EFR-RR, crossover_index: 20, nearest: 10}
      - {label: EFR-RR (K=30), name: EFR-RR, crossover_index: 20, nearest: 30}
      - {label: MOEA/D-ACD (θ=5), name: MOEA/D-ACD, theta: 5}
      - {label: MOEA/D-ACD (θ=0.1), name: MOEA/D-ACD, theta: 0.1}
      - MOMBI-II
      - NSGA-III
      - {label: GrEA (div=10), name: GrEA, divisions: 10}
      - {label: GrEA (div=20), name: GrEA, divisions: 20}
      - {label: GrEA (div=30), name: GrEA, divisions: 30}
      - SPEA2+SDE
    quick: {seeds: 1}
  no-guard: # 1by1EA-norm by eqs. (16) and (17) to the letter
    title: 1by1EA-norm without its guard
    algorithms: [{<<: *authors, name: 1by1EA-norm, guard: false}]
    indicators: [igd+]
    seeds: 5
    quick: {problems: [DTLZ2, WFG4], objectives: [8]}

claims:
  - says: 1by1EA has the best average rank on DTLZ1-6.
    published: average rank 3.63; SPEA2+SDE has 3.83
    check: rank
    problems: DTLZ1-6
  - says: 1by1EA wins more often than it loses against every rival on DTLZ1-6.
    published: at worst 11/8/11 against SPEA2+SDE
    check: wins
    problems: DTLZ1-6
  - says: 1by1EA-norm has the best average rank on the scaled problems.
    published: average rank 3.68; EFR-RR has 4.12
    check: rank
    subject: 1by1EA-norm
    problems: DTLZ7+WFG
  - says: 1by1EA-norm wins more often than it loses against every rival on the scaled problems.
    published: at worst 24/16/10 against BiGE
    check: wins
    subject: 1by1EA-norm
    problems: DTLZ7+WFG
  - says: The cosine distribution indicator beats the Euclidean one from 8 objectives on.
    published: 3/0/0
    check: wins
    experiment: distribution
    objectives: [8, 10, 15]

causes: # of the values that do not agree; the first that covers a value is its cause
  - name: misprint
    status: shown
    evidence: >-
      1by1EA-norm's value on DTLZ2, M=15 repeats its DTLZ1 value. MOMBI-II's on WFG6, M=3 is ten
      times what its printed rank implies.
    covers:
      - {algorithm: 1by1EA-norm, problem: DTLZ2, objectives: 15}
      - {algorithm: MOMBI-II, problem: WFG6, objectives: 3}
  - name: another WFG3
    status: shown
    evidence: >-
      1by1EA-norm's printed IGD+ is 0.55 to 0.72 of what N exact, evenly spaced points on the front
      score. Fig. 5(j) shows a line that ends near 0.6 of its length, and cut there they fit. The
      authors' code misses on the standard WFG3 as ours does.
    covers: [{algorithm: 1by1EA-norm, problem: WFG3}]
  - name: DTLZ7's scoring
    status: likely
    evidence: >-
      Nearly all are worse than printed. At M=6 the first author's later MeO paper prints 0.154 for
      NSGA-III and 0.115 for SPEA2+SDE; we get 0.152 and 0.121, and this paper 0.102 and 0.080.
      None of 25 reference sets and scalings fits, so scoring is not the whole of it.
    covers: [{problem: DTLZ7}]
  - name: MOEA/D-ACD
    status: untraced
    evidence: >-
      Better nearly everywhere; ours at a fifth of the budget resembles the column. Ruled out: the
      operators, the cones, and the ideal point of the authors' code.
    covers: [{algorithm: MOEA/D-ACD}]
  - name: each code's own WFG
    status: likely
    evidence: >-
      Each algorithm ran in its own authors' code, and the ratios differ by algorithm, not by M.
      Rounding decides whether WFG1 can be solved; single precision is nearer than double. Other
      reference sets help neither WFG1 nor WFG2. 1by1EA shared 1by1EA-norm's WFG3.
    covers: [{problem: [WFG1, WFG2]}, {algorithm: 1by1EA, problem: WFG3}]
  - name: operators on a bound
    status: likely
    evidence: >-
      DTLZ6's optimum lies on a bound, so operators and precision decide, and the rivals' are partly
      assumed. The authors' 1by1EA has floats; built with doubles it converges as ours does.
    covers: [{problem: DTLZ6}]
  - name: MOMBI-II's zero weights
    status: likely
    evidence: We keep its authors' 0.01; a smaller stand-in is nearer. The tie rule is ruled out.
    covers: [{algorithm: MOMBI-II}]
  - name: reference set
    status: likely
    evidence: Ours is inferred. A lattice scores the same runs lower, and points uniform by area higher.
    covers: [{problem: [DTLZ2, WFG4, WFG5, WFG6, WFG7, WFG8, WFG9], verdict: better}]
  - name: untraced
    status: untraced
    evidence: >-
      1by1EA-norm on DTLZ1 is worse than printed, as is the authors' code at M=6. GrEA on DTLZ1 and
      DTLZ3, and BiGE at M=3, converge where the paper's do not; their code was not found.
    covers: [{}]

omitted:
  - {what: 'Figs. 1, 3 and 4', why: 'Schematics of selection and of niches, which hold no result.'}

quick: {problems: [DTLZ2, WFG4], objectives: [3, 6], seeds: 5}
