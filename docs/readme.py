"""Write README.md from nbs/index.ipynb and the outputs that it stores."""

import json
import re
from pathlib import Path

ROOT = Path(__file__).parent.parent


def render() -> bytes:
    """The content of the README."""
    parts = ["<!-- Generated from nbs/index.ipynb by `make readme`. -->"]
    for cell in json.loads((ROOT / "nbs/index.ipynb").read_text(encoding="utf-8"))["cells"]:
        source = "".join(cell["source"])
        if cell["cell_type"] == "markdown":
            parts.append(source)
        elif not source.startswith("#|"):
            parts.append(f"```python\n{source}\n```")
        parts += ["".join(output["data"]["text/markdown"]) for output in cell.get("outputs", [])]
    text = re.sub(r"\]\((?=[\w/]+\.(?:ipynb|md|png))", "](nbs/", "\n\n".join(parts))
    return f"{text}\n".encode()


if __name__ == "__main__":
    (ROOT / "README.md").write_bytes(render())
