"""The compiled kernel, against the NumPy sweep."""

import itertools
import os
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from helpers import assert_same_fit, blobs, triangles, with_gaps
from scipy.spatial.distance import cdist
from threadpoolctl import threadpool_limits

import fuzzy_wass as fw
from fuzzy_wass import FuzzyWassCMeans
from fuzzy_wass._engine.cmeans import fit as cmeans
from fuzzy_wass._engine.cmeans import starts as seeding
from fuzzy_wass._engine.cmeans.sweep import State
from fuzzy_wass._engine.cmeans.sweepers import make_sweeper
from fuzzy_wass._engine.geometry import geometry_of


@pytest.mark.parametrize(("m", "q"), [(2, 1), (2, 0), (2, 2.5), (1.7, 1.5), (1.0001, 1), (50, 0)])
@pytest.mark.parametrize(("n", "p", "c"), [(1, 1, 1), (301, 2, 3), (1000, 7, 9), (20_000, 3, 4)])
def test_one_compiled_sweep_equals_numpy(m, q, n, p, c):
    rng = np.random.default_rng(0)
    for gaps, learned, trim, fuzzy in itertools.product(
        [0, 0.3 * (n > 1)], [False, True], [0, 0.2], [False, n < 2000]
    ):
        centers = with_gaps(rng.normal(size=(n, p)).round(1), gaps)
        X = triangles(centers) if fuzzy else fw.FuzzyData.from_vertices(centers)
        geometry = geometry_of(X.schema, "parts" if learned else "root")
        V = np.nan_to_num(geometry.coordinates(X.matrix[:c])) + 0.01 * np.arange(c)[:, None]
        state = State(
            geometry,
            V,
            rng.random(2 * p) + 0.5 if learned else None,
            m,
            q,
            cap=3 if learned else np.inf,
        )
        weights = rng.random(n) * (np.arange(n) % 7 != 6)
        slow, fast = (
            make_sweeper(X.matrix, weights, geometry, c, trim, compile)(state)
            for compile in (False, True)
        )
        for a, b in zip(fast, slow, strict=True):
            np.testing.assert_allclose(
                *np.broadcast_arrays(a, b), rtol=1e-9, atol=1e-12 * np.abs(b).max()
            )


@pytest.mark.parametrize(
    "options", [{}, {"scale": True, "q": 2}, {"adaptive": True, "trim": 0.1}], ids=str
)
@pytest.mark.parametrize("data", ["shifted", "tied", "gaps"])
def test_a_compiled_fit_equals_numpy(monkeypatch, options, data):
    centers = blobs([200] * 3, 6)[0]
    X = {
        "shifted": triangles(centers + 1e9),
        "tied": (centers / 6).round(),
        "gaps": triangles(with_gaps(centers, 0.1)),
    }[data]
    fits = []
    for compile in (False, True):
        monkeypatch.setattr(cmeans, "repays_compiling", lambda *_, compile=compile: compile)
        fits.append(FuzzyWassCMeans(3, random_state=0, tol=0, max_iter=10, **options).fit(X))
    assert_same_fit(*fits, atol=1e-6)


def test_the_number_of_threads_changes_no_bit():
    X = triangles(blobs([40_000] * 4, 2)[0])
    with threadpool_limits(1):
        one = FuzzyWassCMeans(4, random_state=0).fit(X)
    many = FuzzyWassCMeans(4, random_state=0).fit(X)
    assert np.array_equal(one.membership_, many.membership_)
    assert np.array_equal(one.outlier_weights_, many.outlier_weights_)


@pytest.mark.parametrize(("n", "loaded"), [(100, False), (200_000, True)])
def test_numba_is_loaded_only_for_large_problems_and_limits_hold(n, loaded):
    code = f"""
import sys, threading, fuzzy_wass as fw
fw.FuzzyWassCMeans().fit(fw.datasets.make_two_clusters({n}, 8).data)
print("numba" in sys.modules, threading.active_count())"""
    run = subprocess.run(
        [sys.executable, "-c", code],
        env=os.environ | {"OMP_NUM_THREADS": "1"},
        capture_output=True,
        text=True,
    )
    assert run.stdout.split() == [str(loaded), "1"], run.stderr


LARGE_FIT = """
import sys, fuzzy_wass as fw
X = fw.datasets.make_two_clusters(200_000, 8, random_state=0).data
fit = lambda: print(f"{fw.FuzzyWassCMeans(random_state=0).fit(X).objective_:.9g}", flush=True)
"""


def output_of(code, cwd=None, **environment):
    """What a new process prints; it must succeed."""
    limits = {"OMP_NUM_THREADS": "2", "NUMBA_NUM_THREADS": "2"}
    run = subprocess.run(
        [sys.executable, "-c", LARGE_FIT + code],
        env=os.environ | limits | environment,
        cwd=cwd,
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0 and "Traceback" not in run.stderr, run.stderr
    return run.stdout.split(), run.stderr


@pytest.fixture(scope="module")
def objective():
    X = fw.datasets.make_two_clusters(200_000, 8, random_state=0).data
    return f"{FuzzyWassCMeans(random_state=0).fit(X).objective_:.9g}"


def test_without_the_compiler_numpy_gives_the_same_fit(objective):
    assert output_of("fit()", NUMBA_DISABLE_JIT="1") == ([objective], "")
    out, err = output_of("sys.modules['numba'] = None; fit(); fit()")
    assert out == [objective] * 2 and err.count("kernel cannot be used") == 1


def test_a_fit_may_outlive_the_main_thread(objective):
    code = """import threading
threading.Thread(target=lambda: (threading.main_thread().join(), fit())).start()"""
    assert output_of(code) == ([objective], "")


@pytest.mark.slow
def test_a_damaged_cache_is_replaced_and_an_edit_to_the_simd_module_is_noticed(objective, tmp_path):
    package = Path(fw.__file__).parent
    shutil.copytree(package, tmp_path / "fuzzy_wass")
    cache, engine = tmp_path / "cache", tmp_path / "fuzzy_wass/_engine/cmeans"
    hits = "fit(); print(len(fw._engine.cmeans.kernel._sweep_stripes.stats.cache_hits))"

    def run():
        return output_of(hits, tmp_path, NUMBA_CACHE_DIR=str(cache))

    assert run() == ([objective, "0"], "")
    for path in cache.rglob("*.nb[ic]"):
        path.write_bytes(path.read_bytes()[:50])
    assert run() == ([objective, "0"], "")
    assert run() == ([objective, "1"], "")

    def is_cached():
        code = "import fuzzy_wass._engine.cmeans.kernel as k; print(k._sweep_stripes.py_func.__qualname__)"
        (name,), _ = output_of(code, tmp_path)
        return any(cache.rglob(f"*.{name}-*.nbi"))

    assert is_cached()
    with (engine / "simd.py").open("a") as lanes:
        lanes.write("# edited\n")
    assert not is_cached()


def test_seeds_do_not_depend_on_how_the_starts_are_shared(monkeypatch):
    Z = blobs([20] * 30, 8)[0]
    arguments = Z, np.ones(len(Z)), lambda rows, seeds: cdist(seeds, rows, "sqeuclidean"), 30, 7
    together = seeding.choose_seeds(*arguments, np.random.default_rng(0))
    monkeypatch.setattr(seeding, "blocks", lambda n, _: [slice(i, i + 2) for i in range(0, n, 2)])
    assert np.array_equal(seeding.choose_seeds(*arguments, np.random.default_rng(0)), together)
