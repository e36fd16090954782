"""Sphinx builds the site straight from nbs/, with the outputs that the notebooks store."""

import ast
import base64
import io
import json
import re
from importlib.metadata import version as installed
from pathlib import Path
from typing import Any

from PIL import Image

project, version = "fuzzy_wass", installed("fuzzy_wass")
author = copyright = "The fuzzy_wass developers"
extensions = [
    "myst_nb",
    "sphinx.ext.autodoc",
    "sphinx.ext.napoleon",
    "sphinx_copybutton",
    "sphinx-mathjax-offline",
]
exclude_patterns = ["**/.ipynb_checkpoints"]

nb_execution_mode = "off"
nb_render_markdown_format = "myst"
nb_code_prompt_show, nb_code_prompt_hide = "Show the code", "Hide the code"
myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3
autodoc_typehints, autodoc_member_order = "none", "bysource"
# Plain lists, in which "shape" does not turn into a link, and labels_ keeps its underscore.
napoleon_use_param = napoleon_use_rtype = False
napoleon_custom_sections = [("Attributes", "params_style")]

smartquotes_action = "De"  # straight quotes, so that an option's value can be pasted
html_theme, html_title = "furo", "fuzzy_wass"
html_static_path, html_css_files, html_favicon = ["static"], ["site.css"], "static/icon.svg"
html_js_files = ["search.js"]
html_copy_source = html_show_copyright = html_scaled_image_link = False

# On these pages the code is the subject. Elsewhere, what is exported is folded away.
UNFOLDED = (
    *("data/", "engine/", "tables/", "models/", "report/"),
    *("explore", "plot", "control_chart", "canvas", "validity", "command"),
    *("benchmarks/scenarios", "benchmarks/peers", "benchmarks/study"),
)
PIXELS_PER_INCH = 110

# What people search for, and the page that they should find first.
KEYWORDS = {
    "guide/surveys": ["Likert", "Likert scale", "questionnaire"],
    "guide/tables": ["interval-valued", "interval-valued data", "interval data"],
    "guide/distributions": ["symbolic", "symbolic data", "histogram-valued data"],
    "guide/cmeans": ["fuzzy c-means", "FCM"],
    "guide/mixture": ["Gaussian mixture", "GMM"],
    "guide/monitoring": ["control chart", "process control"],
    "how_the_mixture_works": ["Mahalanobis", "noise component", "model-based clustering"],
    "theory/17_false_alarms": ["conformal", "conformal prediction"],
}


def keywords_of(name: str, root: Path) -> list[str]:
    """A page's keywords, with the number of each of the paper's equations that it derives."""
    table = (root / "paper/equations.md").read_text(encoding="utf-8")
    rows = re.findall(rf"^\| ([\d, ]+) \|[^|]*?\(\.\./{re.escape(name)}\.", table, re.M)
    numbers = [x.strip() for row in rows for x in row.split(",")]
    return [
        *KEYWORDS.get(name, []),
        *(f"{word} {x}" for x in numbers for word in ("Eq.", "Equation")),
    ]


def picture_options(cell: dict[str, Any]) -> dict[str, str]:
    """Show a picture by its size in inches, so that all have letters of one size."""
    for output in cell.get("outputs", []):
        if png := output.get("data", {}).get("image/png"):
            image = Image.open(io.BytesIO(base64.b64decode("".join(png))))
            shrink = min(1, PIXELS_PER_INCH / image.info["dpi"][0])
            return {"width": f"{image.width * shrink:.0f}px", "alt": "A plot"}
    return {}


def without_typesetting(source: str) -> str:
    """A cell's code, less a last call of ``Math``, which only typesets the formula below it."""
    if not re.search(r"^Math\(", source, re.M):
        return source
    last = ast.parse(source).body[-1]
    if not ast.unparse(last).startswith("Math("):
        return source
    return "\n".join(source.splitlines()[: last.lineno - 1]).rstrip()


def as_page(cell: dict[str, Any], folds: bool) -> dict[str, Any] | None:
    """A cell with nbdev's directives turned into myst-nb's tags, or None to leave it out."""
    source = "".join(cell["source"])
    directives = re.findall(r"^#\| *([\w-]+)", source, re.M)
    source = re.sub(r"^#\|.*\n?", "", source, flags=re.M)
    only_imports = all(
        line.startswith(("import ", "from ", "    ", ")")) for line in source.splitlines() if line
    )
    if {"hide", "default_exp"} & set(directives) or ("export" in directives and only_imports):
        return None
    source = without_typesetting(source) if cell["cell_type"] == "code" else source
    unseen = "echo" in directives or not source
    folded = folds and {"export", "bench", "code-fold"} & set(directives)
    tags = ["remove-input"] if unseen else ["hide-input"] if folded else []
    if {"export", "exports"} & set(directives):
        tags.append("exported")
    metadata = {"tags": tags, "mystnb": {"image": picture_options(cell)}}
    return cell | {"source": source, "metadata": metadata}


def prepare(app: Any, name: str, text: list[str]) -> None:
    if app.env.doc2path(name).suffix != ".ipynb":
        return
    notebook = json.loads(text[0])
    folds = not name.startswith(UNFOLDED)
    cells = [page for cell in notebook["cells"] if (page := as_page(cell, folds))]
    if chapter := re.match(r"theory/0?(\d+)_", name):  # the text refers to chapters by number
        cells[0]["source"] = cells[0]["source"].replace("# ", f"# {chapter[1]}. ", 1)
    if keywords := keywords_of(name, Path(app.srcdir)):
        entries = "".join(f"\n   ! single: {x}" for x in keywords)
        cells[0]["source"] = f"```{{eval-rst}}\n.. index::{entries}\n```\n\n{cells[0]['source']}"
    if name == "index":
        contents = Path(app.confdir, "contents.md").read_text(encoding="utf-8")
        cells.append(
            {"cell_type": "markdown", "id": "contents", "metadata": {}, "source": contents}
        )
    notebook["metadata"]["language_info"] = {"name": "python", "pygments_lexer": "python"}
    text[0] = json.dumps(notebook | {"cells": cells})


def setup(app: Any) -> None:
    app.connect("source-read", prepare)
