# The baselines against tables that played no part in writing them: a grid for each source, at that
# source's settings. Cells are chosen by cost, and by whether the source says how it scored them.
# Against its own paper, an algorithm has its default form. Elsewhere it has that of the code which
# the source ran.
title: "Baselines against the tables of other papers"
paper: baselines

# The main grid is Table VI of this paper, which prints medians.
citation: &moeadd >-
  K. Li, K. Deb, Q. Zhang and S. Kwong, "An evolutionary many-objective optimization algorithm based
  on dominance and decomposition", IEEE Transactions on Evolutionary Computation 19(5):694-716, 2015.
problems: [DTLZ1, DTLZ2, DTLZ3, DTLZ4]
objectives: [3, 5]
population: {3: 91, 5: 210}
seeds: 20
algorithms:
  - MOEA/DD
  - {name: NSGA-III, population: {3: 92, 5: 212}}
  - {name: MOEA/D, crossover_index: 30}
  - {name: GrEA, crossover_index: 30, population: {3: 92, 5: 212}, divisions: 10}
overrides:
  - {where: {problem: DTLZ1}, generations: {3: 400, 5: 600}}
  - {where: {problem: DTLZ2}, generations: {3: 250, 5: 350}}
  - {where: {problem: DTLZ3}, generations: 1000}
  - {where: {problem: DTLZ4}, generations: {3: 600, 5: 1000}}
  - {where: {algorithm: GrEA, problem: [DTLZ2, DTLZ4], objectives: 5}, divisions: 9}
  - {where: {algorithm: GrEA, problem: DTLZ3, objectives: 5}, divisions: 11}
indicators: # to the points where the weights meet the front
  - {name: igd, normalise: false, points: {3: 91, 5: 210}}
summary: median

experiments:
  constrained:
    table: moeadd-XII
    citation: *moeadd
    problems: [C1-DTLZ1, C2-DTLZ2, C3-DTLZ1, C3-DTLZ4]
    algorithms: [MOEA/DD, NSGA-III, MOEA/D]
    seeds: 10
    overrides:
      - {where: {problem: C1-DTLZ1}, generations: {3: 500, 5: 600}}
      - {where: {problem: C2-DTLZ2}, generations: {3: 250, 5: 350}}
      - {where: {problem: [C3-DTLZ1, C3-DTLZ4]}, generations: {3: 750, 5: 1250}}
      # These give the 58 and the 80 targets that are feasible.
      - {where: {problem: C2-DTLZ2, indicator: igd}, points: {3: 56, 5: 80}}
    quick: {problems: [C2-DTLZ2], objectives: [3]}

  knea: &knea
    table: knea-VI
    citation: >-
      X. Zhang, Y. Tian and Y. Jin, "A knee point-driven evolutionary algorithm for many-objective
      optimization", IEEE Transactions on Evolutionary Computation 19(6):761-776, 2015.
    objectives: [2, 4, 6]
    population: {2: 100, 4: 120, 6: 132}
    generations: 250
    seeds: 10
    algorithms:
      - KnEA
      # The others ran in its authors' MATLAB code, from which PlatEMO grew.
      - &platemo-nsga3 {name: NSGA-III, variation: platemo, crossover_index: 20, extremes: fresh,
          negative_intercepts: true}
      - {name: MOEA/D, variation: platemo, scalarising: Tchebycheff, neighbours: {2: 10, 4: 12, 6: 13}}
      - {name: GrEA, variation: platemo}
    overrides: # with its Tables III and IV
      - {where: {problem: DTLZ1}, generations: 700, rate: {2: .6, 4: .6, 6: .2}, divisions: {2: 55, 4: 10, 6: 10}}
      - {where: {problem: DTLZ2}, rate: {2: .6, 4: .5, 6: .5}, divisions: {2: 45, 4: 10, 6: 10}}
      - {where: {problem: DTLZ3}, generations: 1000, rate: {2: .6, 4: .4, 6: .2}, divisions: {2: 45, 4: 11, 6: 11}}
      - {where: {problem: DTLZ4}, rate: {2: .6, 4: .5, 6: .5}, divisions: {2: 55, 4: 10, 6: 8}}
    indicators: [{name: igd, normalise: false, points: 500}]
    quick: {problems: [DTLZ2], objectives: [4]}
  knea-bounded: # the same, as that code has KnEA, and with the default, bounded crossover
    <<: *knea
    algorithms: [{name: KnEA, version: authors}, {name: GrEA}]
  knea-clipped: # and with that code's clipped crossover
    <<: *knea
    algorithms: [{name: KnEA, version: authors, variation: platemo}, {name: GrEA, variation: platemo}]

  meo:
    table: meo-3
    citation: &meo >-
      D. Gong, Y. Liu and G. G. Yen, "A meta-objective approach for many-objective evolutionary
      optimization", Evolutionary Computation, accepted manuscript.
    problems: [DTLZ2, DTLZ7, {name: WFG4, l: 24}, {name: WFG7, l: 24}, {name: WFG9, l: 24}]
    objectives: [4, 6]
    population: {4: 120, 6: 132}
    generations: 300
    seeds: 10
    algorithms: # in PlatEMO
      - {name: BiGE, variation: platemo}
      - {name: SPEA2+SDE, variation: platemo}
      - {name: EFR-RR, variation: platemo, crossover_index: 20}
      - {name: MOMBI-II, variation: platemo, zero_weight: 1.0e-6}
      - *platemo-nsga3
    overrides: [{where: {problem: [WFG4, WFG7, WFG9]}, k: {4: 3, 6: 5}}]
    indicators: [{name: igd+, sampling: area}] # "evenly sampled"; that it is by area is inferred
    quick: {problems: [DTLZ2], objectives: [4]}

  meo-nsga2:
    table: meo-1
    citation: *meo
    problems: [DTLZ2, DTLZ4, DTLZ5, DTLZ7]
    objectives: [4, 6]
    population: {4: 120, 6: 132}
    generations: 300
    seeds: 10
    algorithms: [{name: NSGA-II, variation: platemo, crossover_rate: 1}]
    indicators: [{name: igd+, sampling: area}]
    quick: {problems: [DTLZ2], objectives: [4]}

  deagng:
    table: deagng-II
    citation: >-
      Y. Liu, H. Ishibuchi, N. Masuyama and Y. Nojima, "Adapting reference vectors and scalarizing
      functions by growing neural gas to handle irregular Pareto fronts", IEEE Transactions on
      Evolutionary Computation, accepted manuscript.
    problems: [ConvexDTLZ2, Minus-DTLZ2, DTLZ5, DTLZ7]
    objectives: [2, 3, 5]
    population: {2: 100, 3: 120, 5: 126}
    generations: 300
    seeds: 10
    algorithms: # in PlatEMO
      - {name: MOEA/D-AWA, variation: platemo}
      - {name: RVEA*, variation: platemo, crossover_index: 20}
    indicators: [{name: igd+, sampling: area}] # as the same author's, above
    quick: {problems: [Minus-DTLZ2], objectives: [3]}

  rpea:
    table: rpea-3
    citation: >-
      Y. Liu, D. Gong, X. Sun and Y. Zhang, "Many-objective evolutionary optimization based on
      reference points", Applied Soft Computing 50:344-355, 2017.
    problems: [DTLZ2, DTLZ4, DTLZ5, DTLZ7]
    objectives: [6]
    population: 132
    generations: 300
    seeds: 10
    algorithms: [e-MOEA, {name: HypE, sampling: generation}] # it gives HypE no reference point
    overrides: # its Table 1
      - {where: {problem: [DTLZ2, DTLZ4]}, epsilon: 0.23}
      - {where: {problem: DTLZ5}, epsilon: 0.11}
      - {where: {problem: DTLZ7}, epsilon: 0.15}
    indicators: [{name: igd, normalise: false}] # lattice points and no scaling are assumed
    quick: {problems: [DTLZ2], seeds: 2}

  rsea:
    table: rsea-7
    citation: >-
      C. He, Y. Tian, Y. Jin, X. Zhang and L. Pan, "A radial space division based evolutionary
      algorithm for many-objective optimization", accepted manuscript.
    problems: [WFG4, WFG5, WFG6, WFG7, WFG8, WFG9]
    objectives: [3]
    population: 91
    generations: 500
    seeds: 10
    algorithms: [{name: PICEA-g, variation: platemo}]
    overrides: [{k: 2, l: 10}]
    indicators: [{name: hv, normalise: false, point: [2.2, 4.4, 6.6]}] # the point is inferred
    quick: {problems: [WFG4], seeds: 2}

  rvea:
    table: rvea-V
    citation: >-
      R. Cheng, Y. Jin, M. Olhofer and B. Sendhoff, "A reference vector guided evolutionary algorithm
      for many-objective optimization", IEEE Transactions on Evolutionary Computation 20(5), 2016.
    problems: # hypervolume as a share of the box up to 2j + 1
      - &boxed {name: WFG1, k: 4, l: 10, ideal: 0, nadir: [3, 5, 7]}
      - {<<: *boxed, name: WFG2}
      - {<<: *boxed, name: WFG3}
      - {<<: *boxed, name: WFG4}
      - {<<: *boxed, name: WFG6}
      - {<<: *boxed, name: WFG9}
    objectives: [3]
    population: 105
    generations: 1000
    seeds: 10
    algorithms: [{name: RVEA, variation: platemo}]
    indicators: [{name: hv, point: 1}]
    quick: {problems: [WFG4], seeds: 2}

  fastcar:
    table: fastcar-I
    citation: >-
      M. Zhao, H. Ge, H. Han and L. Sun, "A many objective evolutionary algorithm with fast
      clustering and reference point redistribution", an entry to the CEC 2018 competition.
    problems: [MaF1, MaF4, MaF5, MaF6, MaF12]
    objectives: [5]
    population: 125 # Inferred: it states 240, but its values fit the 25M of the year before.
    evaluations: 140_000
    seeds: 5
    algorithms: [{name: AR-MOEA, variation: platemo}, {name: IBEA, variation: platemo}] # in PlatEMO
    indicators: [{name: igd, normalise: false, points: 10_000}]
    quick: {problems: [MaF1], seeds: 2}

  twoarch2:
    table: twoarch2-III
    citation: >-
      H. Wang, L. Jiao and X. Yao, "Two_Arch2: an improved two-archive algorithm for many-objective
      optimization", IEEE Transactions on Evolutionary Computation 19(4), 2015.
    problems: [DTLZ2] # with the usual number of variables, which is assumed
    objectives: [2, 3, 5, 7, 10]
    population: 100
    evaluations: 90_000
    seeds: 5
    algorithms: [{name: Two_Arch2, mutation_rate: 0.1}] # as in the authors' code
    indicators: [{name: igd, normalise: false, points: 500_000}]
    quick: {objectives: [3], seeds: 2}

causes: # of the values that do not agree; the first that covers a value is its cause
  - name: the last knee
    status: shown
    evidence: >-
      The paper's pseudocode keeps a solution far from the front, which the authors' code drops.
      With that code's form these values agree (the grid knea-bounded).
    covers: [{algorithm: KnEA, problem: [DTLZ1, DTLZ3], objectives: [4, 6]}]
  - name: clipped crossover
    status: shown
    evidence: >-
      We assumed the crossover of the KnEA authors' released code. With a bounded one these values
      agree (the grid knea-bounded).
    covers:
      - {table: knea-VI, algorithm: GrEA, problem: DTLZ1}
      - {table: knea-VI, algorithm: GrEA, problem: DTLZ3, objectives: 4}
  - name: stalled runs
    status: likely
    evidence: The runs vary too much to tell, since a few stall or lose an objective.
    covers: [{verdict: inconclusive, table: [knea-VI, deagng-II]}]
  - name: PlatEMO's thinning
    status: shown
    evidence: >-
      Its RVEA* measures angles from the origin, which is this front's centre, and ours from the
      ideal point. With that one change the ratios are 0.98 and 1.05 (five seeds).
    covers: [{algorithm: RVEA*, problem: Minus-DTLZ2, objectives: [2, 3]}]
  - name: another WFG1 and WFG3
    status: likely
    evidence: Our NSGA-III and KnEA differ from that table by the same factors as RVEA does.
    covers: [{table: rvea-V, problem: [WFG1, WFG3]}]
  - name: reference set
    status: likely
    evidence: These sources call their points even or uniform, and say no more.
    covers: [{table: [meo-1, meo-3, deagng-II]}, {table: rpea-3, algorithm: e-MOEA}]
  - name: HypE's reference point
    status: likely
    evidence: It decides the spread, and the source gives none.
    covers: [{algorithm: HypE}]
  - name: PlatEMO's IBEA
    status: likely
    evidence: It scales the indicator for each solution, and ours once for all.
    covers: [{algorithm: IBEA}]
  - name: untraced
    status: untraced
    evidence: >-
      Most are in the MOEA/DD paper's tables. Its IGD is to the weights' own targets, and so measures
      what little distance is left, which small differences of code can halve or double.
    covers: [{}]

quick: {problems: [DTLZ2], objectives: [3], seeds: 3}
