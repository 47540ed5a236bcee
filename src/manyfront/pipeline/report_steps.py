"""The steps from a study's scores to its report. Each imports only what it needs."""

from manyfront.study.study_file import Study


def verdicts(study: Study) -> None:
    from manyfront.analysis.results import Results
    from manyfront.analysis.verdicts import write_verdicts

    write_verdicts(Results(study))


def tables(study: Study) -> None:
    from manyfront import papers
    from manyfront.analysis.results import Results
    from manyfront.report import contents
    from manyfront.report.documents import write_tables
    from manyfront.report.verdict_tables import verdict_tables

    results, own = Results(study), papers.contents_of(study.paper)
    sections = verdict_tables(results), own.tables(results), contents.statistics_tables(results)
    write_tables(results, sections)


def figures(study: Study) -> None:
    from manyfront import papers
    from manyfront.analysis.results import Results
    from manyfront.report import contents
    from manyfront.report.documents import write_figures

    results, own = Results(study), papers.contents_of(study.paper)
    sections = (
        contents.verdict_figures(results),
        own.figures(results),
        contents.statistics_figures(results),
    )
    write_figures(results, sections)


def documents(study: Study) -> None:
    from manyfront.analysis.results import Results
    from manyfront.report.documents import write_documents

    write_documents(Results(study))


def pdf(study: Study) -> None:
    from manyfront.report.pdf import compile_pdf

    compile_pdf(study.folder)


STEPS = (verdicts, tables, figures, documents, pdf)
