# Every target makes the virtual environment and installs what it needs.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: report test lint links coq coq-record mutants benchmark generated findings

report: $(VENV)/.installed
	$(BIN)/pseudostable report

test: $(VENV)/.installed-dev
	$(BIN)/pytest -n auto --maxprocesses 4 --dist loadgroup

lint: $(VENV)/.installed-dev links
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	cd build/links && $(abspath $(BIN))/lint-imports --no-cache --no-logo ../../pyproject.toml

# The packages as they are installed, for the tools that read code without running it.
links:
	@rm -rf build/links && mkdir -p build/links/pseudostable
	@for path in pseudostable/* derivations numerics audit reports; do \
		ln -s ../../../$$path build/links/pseudostable/; done

# Corrupt every step of every derivation; `make test` tries a seeded sample.
mutants: $(VENV)/.installed-dev
	$(BIN)/pytest -n auto tests/derivations/test_mutations.py --all-mutants

# Have Coq check every step, and hold the record to that run; or write a new record.
coq: $(VENV)/.installed
	$(BIN)/python -m pseudostable.audit.coq_project

coq-record: $(VENV)/.installed
	$(BIN)/python -m pseudostable.audit.coq_project --record

benchmark: $(VENV)/.installed-dev
	$(BIN)/python -m benchmarks

generated: $(VENV)/.installed
	$(BIN)/python -m pseudostable.audit.regenerate

findings: $(VENV)/.installed
	$(BIN)/python -m pseudostable.reports.findings_page docs

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' \
		|| { echo "Python 3.11 or later is needed: try make PYTHON=python3.13" >&2; exit 1; }
	$(PYTHON) -m venv $(VENV)

$(VENV)/.installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/.installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable '.[dev]'
	@touch $@ $(VENV)/.installed
