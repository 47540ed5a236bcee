# `make` reruns the papers at quick scale, and `make test` runs the tests. Both set up .venv first.
PYTHON ?= python3
CORES ?= all
VERBOSE ?=
BIN := .venv/bin
READY := .venv/ready

.PHONY: quick full recorded test lint docs probes lock

.DEFAULT_GOAL := quick

quick full recorded: $(READY)
	$(BIN)/snakemake --cores $(CORES) --config scale=$@ $(if $(VERBOSE),,--logger manyfront)

test: $(READY)
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/snakefmt --check Snakefile workflow

# The manual as a site: open site/index.html.
docs: $(READY)
	$(BIN)/python -m pip install --quiet --requirement docs/requirements.lock
	$(BIN)/mkdocs build --quiet --strict

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "manyfront needs Python 3.11 or later. Try: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --editable .
	touch $@

# After an edit to built-in code: see docs/architecture.md.
probes: $(READY)
	$(BIN)/python -m manyfront.commands.probes

# For maintainers; it needs uv.
lock:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --output-file requirements.lock
	uv pip compile --group docs --constraint requirements.lock --universal --python-version 3.11 \
		--no-header --no-annotate --output-file docs/requirements.lock
