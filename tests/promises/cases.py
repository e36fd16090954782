"""What a release did, asked only through its public names. All the data is invented.

Run as a script with a release installed, this records that release in the folder given.
The tests then ask today's package the same questions.
"""

import argparse
import contextlib
import inspect
import json
import pickle
import sys
from importlib.metadata import distribution
from pathlib import Path
from unittest import mock

import joblib
import numpy as np
import pandas as pd
from sklearn.pipeline import make_pipeline

import fuzzy_wass as fw

ROWS = 24
WORDS = np.array(["Strongly disagree", "Disagree", "Neither", "Agree", "Strongly agree"])


def draws(count):
    """Uniform numbers that do not depend on NumPy's generators, (count, ROWS)."""
    return (np.arange(1, count * ROWS + 1) ** 2 * 0.6180339887 % 1).round(3).reshape(count, ROWS)


def tables():
    """A table of each kind, around two clusters and one far row."""
    x, y, l, r, h = draws(5)
    x = x + 5 * (np.arange(ROWS) % 2) + 9 * (np.arange(ROWS) == ROWS - 1)
    y = y + 3 * (np.arange(ROWS) % 2)
    index = pd.Index([f"r{i}" for i in range(ROWS)], name="item")
    vertices, lr = fw.FuzzyData.from_vertices, fw.FuzzyData.lr
    gaps = np.where(np.arange(ROWS) % 7 == 3, np.nan, y)
    kinds = {
        "crisp": vertices(x, variables="a", index=index),
        "interval": vertices(gaps - h, gaps + h, variables="b", index=index),
        "triangle": vertices(x - l, x, x + r, variables="c", index=index),
        "trapezoid": vertices(y - h - l, y - h, y + h, y + h + r, variables="d", index=index),
        "symmetric": fw.read_table(pd.DataFrame({"e_mean": x, "e_sd": l}, index)),
        "spreads": fw.FuzzyData.triangular(y, l, r, variables="f", index=index),
        "gaussian": lr(x, r, l, variables="g", index=index),
        "core": lr(y, h, r, ("quadratic", "exponential"), core_width=l, variables="h", index=index),
    }
    first, *others = kinds.values()
    answers = {f"Q{j}": WORDS[(3 * u).astype(int) + 2 * (y > 2)] for j, u in enumerate((l, r, h))}
    return kinds | {"mixed": first.join(*others), "ratings": fw.read_table(pd.DataFrame(answers))}


def models():
    """Each unfitted model, with its data."""
    data, seed = tables(), {"random_state": 0}
    X, baselines = data["mixed"], fw.baselines
    points = pd.DataFrame(X.center[:, :2], columns=["t_min", "t_max"])
    return {
        "default": (fw.FuzzyWassCMeans(**seed), X),
        "direct": (fw.FuzzyWassCMeans(3, m=1.6, q=2, approach="direct", scale=True, **seed), X),
        "adaptive": (fw.FuzzyWassCMeans(adaptive=True, trim=0.1, m="auto", **seed), X),
        "random": (fw.FuzzyWassCMeans(init="random", n_init=3, q=0.5, omega=7, **seed), X),
        "given": (fw.FuzzyWassCMeans(init=X[:2], max_iter=5, tol=0), X),
        "ratings": (fw.FuzzyWassCMeans(**seed), data["ratings"]),
        "keller": (fw.KellerCMeans(**seed), points),
        "hathaway": (baselines.HathawayCMeans(**seed), X),
        "yang-liu": (baselines.YangLiuCMeans(**seed), X),
        "yang-hwang-chen": (baselines.YangHwangChenCMeans(**seed), X),
        "durso-giordani": (baselines.DUrsoGiordaniCMeans(**seed), X),
        "embedding": (fw.WassersteinEmbedding(scale=True), X),
        "pipeline": (make_pipeline(fw.WassersteinEmbedding(), fw.KellerCMeans(**seed)), X),
    }


ATTRIBUTES = """membership_ labels_ prototypes_ outlier_weights_ outliers_ outlier_threshold_ m_
variable_weights_ objective_ n_iter_ spread_weight_ cluster_centers_ n_features_in_
feature_names_in_""".split()  # noqa: SIM905
METHODS = "predict predict_proba outlier_score predict_outliers explain main_cause transform"


def plain(value):
    """Arrays and tables as lists, column by column."""
    value = value.to_frame() if isinstance(value, fw.FuzzyData) else value
    if isinstance(value, pd.DataFrame):
        return {str(name): plain(column) for name, column in value.items()}
    array = np.asarray(value)
    if array.dtype.kind == "f":
        return [float(f"{x:.10g}") for x in array.ravel()]
    return array.ravel().tolist()


def answers(model, X):
    """All that a fitted model reports, and what it says of three rows."""
    found = {name: getattr(model, name) for name in ATTRIBUTES if hasattr(model, name)}
    found |= {
        name: getattr(model, name)(X[-3:]) for name in METHODS.split() if hasattr(model, name)
    }
    if hasattr(model, "to_frame"):
        found["to_frame"] = model.to_frame()[-3:].reset_index()
    return {name: plain(value) for name, value in found.items()}


def selection():
    return fw.select_n_clusters(tables()["mixed"], range(2, 5), random_state=0)


def other_results():
    X, chosen = tables()["mixed"], selection()
    u, prototypes = chosen.model.membership_, chosen.model.prototypes_
    found = {
        "n_clusters": chosen.n_clusters,
        "scores": chosen.scores,
        "xie_beni": fw.validity.xie_beni(X, u, prototypes, scale=True),
        "kwon": fw.validity.kwon(X, u, prototypes),
        "fuzzy_silhouette": fw.validity.fuzzy_silhouette(X, u),
    }
    for metric in ("wasserstein", "hausdorff", "tran-duckstein", "yang-ko"):
        found[metric] = fw.pairwise_distances(X[:2], X[2:4], metric)
    return {name: plain(value) for name, value in found.items()}


def signatures():
    """Each public callable's parameters as (name, kind, default); None for a property."""
    names = {name: getattr(fw, name) for name in fw.__all__}
    for name, module in list(names.items()):
        if inspect.ismodule(module):
            del names[name]
            names |= {f"{name}.{x}": getattr(module, x) for x in module.__all__}
    for name, kind in list(names.items()):
        for member, value in inspect.getmembers(kind) if inspect.isclass(kind) else ():
            function = value.fget if isinstance(value, property) else value
            home = getattr(function, "__module__", None) or ""
            if not member.startswith("_") and home.startswith("fuzzy_wass"):
                names[f"{name}.{member}"] = value
    del names["FuzzyData"]  # it is built through its class methods
    return {
        name: [[p.name, p.kind.name, repr(p.default)] for p in parameters(value)]
        if callable(value)
        else None
        for name, value in names.items()
    }


def parameters(function):
    return inspect.signature(function).parameters.values()


def command(*arguments):
    """Run the installed command, and return its status."""
    return distribution("fuzzy_wass").entry_points["fuzzy-wass"].load()(list(arguments))


def flags():
    """Each flag's default, choices and number of values."""
    with (
        mock.patch.object(argparse.ArgumentParser, "print_help", autospec=True) as print_help,
        contextlib.suppress(SystemExit),
    ):
        command("--help")
    return {
        flag: {"default": repr(x.default), "choices": list(x.choices or []), "values": x.nargs}
        for x in print_help.call_args.args[0]._actions
        for flag in x.option_strings or [x.dest]
    }


def write_json(path, records):
    lines = [f"{json.dumps(name)}: {json.dumps(value)}" for name, value in records.items()]
    path.write_text("{\n" + ",\n".join(lines) + "\n}\n", encoding="utf-8")


def record(folder):
    (folder / "tables").mkdir(parents=True, exist_ok=True)
    for name, X in tables().items():
        X.to_frame().to_csv(folder / "tables" / f"{name}.csv")
    fitted = {name: model.fit(X) for name, (model, X) in models().items()}
    results = {name: answers(fitted[name], X) for name, (_, X) in models().items()}
    write_json(folder / "results.json", results | {"other": other_results()})
    write_json(folder / "signatures.json", signatures())
    write_json(folder / "flags.json", flags())

    others = {"selection": selection(), "unfitted": fw.FuzzyWassCMeans(5, q=3)}
    others |= {"dataset": fw.datasets.make_contaminated(10, random_state=0)}
    others |= {"summary": fitted["default"].summary()}
    (folder / "data.pkl").write_bytes(pickle.dumps(tables()))
    (folder / "models.pkl").write_bytes(pickle.dumps(fitted | others))
    (folder / "default.pkl").write_bytes(pickle.dumps(fitted["default"], protocol=0))
    joblib.dump(fitted["default"], folder / "default.joblib", compress=3)


if __name__ == "__main__":
    record(Path(sys.argv[1]))
