PYTHON ?= python3
BIN := .venv/bin

.PHONY: install install-for-tests demo serve test lint requirements

install: .venv/installed
	@scripts/system-packages run

install-for-tests: install
	@scripts/system-packages test

.venv/installed: requirements.txt
	@scripts/system-packages python
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --requirement requirements.txt
	@touch $@

demo: install
	@$(BIN)/python manage.py demo $(if $(PORT),--port $(PORT))

serve: install
	@$(BIN)/python manage.py serve $(if $(PORT),--port $(PORT))

test: install-for-tests lint
	$(BIN)/pytest --numprocesses auto

lint: install
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

# Pins what pyproject.toml states. Needs uv.
requirements:
	uv pip compile --quiet --no-header --no-annotate --python-version 3.11 --group dev \
		--output-file requirements.txt pyproject.toml
