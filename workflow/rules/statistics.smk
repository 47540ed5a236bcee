rule verdicts:
    input:
        jobs.collected,
    output:
        [f"{PAPER}/{name}.csv" for name in ("comparison", "tallies", "tests", "ranks", "claims")],
    log:
        f"{LOGS}/verdicts.log",
    params:
        study=jobs.study_arguments,
    shell:
        "{STEP} verdicts {params.study:q} 2> {log:q}"
