# Settings are the paper's unless a comment says otherwise. It does not say whose operators it used.
# Its Fig. 7 rules out clipped ones, so the default, bounded variation is assumed throughout.
title: "MaOEA-DDFC: a many-objective evolutionary algorithm with enhanced mating and environmental selections"
paper: ddfc
citation: >-
  J. Cheng, G. G. Yen and G. Zhang, "A many-objective evolutionary algorithm with enhanced mating
  and environmental selections", IEEE Transactions on Evolutionary Computation 19(4):592-605, 2015.

groups:
  DTLZ: [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6, DTLZ7]
  WFG: [WFG1, WFG2, WFG3, WFG4, WFG5, WFG6, WFG7, WFG8, WFG9]
problems:
  [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6, DTLZ7, WFG1, WFG2, WFG3, WFG4, WFG5, WFG6, WFG7, WFG8, WFG9]
objectives: [3, 5, 7, 10]
population: 100
evaluations: 30_000
seeds: 30

algorithms:
  - &ddfc {name: MaOEA-DDFC, neighbours: 5, candidates: 3}
  - MSOPS
  - e-MOEA
  # Zero weights are left at 0, which is inferred from the paper's column: see `weight-floor` below.
  - &moead
    name: MOEA/D
    scalarising: Tchebycheff
    neighbours: 10
    least_weight: 0
    population: {3: 105, 5: 126, 7: 84, 10: 55}
  # Sampling once a generation departs from HypE, and costs a tenth as much. The paper gives HypE no
  # reference point, so PlatEMO's rule is assumed, as it stands.
  - {name: HypE, samples: 10_000, sampling: generation, guard: false}
  - PICEA-g
  # The paper's Algorithm 4 gives NSGA-III's normalisation with extreme points from one generation.
  - {name: NSGA-III, extremes: fresh, crossover_index: 30, population: {3: 105, 5: 85, 7: 91, 10: 65}}
  - SPEA2+SDE

overrides:
  - {where: {problem: WFG}, k: {3: 2, 5: 4, 7: 6, 10: 9}, l: 20}
  - include: ddfc/epsilon.yaml
  # Table II (where DTLZ5 and DTLZ6 have one point more), and the text on how they were placed
  - {where: {indicator: igd, problem: [DTLZ5, DTLZ6, DTLZ7, WFG1, WFG2]}, sampling: grid}
  - {where: {indicator: igd, problem: DTLZ7}, points: {3: 5476, 5: 14_641, 7: 46_656, 10: 67_087}}
  - {where: {indicator: igd, problem: WFG1}, points: {3: 5041, 5: 14_096, 7: 50_752, 10: 20_195}}
  - {where: {indicator: igd, problem: WFG2}, points: {3: 5305, 5: 17_692, 7: 27_181, 10: 42_454}}
  - {where: {indicator: igd, problem: WFG3}, sampling: simplex}
  # WFG is divided by 2j: for hypervolume by the text, for IGD by the size of the printed values.
  - {where: {indicator: [igd, hv-sampled], problem: DTLZ}, normalise: false}
  - {where: {indicator: hv-sampled, problem: WFG}, point: 11}

indicators:
  - {name: igd, points: {3: 5151, 5: 15_335, 7: 27_771, 10: 36_350}}
  - {name: hv-sampled, point: 22}
  - {name: igd+, label: igd+area, sampling: area}
  - hv
correction: none
yardsticks: [igd+area, hv]

experiments:
  variants:
    title: The two variants
    table: VI
    problems: [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6, DTLZ7]
    indicators: [igd]
    algorithms:
      - MaOEA-DDFC
      - {<<: *ddfc, label: MaOEA-DDFC-I, fc_mating: false}
      - {<<: *ddfc, label: MaOEA-DDFC-II, candidates: 1}
    quick: {problems: [DTLZ1, DTLZ2], objectives: [10]}
  chebyshev: # Table VI with max |f - z| in FC's place, which contradicts eq. (2)
    title: The Chebyshev distance for FC
    problems: [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6, DTLZ7]
    indicators: [igd]
    algorithms:
      - &chebyshev {<<: *ddfc, convergence: Chebyshev}
      - {<<: *chebyshev, label: MaOEA-DDFC-I, fc_mating: false}
      - {<<: *chebyshev, label: MaOEA-DDFC-II, candidates: 1}
    quick: {problems: [DTLZ1, DTLZ2], objectives: [10]}
  survival: # On these problems a solution's length is 1 + g, so it measures convergence exactly.
    title: The true distance for FC
    problems: [DTLZ5, DTLZ6]
    objectives: [5, 10]
    indicators: [igd]
    seeds: 5
    algorithms:
      - {<<: *ddfc, label: FC}
      - {<<: *ddfc, label: true distance, convergence: Euclidean}
      - {<<: *ddfc, label: ten times the budget, convergence: Euclidean, evaluations: 300_000}
    quick: {problems: [DTLZ5], objectives: [5], seeds: 2}
  far-point: # HypE with the reference point of the paper's hypervolume indicator
    title: HypE with a far reference point
    problems: [DTLZ2, DTLZ5, WFG4, WFG6, WFG7]
    objectives: [3, 7]
    indicators: [igd]
    seeds: 5
    algorithms: [{name: HypE, sampling: generation, bound: 22}]
    quick: {problems: [DTLZ2], objectives: [3], seeds: 2}
  trajectories: # Fig. 3
    title: Convergence
    problems: [DTLZ1, DTLZ4, DTLZ7]
    objectives: [10]
    indicators: [igd]
    curves: 11
    seeds: 10 # fewer than the paper's, since each snapshot is scored
    quick: {problems: [DTLZ1], seeds: 3}
  sweep: # the paper mentions such an analysis without its settings, so these are assumed
    title: Other values of K and L
    problems: [DTLZ2, WFG4]
    objectives: [5, 10]
    indicators: [igd]
    seeds: 10
    algorithms:
      - {<<: *ddfc, label: "K=5, L=3"}
      - {<<: *ddfc, label: K=1, neighbours: 1}
      - {<<: *ddfc, label: K=3, neighbours: 3}
      - {<<: *ddfc, label: K=10, neighbours: 10}
      - {<<: *ddfc, label: L=1, candidates: 1}
      - {<<: *ddfc, label: L=5, candidates: 5}
      - {<<: *ddfc, label: L=10, candidates: 10}
    quick: {problems: [DTLZ2], objectives: [5]}
  weight-floor: # MOEA/D with zero weights raised, as is our default and PlatEMO's
    title: MOEA/D with zero weights raised
    algorithms: [{<<: *moead, least_weight: 1.0e-6}]
    indicators: [igd]
    quick: {problems: [DTLZ2], objectives: [10]}

claims:
  - says: By IGD, MaOEA-DDFC wins more often than it loses against every rival but SPEA2+SDE.
    published: at worst 36/24/4 against PICEA-g
    check: wins
    rivals: [MSOPS, e-MOEA, MOEA/D, HypE, PICEA-g, NSGA-III]
  - says: By IGD, MaOEA-DDFC has at least the second-best average rank.
    published: second, just behind SPEA2+SDE
    check: rank
    place: 2
  - says: By sampled hypervolume, MaOEA-DDFC ranks ahead of e-MOEA, HypE, NSGA-III and SPEA2+SDE.
    published: ahead of all four in Fig. 5
    check: rank
    indicator: hv-sampled
    rivals: [e-MOEA, HypE, NSGA-III, SPEA2+SDE]
  - says: FC helps both in mating and in survival.
    published: 13/2/13 against Variant I and 12/3/13 against Variant II
    check: wins
    experiment: variants

causes: # of the values that do not agree; the first that covers a value is its cause
  - name: eq. (2)
    status: shown
    evidence: >-
      FC rewards the boundary more than convergence. With the Chebyshev distance in its place, and
      nothing else changed, each of these values agrees (the grid chebyshev).
    covers:
      - {algorithm: [MaOEA-DDFC, MaOEA-DDFC-II], problem: [DTLZ1, DTLZ3], objectives: [3, 5, 7]}
      - {algorithm: MaOEA-DDFC-I, problem: DTLZ1, objectives: [3, 5, 7]}
      - {algorithm: MaOEA-DDFC-I, problem: DTLZ3, objectives: [5, 7, 10]}
      - {algorithm: [MaOEA-DDFC, MaOEA-DDFC-II], problem: DTLZ2, objectives: 10}
      - {algorithm: [MaOEA-DDFC, MaOEA-DDFC-II], problem: DTLZ4, objectives: 5}
  - name: the survival step
    status: shown
    evidence: >-
      Points further from the front reach wider directions, and the sparsest direction wins. Neither
      the Chebyshev distance, the true distance to the front, nor ten times the budget closes the
      gap (the grids chebyshev and survival).
    covers:
      - algorithm: &forms [MaOEA-DDFC, MaOEA-DDFC-I, MaOEA-DDFC-II]
        problem: [DTLZ5, DTLZ6]
        objectives: [5, 7, 10]
  - name: lost objectives
    status: likely
    evidence: Some of our runs lose an objective, as is usual on DTLZ4. Hardly any of the paper's do.
    covers: [{problem: DTLZ4, objectives: [3, 5], verdict: [worse, inconclusive]}]
  - name: FC, in part
    status: likely
    evidence: With the Chebyshev distance, all but one of these come nearer or overshoot.
    covers: [{algorithm: *forms, problem: DTLZ, verdict: [worse, inconclusive]}]
  - name: HypE's reference point
    status: likely
    evidence: >-
      It decides the spread, and the paper gives none. Nine of the ten values of the grid far-point
      rise when it moves from PlatEMO's rule to 22, by up to twelve times, but none then agrees. We
      also sample once a generation.
    covers: [{algorithm: HypE}]
  - name: WFG9's deceptive optimum
    status: likely
    evidence: >-
      At M=3 most of our runs of MaOEA-DDFC and PICEA-g reach 0.055 to 0.06, and the rest stop near
      0.074. The paper prints 0.072 and 0.074 with hardly any deviation, as if all its runs stopped.
    covers: [{problem: WFG9, verdict: [better, inconclusive]}]
  - name: a weak NSGA-III
    status: likely
    evidence: >-
      Ours agrees with pygmo's, PlatEMO's and three other papers'. Unguarded intercepts can collapse
      it like this, but none of 25 forms fits the column. This decides the claim about wins.
    covers: [{algorithm: NSGA-III, verdict: better}]
  - name: unprinted epsilon
    status: likely
    evidence: >-
      The paper's values are not printed, and the archive's size follows them erratically. Ruled out:
      one child a mating, and Deb's operators.
    covers: [{algorithm: e-MOEA}]
  - name: reference set
    status: likely
    evidence: >-
      Nearly every algorithm is better than printed, which points to the paper's problems or
      reference sets. For WFG2, the sampling of the front is ruled out.
    covers: [{problem: [WFG2, WFG3], objectives: 3, verdict: better}]
  - name: MSOPS
    status: untraced
    evidence: >-
      Ours is from secondary descriptions. Ruled out: the variation, the mating, and the number of
      targets.
    covers: [{algorithm: MSOPS}]
  - {name: untraced, status: untraced, evidence: No cause was found., covers: [{}]}

omitted:
  - {what: Figs. 1 and 2, why: 'Schematics of FC and of the projection, which hold no result.'}

quick: {problems: [DTLZ1, DTLZ2, WFG4], objectives: [3, 10], seeds: 4}
