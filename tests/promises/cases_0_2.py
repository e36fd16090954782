"""What version 0.2 added: quantiles, the mixture, the monitor and saved models. The data is invented.

`python -m promises.cases_0_2 FOLDER`, run in `tests/` with a release installed, records that release.
The tests then ask today's package the same questions.
"""

import pickle
import sys
from pathlib import Path

import joblib
import numpy as np
import pandas as pd
from scipy.stats import norm

import fuzzy_wass as fw

from .cases import WORDS, flags, plain, signatures, write_json
from .cases import answers as common_answers

ROWS = 120


def frame():
    """Three clusters that lie far apart, as a spreadsheet holds them. The last row is an outlier."""
    steps = np.arange(1, 6 * ROWS + 1) ** 2 * 0.6180339887 % 1
    a, b, c, d, e, f = norm.ppf(0.01 + 0.98 * steps).reshape(6, ROWS)
    cluster, far = np.arange(ROWS) % 3, np.arange(ROWS) == ROWS - 1
    size, load = a + 20 * cluster + 200 * far, b + 25 * (cluster == 1)
    mass = np.where(np.arange(ROWS) % 17 == 5, np.nan, e + 18 * (cluster == 2))
    columns = {
        "name": [f"unit-{i}" for i in range(ROWS)],
        "size_min": size - 4 - c / 4,
        "size_mean": size,
        "size_max": size + 4 + d / 4,
        "mass_min": mass - 1,
        "mass_max": mass + 1,
        **{f"load_p{p}": load + (p - 50) * (8 + f) / 100 for p in (0, 25, 50, 75, 100)},
        "liked": WORDS[cluster + np.arange(ROWS) // 3 % 3],
    }
    return pd.DataFrame(columns).round(3)


def tables():
    """The kinds of table that version 0.2 added."""
    X = fw.read_table(frame())
    alphas, size = np.array([0, 0.5, 1]), frame().size_mean.to_numpy()[:, None, None]
    lower, upper = size - np.array([3, 1, 0]), size + np.array([4, 3, 1])
    readings = frame().melt("name", [f"load_p{p}" for p in (0, 25, 50, 75, 100)])
    return {
        "quantiles": X[["load"]],
        "cuts": fw.FuzzyData.from_alpha_cuts(alphas, lower, upper, index=X.index),
        "samples": fw.from_samples(readings[["name", "value"]], by="name"),
        "mixed": X,
    }


def models():
    """Each unfitted model, with its data."""
    data, seed, baselines = tables(), {"random_state": 0}, fw.baselines
    X, points = data["mixed"], frame()[["size_mean", "load_p50"]]
    sizes = frame()[["name", "size_min", "size_mean", "size_max", "mass_min", "mass_max"]]
    return {
        "cmeans": (fw.FuzzyWassCMeans(3, scale=True, **seed), frame()),
        "cuts": (fw.FuzzyWassCMeans(3, approach="direct", q=2, **seed), data["cuts"]),
        "keller": (fw.KellerCMeans(3, **seed), points),
        "embedding": (fw.WassersteinEmbedding(scale=True), X),
        **{name: (getattr(baselines, name)(3, **seed), sizes) for name in baselines.__all__},
        "cmeans_monitor": (fw.Monitor(fw.FuzzyWassCMeans(3), 0.05, **seed), X[:-1]),
        "mixture": (fw.FuzzyWassMixture(**seed), sizes),
        "mixture_told": (fw.FuzzyWassMixture(3, covariance="tied_diag", **seed), frame()),
        "mixture_monitor": (fw.Monitor(None, 0.02, **seed), sizes[:-1]),
    }


def answers(model, X):
    """All that a fitted model reports, and what it says of three rows."""
    if isinstance(model, fw.Monitor):
        new = frame()[-3:] if isinstance(X, pd.DataFrame) else tables()["mixed"][-3:]
        methods = "predict p_values outlier_score predict_outliers main_cause to_frame"
        return {name: plain(getattr(model, name)(new)) for name in methods.split()}
    found = common_answers(model, X)
    added = [x for x in ("n_clusters_", "covariance_", "outlier_cells_") if hasattr(model, x)]
    return found | {name: plain(getattr(model, name)) for name in added}


def record(folder):
    for name in ("tables", "saved"):
        (folder / name).mkdir(parents=True)
    for name, X in tables().items():
        X.to_frame().to_csv(folder / "tables" / f"{name}.csv")
    fitted = {name: model.fit(X) for name, (model, X) in models().items()}
    for name, model in fitted.items():
        fw.save(model, folder / "saved" / f"{name}.json")
    results = {name: answers(fitted[name], X) for name, (_, X) in models().items()}
    write_json(folder / "results.json", results)
    write_json(folder / "signatures.json", signatures())
    write_json(folder / "flags.json", flags())

    others = {
        "selection": fw.select_n_clusters(tables()["mixed"], range(2, 5), random_state=0),
        "unfitted": fw.Monitor(fw.FuzzyWassMixture(4), 0.1),
        "loaded": fw.load(folder / "saved" / "mixture.json"),
        "summary": fitted["mixture"].summary(),
    }
    (folder / "data.pkl").write_bytes(pickle.dumps(tables()))
    (folder / "models.pkl").write_bytes(pickle.dumps(fitted | others))
    (folder / "mixture.pkl").write_bytes(pickle.dumps(fitted["mixture"], protocol=0))
    joblib.dump(fitted["mixture_monitor"], folder / "mixture_monitor.joblib", compress=3)


if __name__ == "__main__":
    record(Path(sys.argv[1]))
