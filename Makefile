# Every target sets up what it needs in .venv.
PYTHON ?= python3
BIN := .venv/bin
STUDIES := tables equal_terms outlier_study
SAVE := $(BIN)/nbdev-test --save

# Installing skips byte-compiling, which is slow; Python then caches only what is imported.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: demo test test-slow lint export refresh readme reproduce real-tables accuracy bench docs test-site clean

.venv/.base: settings.ini setup.py pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install -q --no-compile -e .
	@touch $@

.venv/.dev: .venv/.base
	$(BIN)/pip install -q --no-compile -e '.[dev,dask,formats]'
	@touch $@

.venv/.docs: .venv/.dev
	$(BIN)/pip install -q --no-compile -e '.[docs]'
	@touch $@

# fuzzy-c-means pins NumPy below 2 but runs on it, so it comes without its requirements.
.venv/.bench: .venv/.dev
	$(BIN)/pip install -q --no-compile -e '.[bench]'
	$(BIN)/pip install -q --no-compile --no-deps fuzzy-c-means==2.3.1
	@touch $@

demo: .venv/.base
	$(BIN)/fuzzy-wass --explore -o demo.html

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check -q .
	$(BIN)/mypy

# Two processes share the cores, so the linear algebra gets one thread in each.
test: export OPENBLAS_NUM_THREADS = 1
test: lint
	FUZZY_WASS_QUICK=1 $(BIN)/nbdev-test
	$(BIN)/pytest -q -n 2 --dist worksteal --ignore tests/test_site.py -m "not slow"

test-slow: export OPENBLAS_NUM_THREADS = 1
test-slow: .venv/.dev
	$(BIN)/pytest -q -n 2 --dist worksteal --ignore tests/test_site.py -m slow

export: .venv/.dev
	$(BIN)/nbdev-export

# Run notebooks and store their outputs: make refresh NB=nbs/theory/04_keller.ipynb
refresh: export
	@test -e "$(NB)" || { echo "Set NB to a notebook or a folder of them."; exit 2; }
	$(SAVE) $(NB)
	$(BIN)/nbdev-clean

readme: export
	$(MAKE) refresh NB=nbs/index.ipynb
	$(BIN)/python docs/readme.py

reproduce: export
	for name in $(STUDIES) what_holds; do $(SAVE) --flags bench nbs/paper/$$name.ipynb || exit 1; done
	$(SAVE) nbs/guide/cmeans.ipynb
	$(MAKE) readme

real-tables:
	@test -d "$(FUZZY_WASS_DATA)" || { echo "Set FUZZY_WASS_DATA to the folder of real tables."; exit 2; }

accuracy: real-tables .venv/.bench export
	for name in accuracy ablation false_alarms; do $(SAVE) --flags bench nbs/benchmarks/$$name.ipynb || exit 1; done
	for name in mixture distributions; do $(SAVE) --flags bench nbs/guide/$$name.ipynb || exit 1; done
	$(MAKE) readme

bench: real-tables .venv/.bench export
	for name in cmeans_speed mixture_speed; do $(SAVE) --flags bench nbs/benchmarks/$$name.ipynb || exit 1; done
	$(MAKE) readme

docs: .venv/.docs
	$(BIN)/sphinx-build -q -E -W --keep-going -c docs -d build/doctrees nbs build/site
	rm -rf _docs && mv build/site _docs

# Needs Chromium, on the PATH or named by CHROMIUM.
test-site: docs
	$(BIN)/pytest -q tests/test_site.py

clean:
	rm -rf demo.html _docs build dist .venv *.egg-info
