"""Sphinx builds the site straight from nbs/, with the outputs that the notebooks store."""

import json
import re
from importlib.metadata import version as installed
from pathlib import Path
from typing import Any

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
napoleon_use_ivar, napoleon_use_rtype = True, False

html_theme, html_title = "furo", "fuzzy_wass"
html_static_path, html_css_files, html_favicon = ["static"], ["site.css"], "static/icon.svg"
html_copy_source = html_show_copyright = False

# On these pages the code is the subject. Elsewhere, what is exported is folded away.
UNFOLDED = ("data/", "engine/", "tables/", "models/", "plot", "canvas", "validity", "command")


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
    folded = folds and {"export", "bench", "code-fold"} & set(directives)
    tags = ["remove-input"] if "echo" in directives else ["hide-input"] if folded else []
    return cell | {"source": source, "metadata": {"tags": tags}}


def prepare(app: Any, name: str, text: list[str]) -> None:
    if app.env.doc2path(name).suffix != ".ipynb":
        return
    notebook = json.loads(text[0])
    folds = not name.startswith(UNFOLDED)
    cells = [page for cell in notebook["cells"] if (page := as_page(cell, folds))]
    if name == "index":
        contents = Path(app.confdir, "contents.md").read_text(encoding="utf-8")
        cells.append(
            {"cell_type": "markdown", "id": "contents", "metadata": {}, "source": contents}
        )
    notebook["metadata"]["language_info"] = {"name": "python", "pygments_lexer": "python"}
    text[0] = json.dumps(notebook | {"cells": cells})


def keep_underscores(
    app: Any, what: str, name: str, obj: Any, options: Any, lines: list[str]
) -> None:
    """Escape the end of a fitted attribute's name, which reStructuredText would read as a link."""
    lines[:] = [re.sub(r"^(:(?:ivar|vartype) \w+)_:", r"\1\\_:", line) for line in lines]


def setup(app: Any) -> None:
    app.connect("autodoc-process-docstring", keep_underscores, priority=600)  # after napoleon
    app.connect("source-read", prepare)
