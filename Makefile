PYTHON ?= python3
BIN := .venv/$(if $(filter Windows_NT,$(OS)),Scripts,bin)
READY := .venv/.installed

.PHONY: run test check screenshots

run: $(READY)  ## Open the kiosk on an invented ward of today
	$(BIN)/python main.py --showcase

test: $(READY)  ## Run the tests; no display needed
	$(BIN)/python -m pytest -q -n 2 --dist loadfile

check: $(READY)  ## Lint, types and import directions
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

screenshots: $(READY)  ## Redraw docs/images
	$(BIN)/python -m tests.screenshots

$(READY): pyproject.toml constraints.txt
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt --editable ".[dev]"
	touch $@
