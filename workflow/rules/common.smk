from manyfront.pipeline.jobs import Jobs

jobs = Jobs(config)
STEP = jobs.command
PAPER = f"paper/{jobs.scale}/{{study}}"
WORK = f"results/jobs/{jobs.scale}/{{study}}"
LOGS = f"results/logs/{jobs.scale}/{{study}}"


wildcard_constraints:
    study=jobs.study_pattern,
    digest="[0-9a-f]{16}",


onsuccess:
    print(jobs.summary())


onerror:
    print(jobs.failures())
