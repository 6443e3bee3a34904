PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: report reports test lint

report: $(VENV)/installed
	$(BIN)/proofcheck report --out build/report

# Refreshes the copy in the repository. With ample time, no best constant depends on the machine's speed.
reports: $(VENV)/installed
	$(BIN)/proofcheck report --out build/report --search-seconds 1800 --no-cache
	rm -f reports/plots/*.svg
	mkdir -p reports/plots
	cp build/report/report.md reports/
	cp build/report/plots/*.svg reports/plots/
	cd build/report && wc -c index.html papers/*.html | grep html > ../../reports/page-sizes.txt

test: $(VENV)/installed
	$(BIN)/pytest -q -n 2 tests
	$(BIN)/pytest -q --no-cache lemmas/

lint: $(VENV)/installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(VENV)/installed: pyproject.toml
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@
