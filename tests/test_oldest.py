"""The lower bounds in settings.ini can be installed together, and the README runs on them."""

import re
import shlex
import subprocess
import sys
from configparser import ConfigParser

import pytest
from helpers import ROOT, parcels

ON_DASK = """
import dask.dataframe as dd
import fuzzy_wass as fw

fw.FuzzyWassCMeans().fit(dd.read_parquet("table.parquet"))
"""
DAMAGED_WORKBOOKS = """
import io, random, warnings, zipfile
import fuzzy_wass as fw

warnings.simplefilter("ignore")
book, rng = zipfile.ZipFile("table.xlsx"), random.Random(0)
for _ in range(150):
    parts = {name: bytearray(book.read(name)) for name in book.namelist()}
    part = parts[rng.choice([x for x in parts if "sheet" in x or "String" in x or "styles" in x])]
    start = rng.randrange(min(len(part), 1500))
    part[start : start + rng.choice([1, 20, 10**6])] = rng.choice([b"", b"9999999", b"<", b"A"])
    with zipfile.ZipFile(file := io.BytesIO(), "w") as damaged:
        for name, content in parts.items():
            damaged.writestr(name, bytes(content))
    try:
        fw.read_table(io.BytesIO(file.getvalue()))
    except ValueError:
        pass
"""


@pytest.mark.slow
def test_the_readme_runs_on_the_oldest_versions(tmp_path):
    def run(*command):
        result = subprocess.run(command, capture_output=True, text=True, cwd=tmp_path)
        assert result.returncode == 0, result.stdout[-2000:] + result.stderr[-2000:]

    config = ConfigParser(default_section="")
    config.read(ROOT / "settings.ini", encoding="utf-8")
    bounds = [
        config["DEFAULT"]["requirements"],
        config["extras"]["formats"],
        config["extras"]["dask"],
    ]
    run(sys.executable, "-m", "venv", "oldest")
    scripts = tmp_path / "oldest" / ("Scripts" if sys.platform == "win32" else "bin")
    pins = " ".join(bounds).replace(">=", "==").split()
    run(scripts / "python", "-m", "pip", "install", "-q", "--no-compile", *pins, "-e", ROOT)

    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    examples = re.findall(r"```python\n(.*?)```", readme, re.S)
    commands = re.findall(r"^fuzzy-wass ([^#\n]*)", readme, re.M)
    assert examples and commands
    parcels().to_excel(tmp_path / "table.xlsx", index=False, engine="xlsxwriter")
    parcels().to_parquet(tmp_path / "table.parquet")
    run(scripts / "python", "-c", "\n".join(examples))
    for command in [*commands, "table.parquet"]:
        run(scripts / "fuzzy-wass", *shlex.split(command))
    run(scripts / "python", "-c", DAMAGED_WORKBOOKS)
    run(scripts / "python", "-c", ON_DASK)
