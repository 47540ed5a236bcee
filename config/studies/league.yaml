# The four papers' algorithms never met. Here they, today's rivals and 1by1EA-auto run at their
# defaults under one protocol.
title: "League: 33 algorithms under one protocol"
paper: league

groups:
  regular: [DTLZ1, DTLZ2, ConvexDTLZ2]
  inverted: [Minus-DTLZ1, Minus-DTLZ2]
  degenerate: [DTLZ5, WFG3]
  disconnected: [DTLZ7, WFG2]
  scaled: [ScaledDTLZ2, WFG4, WFG9]
problems: [DTLZ1, DTLZ2, ConvexDTLZ2, Minus-DTLZ1, Minus-DTLZ2, DTLZ5, WFG3, DTLZ7, WFG2,
  ScaledDTLZ2, WFG4, WFG9]
objectives: [3, 5, 10]
population: {3: 91, 5: 126, 10: 110} # whole lattices, so that no algorithm's weights are cut
evaluations: 30_000
seeds: 20

algorithms: [1by1EA-II, 1by1EA, 1by1EA-norm, PAEA, MaOEA-DDFC, BiGE, e-MOEA, EFR-RR, GrEA, GWASF-GA,
  {name: HypE, sampling: generation}, # the one exception: its default costs more than all the rest
  KnEA, MOEA/D, MOEA/D-ACD, MOEA/D-AWA, MOEA/D-TPN, MOEA/DD, MOMBI-II, MSOPS, NSGA-III, PICEA-g,
  SPEA2+SDE, NSGA-II, IBEA, RVEA, RVEA*, theta-DEA, VaEA, Two_Arch2, AR-MOEA, AGE-MOEA-II, MaOEA-CS,
  1by1EA-auto]

indicators: [{name: igd+, sampling: area}, hv]

quick: # the four papers' algorithms only, so that `make` compiles nothing more
  problems: [DTLZ2, Minus-DTLZ2]
  objectives: [3]
  seeds: 3
  algorithms: [1by1EA-II, 1by1EA, 1by1EA-norm, PAEA, MaOEA-DDFC, BiGE, e-MOEA, EFR-RR, GrEA, GWASF-GA,
    HypE, KnEA, MOEA/D, MOEA/D-ACD, MOEA/D-AWA, MOEA/D-TPN, MOEA/DD, MOMBI-II, MSOPS, NSGA-III, PICEA-g,
    SPEA2+SDE]
