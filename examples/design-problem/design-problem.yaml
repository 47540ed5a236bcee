title: Which algorithm suits the spring?
problems:
  - {label: Spring, source: spring.py:spring}
algorithms: [NSGA-III, SPEA2+SDE, MOEA/DD]
population: 36
evaluations: 1800
seeds: 5
