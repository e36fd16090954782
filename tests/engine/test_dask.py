"""Fits on Dask, against the same fits in memory."""

import gc
import os
import pickle
import signal

import dask.array as da
import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster
from helpers import as_array, assert_same_fit, blobs, triangles, with_gaps
from sklearn.base import clone

import fuzzy_wass as fw
from fuzzy_wass import FuzzyWassCMeans
from fuzzy_wass._engine import stores
from fuzzy_wass._engine.sample import pick_rows
from fuzzy_wass._models.inputs import as_store


@pytest.fixture(scope="module")
def cluster():
    with LocalCluster(
        n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0"
    ) as cluster:
        yield cluster


@pytest.fixture
def client(cluster):
    """Sends one test's work to the cluster. The other tests run on Dask's threads."""
    with Client(cluster) as client:
        yield client


ARRAY = as_array(triangles(with_gaps(blobs([4000] * 3, 8)[0], 0.02)))


@pytest.mark.parametrize(
    "options",
    [
        {"init": np.nan_to_num(ARRAY[::4000])},
        {"adaptive": True, "m": "auto"},
        {"scale": True, "approach": "direct"},
    ],
    ids=["init", "adaptive", "direct"],
)
def test_dask_equals_the_local_fit(client, options):
    chunks = da.from_array(ARRAY, chunks=(2500, 3, 3))
    local, far = (FuzzyWassCMeans(3, random_state=0, **options).fit(x) for x in (ARRAY, chunks))
    assert all(
        isinstance(x, da.Array)
        for x in (far.membership_, far.labels_, far.outliers_, far.predict(chunks))
    )
    assert_same_fit(far, local)
    assert np.array_equal(far.predict_outliers(chunks).compute(), local.outliers_)


def test_dask_runs_the_kernel_on_large_crisp_data(client):
    Z = blobs([60_000] * 3, 4)[0]
    assert_same_fit(
        *(fw.KellerCMeans(3, random_state=0).fit(x) for x in (da.from_array(Z, 50_000), Z))
    )


def test_dask_refuses_by_name():
    chunks = da.from_array(ARRAY, chunks=2500)
    for weights in (-da.ones(len(ARRAY)), da.zeros(len(ARRAY)), da.ones(3), [np.nan] * len(ARRAY)):
        with pytest.raises(ValueError, match="sample_weight"):
            FuzzyWassCMeans().fit(chunks, sample_weight=weights)
    with pytest.raises(ValueError, match="'x1' is missing in every row"):
        FuzzyWassCMeans().fit(chunks[..., 0] * np.array([1, np.nan, 1, 1, 1, 1, 1, 1]))
    bad = np.nan_to_num(ARRAY)
    bad[7000, 2, 1] = -1
    with pytest.raises(ValueError, match=r"'x2'.*7000.*negative"):
        FuzzyWassCMeans().fit(da.from_array(bad, chunks=2500))


@pytest.mark.parametrize("trim", [0.001, 0.3])
@pytest.mark.parametrize("weighted", [False, True])
@pytest.mark.parametrize("tied", [False, True])
def test_trimming_ranks_the_rows_of_all_chunks(trim, weighted, tied):
    X = np.r_[blobs([7000, 7000], 2)[0], np.random.default_rng(0).normal(0, 90, (1000, 2))]
    X, weights = X.round() if tied else X, np.arange(len(X)) % 4 if weighted else None
    model = FuzzyWassCMeans(trim=trim, q=0.5, tol=0, max_iter=3, random_state=0)
    far, local = (clone(model).fit(x, sample_weight=weights) for x in (da.from_array(X, 4000), X))
    assert_same_fit(far, local)


@pytest.mark.parametrize("n", [900, len(ARRAY)])
@pytest.mark.parametrize("kind", ["numpy", "array", "series"])
def test_weights_may_be_anywhere(kind, n):
    X, weights = ARRAY[:: len(ARRAY) // n], np.random.default_rng(0).random(len(ARRAY)) ** 3
    weights = weights[: len(X)]
    given = {
        "numpy": weights,
        "array": da.from_array(weights, 7000),
        "series": dd.from_pandas(pd.Series(weights), npartitions=2),
    }[kind]
    model = FuzzyWassCMeans(3, random_state=0, tol=0, max_iter=2)
    far = clone(model).fit(da.from_array(X, 5000), sample_weight=given)
    assert_same_fit(far, model.fit(X, sample_weight=weights))


@pytest.mark.parametrize("n", [300, 12_000])
def test_the_number_of_clusters_is_chosen_on_dask(n):
    X = blobs([n // 3] * 3, 4)[0]
    far, local = (
        fw.select_n_clusters(x, range(2, 5), random_state=0, tol=1e-2)
        for x in (da.from_array(X, n // 2), X)
    )
    assert far.n_clusters == 3 and isinstance(far.model.labels_, da.Array)
    np.testing.assert_allclose(
        far.scores.fuzzy_silhouette, local.scores.fuzzy_silhouette, atol=0.02
    )


@pytest.mark.parametrize("kind", [FuzzyWassCMeans, fw.baselines.HathawayCMeans])
@pytest.mark.parametrize("framed", [False, True])
def test_a_model_outlives_its_persisted_rows_and_pickles(client, kind, framed):
    X = blobs([300] * 3, 3)[0]
    X = pd.DataFrame(X, columns=list("abc")) if framed else X
    lazy = dd.from_pandas(X, npartitions=3) if framed else da.from_array(X, 300) + 0
    model = kind(3, random_state=0, tol=0, max_iter=2)
    far, local = clone(model).fit(lazy.persist()), model.fit(X)
    later = far.predict(lazy.persist())
    gc.collect()
    client.submit(int).result()  # the scheduler has now heard of whatever was released
    assert np.array_equal(far.labels_.compute(), local.labels_)
    assert np.array_equal(later.compute(), local.labels_)
    kept = pickle.loads(pickle.dumps(far))
    assert kept.summary() == far.summary() == local.summary()
    assert np.array_equal(kept.predict(X), local.labels_)
    assert kept.score(lazy) == pytest.approx(local.score(X))
    assert far.fit(X[:400]).summary() == local.fit(X[:400]).summary()


def test_a_sample_that_misses_something_is_made_up_from_the_chunks():
    X = np.c_[blobs([30_000] * 2, 2)[0], np.full(60_000, np.nan)]
    unsampled = np.setdiff1d(range(60_000), pick_rows(60_000, 10_000, None)[0])[[5, 40_000]]
    X[unsampled, 2] = 3, 4
    model = FuzzyWassCMeans(random_state=0).fit(da.from_array(X, 20_000))
    np.testing.assert_allclose(np.sort(model.prototypes_.center[:, 2]), [3, 4], atol=0.1)
    few = np.zeros((60_000, 1))
    few[unsampled, 0] = 3, 4
    sample = stores.OnDask(*stores.lazy_matrix(da.from_array(few, 20_000))).sample(3)
    assert sample.matrix.ravel().tolist() == [0, 3, 4] and sample.weights[1:].sum() < 1


def survey(n):
    rng, (centers, labels) = np.random.default_rng(0), blobs([n // 2] * 2, 2, gap=6)
    x, y = centers.round(3).T
    table = pd.DataFrame({"who": [f"p{i}" for i in range(n)], "t_min": x, "t_max": x + 1})
    table["size"] = [f"[{a:.2f}, {a + 1:.2f}]" for a in y]
    table["care"] = np.array(["Poor", "Fair", "Good", "Very good"])[
        2 * labels + rng.integers(2, size=n)
    ]
    table.loc[n - 7, "care"] = "Very poor"
    table.loc[: n // 3, ["size", "care"]] = None  # the whole of a partition
    return table


@pytest.mark.parametrize("n", [60, 12_000])
def test_a_frame_from_parquet_is_read_as_pandas_is(tmp_path, n):
    table = survey(n)
    dd.from_pandas(table, npartitions=4).to_parquet(tmp_path, write_index=False)
    frame = dd.read_parquet(tmp_path)
    model = FuzzyWassCMeans(random_state=0, tol=0, max_iter=3)
    far, local = clone(model).fit(frame), model.fit(table)
    assert_same_fit(far, local)
    assert far.summary() == local.summary()
    shuffled = frame[frame.t_min > table.t_min.median()][list(table)[::-1]]
    assert np.array_equal(local.predict(shuffled).compute(), local.predict(shuffled.compute()))
    with pytest.raises(ValueError, match="'t'"):
        far.predict(frame.drop(columns=["t_min", "t_max"]))


@pytest.mark.parametrize("kind", [FuzzyWassCMeans, fw.KellerCMeans])
@pytest.mark.parametrize("names", [["a", "b"], [0, 1], ["a_min", "a_max"]], ids=str)
def test_plain_frames_and_the_embedding(kind, names):
    table = pd.DataFrame(np.sort(blobs([40, 40], 2)[0]), columns=names)
    frame = dd.from_pandas(table, npartitions=3)
    assert_same_fit(*(kind(random_state=0).fit(x) for x in (frame, table)))
    assert np.array_equal(*(fw.WassersteinEmbedding().fit_transform(x) for x in (frame, table)))


def test_a_counter_is_no_variable_and_a_bad_cell_is_found_anywhere():
    x = blobs([15_000] * 2, 1)[0][:, 0]
    table = pd.DataFrame({"k": range(30_000), "x": x})
    far, local = (as_store(x) for x in (dd.from_pandas(table, npartitions=3), table))
    assert far.schema == local.schema and len(far.schema) == 1
    table = pd.DataFrame({"x_min": x, "x_max": x + 1})
    table.loc[
        np.setdiff1d(range(20_005, 20_020), pick_rows(30_000, 10_000, None)[0])[0], "x_max"
    ] = -99
    with pytest.raises(ValueError, match=r"partition that starts at row 20000.*unordered"):
        FuzzyWassCMeans().fit(dd.from_pandas(table, npartitions=3))


def test_a_worker_killed_mid_fit(client, monkeypatch):
    combined, sweeps, victim = stores.reduce, [], min(client.run(os.getpid).values())

    def combine_and_kill(*arguments):
        sweeps.append(combined(*arguments))
        if len(sweeps) == 3:
            os.kill(victim, signal.SIGKILL)
        return sweeps[-1]

    monkeypatch.setattr(stores, "reduce", combine_and_kill)
    chunks = da.from_array(ARRAY, chunks=(1000, 8, 3)).persist()
    far, local = (
        FuzzyWassCMeans(3, random_state=0, tol=0, max_iter=8).fit(x) for x in (chunks, ARRAY)
    )
    client.wait_for_workers(2)
    assert len(sweeps) == 9 and victim not in client.run(os.getpid).values()
    assert_same_fit(far, local)


def test_the_mixture_and_the_monitor_take_dask():
    centers = blobs([150] * 3, 3)[0]
    table, weights = pd.DataFrame(centers, columns=list("abc")), 1 + np.arange(450) % 3
    frame = dd.from_pandas(table, npartitions=3)
    far, local = (
        fw.FuzzyWassMixture(random_state=0).fit(x, sample_weight=weights) for x in (frame, table)
    )
    assert far.n_clusters_ == 3 and np.array_equal(
        far.outlier_cells_.compute(), local.outlier_cells_
    )
    np.testing.assert_allclose(far.membership_, local.membership_, atol=1e-8)
    assert pickle.loads(pickle.dumps(far)).summary() == local.summary()
    monitor = fw.Monitor(FuzzyWassCMeans(3), random_state=0).fit(table)
    assert np.array_equal(monitor.p_values(frame).compute(), monitor.p_values(table))
