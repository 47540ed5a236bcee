"""The jobs that the Snakefile asks for, and the steps that its rules call."""
