PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
PEERS := .venv/peers/.ready

.PHONY: demo test lint snapshots schemas validation bench lock system

demo: $(READY) system
	$(BIN)/calcdoc build examples/floor.toml -o floor.pdf

test: $(READY) system
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: $(READY)
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

snapshots: $(READY) system
	$(BIN)/pytest -q --snapshot-update tests/test_examples.py tests/test_audit_examples.py

schemas: $(READY)
	for kind in job record manifest; do $(BIN)/calcdoc schema $$kind -o schemas/$$kind.schema.json || exit; done

validation: $(READY)
	PYTHONPATH=tests/acceptance $(BIN)/python -m tests.validation.published

# PARTS may name some of: peers build check design preview spans.
bench: $(READY) system $(PEERS)
	$(BIN)/python -m tests.benchmarks.run $(PARTS)

# The peers have an environment of their own, so that none pays for our libraries.
$(PEERS): tests/benchmarks/peers.txt
	$(PYTHON) -m venv .venv/peers
	.venv/peers/bin/python -m pip install --quiet -r $<
	touch $@

# Needs uv.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --all-extras --no-header --no-annotate pyproject.toml -o requirements.lock

system: $(READY)
	@sh .ci/pango $(BIN)/python

$(READY): requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(0 if sys.version_info >= (3, 11) else "calcdoc needs Python 3.11 or later. Name one with: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet -r requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	touch $@
