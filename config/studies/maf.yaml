# R. Cheng, M. Li, Y. Tian, X. Zhang, S. Yang, Y. Jin and X. Yao, "Results of the 2017 IEEE CEC
# competition on evolutionary many-objective optimization". This is its protocol, with fewer seeds
# than its 31. Running it all again takes about four CPU hours.
title: "MaF: thirteen algorithms under the protocol of the CEC 2017 competition"

problems: [MaF1, MaF2, MaF3, MaF4, MaF5, MaF6, MaF7, MaF8, MaF9, MaF10, MaF11, MaF12, MaF13,
  {name: MaF14, seeds: 5}, {name: MaF15, seeds: 5}] # ten times the variables, and the evaluations
objectives: [5, 10, 15]
population: {5: 125, 10: 250, 15: 375} # 25 M
evaluations: {5: 140_000, 10: 190_000, 15: 240_000} # 10,000 a variable, and at least 100,000
seeds: 10

algorithms:
  - 1by1EA-auto
  - {name: NSGA-III, crossover_index: 20} # as in PlatEMO
  - MOEA/D
  - {name: RVEA, crossover_index: 20} # as in its entry
  - AR-MOEA
  - Two_Arch2
  - AGE-MOEA-II
  - SPEA2+SDE
  - {name: KnEA, version: platemo-2018} # the code of its entry
  - MaOEA-CS
  - 1by1EA
  - 1by1EA-II
  - PAEA

overrides:
  - {variation: platemo} # on which the competition ran
  - {where: {problem: MaF7}, evaluations: {5: 240_000, 10: 290_000, 15: 340_000}}
  - {where: {problem: [MaF8, MaF9, MaF13]}, evaluations: 100_000}
  - {where: {problem: [MaF14, MaF15]}, evaluations: {5: 1_060_000, 10: 2_130_000, 15: 3_220_000}}

indicators: # config/published/cec2017.csv has the entrants' means of the first and the last
  - {name: igd, points: 10_000, normalise: false}
  - {name: igd+, sampling: area}
  - hv

quick: {problems: [MaF1, MaF8], objectives: [5], seeds: 3}
