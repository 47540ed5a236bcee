# The runs themselves go to the store and are no rule's output, so Snakemake never deletes one.
rule optimise:
    output:
        f"{WORK}/{{digest}}.ran",
    log:
        f"{LOGS}/run-{{digest}}.log",
    threads: jobs.run_threads
    resources:
        mem_mb=jobs.run_memory,
        runtime=jobs.run_minutes,
    params:
        job=jobs.run_arguments,
        title=jobs.run_title,
    message:
        "Running {params.title}"
    shell:
        "{STEP} run {params.job:q} {output:q} 2> {log:q}"
