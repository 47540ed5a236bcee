# study file -> runs -> scores -> tests and verdicts -> tables and figures -> report
#
# Runs are kept in results/runs, and all that a reader wants in paper/<scale>/<study>.
# config/README.md lists the settings.
from snakemake.utils import min_version

min_version("9.27")


configfile: f"{workflow.basedir}/config/config.yaml"


include: "workflow/rules/common.smk"
include: "workflow/rules/runs.smk"
include: "workflow/rules/scores.smk"
include: "workflow/rules/statistics.smk"
include: "workflow/rules/report.smk"


rule all:
    default_target: True
    input:
        jobs.targets(),
