"""One saved model of each kind, on invented rows.

`python -m promises.saved_cases FOLDER`, run in `tests/`, stores them for a new format version.
"""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import fuzzy_wass as fw

WORDS = ["strongly disagree", "disagree", "neutral", "agree", "strongly agree"]


def table(n, seed):
    rng = np.random.default_rng(seed)
    x = rng.normal(10 * (np.arange(n) % 2), 1).round(2)
    quantiles = x[:, None] + np.sort(rng.uniform(-3, 3, (n, 5))).round(2)
    return pd.DataFrame(
        {
            "name": [f"unit-{i}" for i in range(n)],
            "size_min": x - rng.integers(1, 9, n) / 8,
            "size_max": x + 1,
            "liked": rng.choice(WORDS, n),
            **{f"load_p{q}": v for q, v in zip((0, 25, 50, 75, 100), quantiles.T, strict=True)},
        }
    )


def models():
    """Each unfitted model, and the columns that it takes."""
    every, plain, seed = list(table(1, 0)), ["size_min", "size_max"], {"random_state": 0}
    return {
        "cmeans": (fw.FuzzyWassCMeans(2, scale=True, m="auto", **seed), every),
        "adaptive": (
            fw.FuzzyWassCMeans(2, adaptive=True, approach="direct", trim=0.1, **seed),
            every,
        ),
        "keller": (fw.KellerCMeans(2, **seed), plain),
        "mixture": (fw.FuzzyWassMixture(2, covariance="full", **seed), every),
        "embedding": (fw.WassersteinEmbedding(scale=True), every),
        "monitor": (fw.Monitor(None, 0.05, **seed), plain),
        "cmeans_monitor": (fw.Monitor(fw.FuzzyWassCMeans(2), 0.05, **seed), plain),
        **{name: (getattr(fw.baselines, name)(2, **seed), plain) for name in fw.baselines.__all__},
    }


def answers(model, columns):
    """All that a model says of some new rows."""
    new = table(6, 1)[columns[::-1]].assign(size_max=lambda x: x.size_max + 9 * (x.index == 2))
    methods = [
        "predict",
        "predict_proba",
        "outlier_score",
        "predict_outliers",
        "p_values",
        "transform",
    ]
    found = {x: getattr(model, x)(new).ravel().tolist() for x in methods if hasattr(model, x)}
    if hasattr(model, "main_cause"):
        found["cause"] = model.main_cause(new).variable.tolist()
    return found


if __name__ == "__main__":
    folder, results = Path(sys.argv[1]), {}
    folder.mkdir()
    for name, (model, columns) in models().items():
        fw.save(model.fit(table(40, 0)[columns]), folder / f"{name}.json")
        results[name] = answers(model, columns)
    (folder / "answers.json").write_text(json.dumps(results) + "\n", encoding="utf-8")
