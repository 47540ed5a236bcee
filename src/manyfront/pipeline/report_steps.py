"""The steps from a study's scores to its report. Each imports only what it needs."""

import gc

from manyfront.study.study_file import Study


def verdicts(study: Study) -> None:
    from manyfront.analysis.results import Results
    from manyfront.analysis.verdicts import write_verdicts

    write_verdicts(Results(study))


def documents(study: Study) -> None:
    """The tables, the figures, main.tex and report.html, from one reading of the scores."""
    from manyfront import papers
    from manyfront.analysis.results import Results
    from manyfront.report.documents import write_report

    usual = gc.get_threshold()
    gc.set_threshold(200_000)  # Matplotlib's many small objects keep the collector busy otherwise
    try:
        warnings = write_report(Results(study), papers.contents_of(study.paper))
    finally:
        gc.set_threshold(*usual)
    for warning in warnings:
        print(f"manyfront: {warning}", flush=True)


def pdf(study: Study) -> None:
    from manyfront.report.pdf import compile_pdf

    compile_pdf(study.folder)


STEPS = (verdicts, documents, pdf)
