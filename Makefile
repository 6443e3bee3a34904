PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: report test lint

report: $(VENV)/installed
	$(BIN)/proofcheck report --out build/report

test: $(VENV)/installed
	$(BIN)/pytest -q -n 2 tests
	$(BIN)/pytest -q lemmas/

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@
