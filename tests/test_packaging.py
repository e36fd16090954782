"""The package as a user gets it: built, installed elsewhere, with no development tools."""

import os
import shutil
import subprocess
import sys

import pytest
from helpers import ROOT

USER = """
import sys
for name in ("nbdev", "fastcore", "IPython", "ipykernel", "sympy", "dask", "openpyxl", "pytest"):
    sys.modules[name] = None
import fuzzy_wass
from importlib.metadata import entry_points
assert fuzzy_wass.__file__.startswith(sys.argv[1])
main = entry_points(group="console_scripts")["fuzzy-wass"].load()
sys.exit(main(["-o", "out.xlsx", "-o", "out.html", "--plot", "out.png"]))
"""


def run(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


@pytest.mark.parametrize("route", ["wheel", "git"])
@pytest.mark.slow
def test_an_installed_copy_runs_without_the_development_tools(route, tmp_path):
    source, site = tmp_path / "source", tmp_path / "site"
    shutil.copytree(
        ROOT,
        source,
        ignore=shutil.ignore_patterns(
            ".*", "_docs", "build", "dist", "nbs", "*.egg-info", "__pycache__"
        ),
    )
    if route == "wheel":  # by way of the sdist, which must hold all that the build needs
        run(sys.executable, "-m", "build", "-o", tmp_path, source)
        target = next(tmp_path.glob("*.whl"))
    else:
        for command in (
            "init",
            "add .",
            "-c user.name=test -c user.email=test@localhost commit -m test",
        ):
            run("git", *command.split(), cwd=source)
        target = f"git+{source.as_uri()}"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", site, target)
    output = run(
        sys.executable, "-c", USER, site, cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(site)}
    )
    assert (
        "ARI" in output
        and (tmp_path / "out.png").exists()
        and (site / "fuzzy_wass/py.typed").exists()
    )
    assert not (site / "fuzzy_wass/_benchmarks").exists()
