"""What is generated matches its source, and what is documented exists."""

import ast
import doctest
import inspect
import json
import re
import runpy
import shutil
import subprocess
import sys
from collections import defaultdict
from importlib import import_module
from operator import attrgetter
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from helpers import ROOT

import fuzzy_wass as fw

BIN = Path(sys.executable).parent
NOTEBOOKS = [
    path
    for path in sorted((ROOT / "nbs").rglob("*.ipynb"))
    if ".ipynb_checkpoints" not in path.parts
]
PUBLIC = {name: getattr(fw, name) for name in fw.__all__}
for module in (fw.baselines, fw.datasets, fw.paper, fw.plot, fw.validity):
    del PUBLIC[top := module.__name__.removeprefix("fuzzy_wass.")]
    PUBLIC |= {f"{top}.{name}": getattr(module, name) for name in module.__all__}


@pytest.mark.parametrize(
    "path", [x for x in NOTEBOOKS if x.parent.name == "guide"], ids=lambda x: x.stem
)
def test_the_code_that_a_guide_shows_needs_none_that_it_hides(path):
    cells = [x for x in json.loads(path.read_bytes())["cells"] if x["cell_type"] == "code"]
    sources = ("".join(cell["source"]) for cell in cells)
    shown = "\n".join(x for x in sources if not re.search(r"^#\| (hide|echo: false)", x, re.M))
    command = [BIN / "ruff", "check", "--isolated", "--select=F821", "--output-format=concise", "-"]
    run = subprocess.run(command, input=shown, capture_output=True, encoding="utf-8")
    assert run.returncode == 0, run.stdout


def modules(root):
    return {
        path.relative_to(root): path.read_text(encoding="utf-8")
        for path in (root / "fuzzy_wass").rglob("*.py")
    }


def test_the_modules_are_the_export_of_the_notebooks(tmp_path):
    shutil.copytree(ROOT / "nbs", tmp_path / "nbs")
    (tmp_path / "fuzzy_wass/_command").mkdir(parents=True)
    written = ("fuzzy_wass/__init__.py", "fuzzy_wass/_command/__init__.py")
    for name in ("pyproject.toml", "settings.ini", *written):
        shutil.copy(ROOT / name, tmp_path / name)
    subprocess.run([BIN / "nbdev-export"], cwd=tmp_path, check=True)
    fresh, kept = modules(tmp_path), modules(ROOT)
    assert [name for name in fresh | kept if fresh.get(name) != kept.get(name)] == [], (
        "Run make export."
    )


def test_the_readme_is_the_front_page():
    content = runpy.run_path(ROOT / "docs/readme.py")["render"]()
    assert (ROOT / "README.md").read_bytes() == content, "Run make readme."
    for link in re.findall(r"\]\(([^)#]+)", (ROOT / "README.md").read_text(encoding="utf-8")):
        assert (ROOT / link).exists(), link


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_stores_no_warning_and_hides_no_failure(path):
    cells = [cell for cell in json.loads(path.read_bytes())["cells"] if cell["cell_type"] == "code"]
    outputs = [output for cell in cells for output in cell["outputs"]]
    assert not [x for x in outputs if x["output_type"] == "error" or x.get("name") == "stderr"]
    assert not [
        line for cell in cells for line in cell["source"] if line.startswith(("!", "%%capture"))
    ]
    assert path.stat().st_size < 800_000


def test_a_layer_imports_only_from_those_below_it():
    run = subprocess.run(
        [BIN / "lint-imports", "--no-cache"], cwd=ROOT, capture_output=True, text=True
    )
    assert run.returncode == 0 and "3 kept" in run.stdout, run.stdout


@pytest.mark.parametrize("name", [name for name in PUBLIC if callable(PUBLIC[name])])
def test_a_public_name_has_an_example_that_runs(name):
    X = fw.datasets.load_breast_cancer().data
    names = {"fw": fw, "np": np, "pd": pd, "X": X, "model": fw.FuzzyWassCMeans(scale=True).fit(X)}
    example = doctest.DocTestParser().get_doctest(
        inspect.getdoc(PUBLIC[name]), names, name, None, None
    )
    failed, attempted = doctest.DocTestRunner().run(example)
    plt.close("all")
    assert attempted and not failed
    assert f"fuzzy_wass.{name.split('.')[0]}" in (ROOT / "nbs/reference/api.md").read_text(
        encoding="utf-8"
    )


def test_every_equation_is_mapped_to_code_that_exists():
    rows = re.findall(
        r"^\| ([\d, ]+) \|.*`(.+)` \|$",
        (ROOT / "nbs/paper/equations.md").read_text(encoding="utf-8"),
        re.M,
    )
    assert [int(x) for numbers, _ in rows for x in numbers.split(",")] == list(range(1, 40))
    for _, name in rows:
        if name.startswith("_"):
            import_module(f"fuzzy_wass.{name.rpartition('.')[0]}")
        assert name in PUBLIC or callable(attrgetter(name)(fw))


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_the_path_of_a_module_tells_the_path_of_its_notebook(path):
    module = re.search(r"default_exp ([\w.]+)", path.read_text(encoding="utf-8"))
    *folder, name = path.relative_to(ROOT / "nbs").with_suffix("").parts
    if module is None:
        assert folder in ([], ["benchmarks"], ["guide"], ["paper"], ["reference"], ["theory"])
    elif module[1] == "paper":  # the chapters on the two approaches write it between them
        assert folder == ["theory"] and name.endswith("approach_one")
    else:
        expected = [*folder * (folder != ["paper"]), name.lstrip("0123456789_")]
        assert module[1].lstrip("_").split(".") == expected


def test_a_name_means_one_thing_in_the_whole_package():
    homes = defaultdict(list)
    for path, source in modules(ROOT).items():
        for node in ast.parse(source).body:
            if isinstance(node, ast.FunctionDef | ast.ClassDef):
                homes[node.name].append(str(path))
            elif isinstance(node, ast.Assign | ast.AnnAssign):
                for x in ast.walk(node.targets[0] if isinstance(node, ast.Assign) else node.target):
                    if isinstance(x, ast.Name) and not x.id.startswith("__"):
                        homes[x.id].append(str(path))
    assert {name: paths for name, paths in homes.items() if len(set(paths)) > 1} == {}
