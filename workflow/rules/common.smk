from manyfront.pipeline.jobs import Jobs

jobs = Jobs(config)
STEP = jobs.command
PAPER = f"paper/{jobs.scale}/{{study}}"
WORK = f"results/jobs/{jobs.scale}/{{study}}"
LOGS = f"results/logs/{jobs.scale}/{{study}}"


wildcard_constraints:
    study=jobs.study_pattern,
    digest="[0-9a-f]{16}",


logger.info(jobs.overview(), extra={"jobs": jobs})


onstart:
    jobs.start()


onsuccess:
    logger.info(jobs.summary(), extra={"jobs": jobs})


onerror:
    logger.error(jobs.failures(), extra={"jobs": jobs})
