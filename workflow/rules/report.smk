rule documents:
    input:
        jobs.collected,
        rules.verdicts.output,
    output:
        directory(f"{PAPER}/tables"),
        directory(f"{PAPER}/figures"),
        f"{PAPER}/main.tex",
        f"{PAPER}/report.html",
    log:
        f"{LOGS}/documents.log",
    params:
        study=jobs.study_arguments,
    shell:
        "{STEP} documents {params.study:q} 2> {log:q}"


rule pdf:
    input:
        jobs.collected,
        rules.documents.output,
    output:
        f"{PAPER}/main.pdf",
    log:
        f"{LOGS}/pdf.log",
    params:
        study=jobs.study_arguments,
    shell:
        "{STEP} pdf {params.study:q} 2> {log:q}"
