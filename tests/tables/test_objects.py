"""Finding the object: rows that are gathered, long tables that are noticed, and the rows' names."""

import io
import pickle
import shlex
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from sklearn.metrics import adjusted_rand_score

import fuzzy_wass as fw
from fuzzy_wass._command import main
from fuzzy_wass._data.fuzzy_data import reading_counts
from fuzzy_wass._tables.reporting import original_columns

RAW = Path(__file__).parent / "raw"  # invented, each after a kind of public file
FORECASTS, FILLS = RAW / "01_quantiles_in_rows.csv", RAW / "02_repeated_readings.csv"


def read(text, **options):
    return fw.read_table(io.StringIO(text), **options)


def noise(*shape):
    return np.random.default_rng(0).normal(50, 5, shape).round(2)


def crossed(**levels):
    return pd.MultiIndex.from_product(levels.values(), names=levels).to_frame(index=False)


def advised(source):
    """The options of the first remedy of the one warning that a source draws."""
    with pytest.warns(UserWarning) as heard:
        X = fw.read_table(source)
    assert len(heard) == 1
    return X.reading.problems[0].remedies[0].options


def test_quantiles_in_rows_become_one_variable():
    assert advised(FORECASTS) == {"by": "depot"}
    X = fw.read_table(FORECASTS, by="depot")
    wide = pd.read_csv(FORECASTS).pivot(index="depot", columns="quantile", values="value")
    assert X.schema[0].levels == tuple(wide.columns) and np.array_equal(X.matrix, wide)
    labels = fw.FuzzyWassMixture(random_state=0).fit(X).labels_
    assert np.bincount(labels).tolist() == [15, 15]


@pytest.mark.parametrize(
    ("name", "levels"),
    [
        ("tau", [0.1, 0.5, 0.9]),
        ("nivel", [0.1, 0.5, 0.9]),
        ("Perzentil", [10, 50, 90]),
        ("stat", ["p10", "median", "p90"]),
        ("bound", ["lower", "mean", "upper"]),
        ("Kennzahl", ["Minimum", "Mittelwert", "Maximum"]),
    ],
)
def test_other_levels_in_any_order(name, levels):
    cells = np.sort(noise(12, 3))
    long = crossed(Ort=list("abcd"), horizon=[1, 2, 3], **{name: levels}).assign(Wert=cells.ravel())
    long = long.sample(frac=1, random_state=0)[["Wert", name, "Ort", "horizon"]]
    assert advised(long) == {"by": ["Ort", "horizon"]}
    X = fw.read_table(long, by=["Ort", "horizon"])
    assert np.array_equal(X.to_frame().sort_index(), cells)


def test_a_hubs_point_forecasts_are_left_out_and_crossings_are_named():
    levels = [None, 0.025, 0.25, 0.5, 0.75, 0.975]
    hub = crossed(target=["1 wk", "2 wk"], location=["01", "02", "US"], quantile=levels)
    hub["type"] = np.where(hub["quantile"].isna(), "point", "quantile")
    hub["value"] = np.sort(noise(6, 6)).ravel()
    X = read(hub.to_csv(index=False), **advised(io.StringIO(hub.to_csv(index=False))))
    assert X.shape == (6, 1) and X.index[0] == ("1 wk", "01") and "Left out 6 rows" in X.reading
    hub.loc[2, "value"] = 0
    with pytest.raises(ValueError, match=r"1 wk 01.*unordered.*q0.25 = 0.*unordered='swap'"):
        fw.read_table(hub, by=["target", "location"])
    hub.loc[2, "value"] = hub.value[1]
    with pytest.raises(ValueError, match=r"Rows 1 and 19 both give 'value' of one object"):
        fw.read_table(hub.assign(value=hub["quantile"]), by="location")


@pytest.mark.parametrize("quantiles", [None, [0.25, 0.75], [0, 0.25, 0.5, 0.75, 1]])
def test_readings_are_gathered_as_from_samples_gathers_them(quantiles):
    X = fw.read_table(FILLS, by="batch", quantiles=quantiles)
    assert fw.from_samples(pd.read_csv(FILLS), "batch", quantiles=quantiles) == X
    assert X.shape == (40, 1) and (reading_counts(X) == 6).all()


def test_the_stuck_batch_is_flagged():
    assert advised(FILLS) == {"by": "batch"}
    X = fw.read_table(FILLS, by="batch")
    assert X.index[fw.FuzzyWassMixture(random_state=0).fit(X).outliers_].tolist() == [17]


@pytest.mark.parametrize(
    ("long", "by"),
    [
        (crossed(Charge=range(101, 106), Zeit=[0, 0.5, 2]), "Charge"),
        (crossed(wave=[1, 2, 3], pid=[f"p{k}" for k in range(9)]), "pid"),
        (crossed(kiln=range(1, 13), shelf=list("ABC")), "kiln"),
        (crossed(date=["2030-01-01", "2030-01-02"], sensor_id=[4, 9, 17]), "sensor_id"),
    ],
    ids=str,
)
def test_other_long_tables_are_noticed_and_their_counters_are_no_variables(long, by):
    long = long.assign(y=noise(len(long)))
    assert advised(long) == {"by": by}
    assert fw.read_table(long, by=by).variables == ["y"]


@pytest.mark.parametrize(
    "columns",
    [
        {"species": np.repeat(list("abcdefghij"), 6)},
        {"colour": np.repeat(["red", "green", "blue"], 20)},
        {"make": np.random.default_rng(0).choice(list("abcdefghijkl"), 60)},
        {"name": [f"n{k}" for k in range(60)], "site": np.resize(list("ABC"), 60)},
    ],
    ids=lambda x: "+".join(x),
)
def test_a_category_does_not_make_a_table_long(columns):
    assert fw.read_table(pd.DataFrame(columns).assign(x=noise(60), y=noise(60) ** 2)).shape == (
        60,
        2,
    )


def test_variables_in_rows_are_spread_and_never_pooled():
    long = crossed(well=list("ABCD"), Parameter=["lead", "iron"]).assign(Result=noise(8), depth=7)
    assert advised(long.drop(columns="depth")) == {"by": "well"}
    X = fw.read_table(long, by="well")
    assert X.kinds == {"lead": "crisp", "iron": "crisp"} and np.array_equal(X.matrix, noise(4, 2))
    twice = fw.read_table(pd.concat([long, long.assign(Result=noise(8) + 2)]), by="well")
    assert np.allclose(twice.center, noise(4, 2) + 1) and (reading_counts(twice) == 2).all()


@pytest.mark.parametrize("pattern", ["rep{}", "Messung {}", "OD_rep{}", "Trial {} (s)"])
def test_replicates_across_columns(pattern):
    cells = noise(8, 6)
    cells[0, 2] = np.nan
    wide = pd.DataFrame(cells, columns=[pattern.format(k + 1) for k in range(6)])
    wide.insert(0, "well", list("AABBCCDD"))
    assert advised(wide[1::2]) == {"form": "replicates"}
    X = fw.read_table(wide, form="replicates")
    assert np.allclose(X.matrix.T, [f(cells, axis=1) for f in (np.nanmin, np.nanmean, np.nanmax)])
    pooled = fw.read_table(wide, by="well", quantiles=[0.1, 0.5, 0.9])
    assert np.allclose(pooled.center.ravel(), np.nanmedian(cells.reshape(4, 12), axis=1))
    assert reading_counts(pooled).ravel().tolist() == [11, 12, 12, 12]


def test_fuzzy_readings_and_the_order_of_objects():
    X = read("day,t_min,t_max,lead\nTue,1,5,<0.2\nMon,0,2,3\nTue,3,9,0.5\n", by="day")
    assert X.index.tolist() == ["Tue", "Mon"]
    assert X.matrix.tolist() == [[1, 4.5, 9, 0, 0.3, 0.5], [0, 1, 2, 3, 3, 3]]


def test_counts_survive_selection_and_join():
    readings = pd.DataFrame({"lot": [1, 1, 1, 2], "a": [1, 2, 3.5, 4], "b": [1, None, 2.5, 3]})
    X = fw.from_samples(readings, "lot")
    both = X.join(fw.FuzzyData.from_vertices([1, 2], variables="c", index=X.index))
    np.testing.assert_array_equal(reading_counts(both), [[3, 2, np.nan], [1, 1, np.nan]])
    assert reading_counts(both[[1, 0], ["b", "a"]]).tolist() == [[1, 1], [2, 3]]
    model = fw.FuzzyWassCMeans(1).fit(X)
    assert reading_counts(model.intake_.data(X[["b", "a"]])).tolist() == [[3, 2], [1, 1]]
    assert reading_counts(fw.FuzzyData.from_vertices([1])) is None


@pytest.mark.parametrize(
    ("path", "flags", "key"),
    [(FORECASTS, "--by depot", "depot"), (FILLS, "--by batch --quantiles 0.1,0.5,0.9", "batch")],
)
def test_a_saved_model_gathers_the_next_file(path, flags, key, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert main([str(path), *shlex.split(f"{flags} --seed 0 --save m.json -o fit.csv")]) == 0
    long, fit = pd.read_csv(path), pd.read_csv("fit.csv", index_col=key)
    two = long[long[key].isin(fit.index[[1, -1]])].iloc[::-1, ::-1]
    two.to_csv("next.csv", index=False)
    for repeated in ("", flags):
        assert main(shlex.split(f"next.csv --load m.json -o new.csv {repeated}")) == 0
        new = pd.read_csv("new.csv", index_col=key)
        np.testing.assert_allclose(new.membership_0, fit.membership_0[new.index])
    assert len(new) == 2 and fw.load("m.json").predict(two).tolist() == new.cluster.tolist()
    two.drop(columns=key).to_csv("next.csv", index=False)
    assert main(["next.csv", "--load", "m.json"]) == 2
    assert f"gathers rows by the column {key!r}" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"by": "nope"}, "by= names 'nope'"),
        ({"by": []}, "at least one"),
        ({"by": "batch", "index": "batch"}, "cannot be given too"),
        ({"quantiles": [0.1, 0.9]}, "needs by="),
        ({"by": "batch", "quantiles": [0.9, 0.1]}, "ascending"),
    ],
)
def test_a_mistaken_option_is_refused(options, message):
    with pytest.raises(ValueError, match=message):
        fw.read_table(FILLS, **options)


@pytest.mark.parametrize("step", [1, -1])
def test_rows_are_named_by_all_the_columns_that_tell_them_apart(step):
    X = fw.read_table(pd.read_csv(RAW / "03_key_of_several_columns.csv").iloc[:, ::step])
    assert X.index.names[::step] == ["district", "sex", "age", "year"] and X.index.is_unique
    worst = fw.FuzzyWassMixture(1, random_state=0).fit(X).outlier_weights_.argmax()
    assert X.index[worst][::step] == ("Zone D", "Male", "5-9 years", 2023)


def test_background_that_is_unique_by_accident_names_no_rows():
    rng = np.random.default_rng(1)
    background = {f"b{k}": rng.choice([f"{x}{k}" for x in "abcdefgh"], 20) for k in range(5)}
    frame = pd.DataFrame({"t_min": noise(20), "t_max": noise(20) + 1} | background)
    assert fw.read_table(frame).index.equals(frame.index)


def test_identifiers_with_numbers_in_them():
    X = fw.read_table(RAW / "12_identifiers_with_numbers.csv")
    assert X.index.name == "batch" and X.index[:2].tolist() == ["1+2", "North field 3"]


def test_codes_beside_measurements_are_left_out_or_queried():
    frame = pd.read_csv(RAW / "07_codes_as_measures.csv")
    assert fw.read_table(frame).variables == ["pulse", "glucose"]
    frame.columns = ["id", "ośrodek", "płeć", "dieta A", "dieta B", "tętno", "glukoza", "stan"]
    with pytest.warns(UserWarning, match="may be codes") as heard:
        problem = fw.read_table(frame).reading.problems[0]
    assert len(heard) == 1 and {*problem.columns} >= {"ośrodek", "płeć", "dieta A", "dieta B"}


def test_the_original_columns_line_up_with_the_objects():
    text = "lot,region,note,ml\nb,N,x,1.5\na,S,y,2.5\nb,,z,3.5\n"
    X = read(text, by="lot")
    assert original_columns(X).to_dict("list") == {"lot": ["b", "a"], "region": ["N", "S"]}
    assert original_columns(X, unclustered=True).region.to_dict() == {"b": "N", "a": "S"}
    rows = read(text, index="note", exclude=["lot", "region"])
    assert list(original_columns(rows)) == ["lot", "region", "note", "ml"]
    assert list(original_columns(rows, unclustered=True)) == ["lot", "region"]
    again = pickle.loads(pickle.dumps(rows))
    assert original_columns(again).shape == (3, 0) and again.reading == rows.reading


def test_word_scales_give_the_two_camps():
    X = fw.read_table(RAW / "08_word_scales.csv")
    order = ["Never", "A few times a year", "Monthly", "Weekly", "Daily"]
    assert X.shape == (50, 6) and {tuple(dict(v.ratings)) for v in X.schema} == {tuple(order)}
    labels = fw.FuzzyWassCMeans(random_state=0).fit(X).labels_
    assert adjusted_rand_score(X.center.mean(axis=1) > 3, labels) == 1


def test_a_loggers_clock_is_no_variable_but_a_reaction_time_is():
    log = pd.DataFrame({"time_ms": np.arange(12) * 2004 + np.arange(12) % 3, "t": noise(12)})
    assert fw.read_table(log).variables == ["t"]
    assert fw.read_table(log.assign(time_ms=noise(12)[::-1])).variables == ["time_ms", "t"]
    with pytest.warns(UserWarning, match="may be a counter or a clock"):  # if it is sorted
        assert fw.read_table(log.assign(time_ms=np.sort(noise(12)))).variables == ["time_ms", "t"]


def test_the_advice_on_a_long_table_does_not_exclude_what_names_its_variables():
    long = crossed(well=list("ABCD"), Measure=["lead", "iron"]).assign(Result=noise(8))
    assert advised(long.assign(Units=["mg", "g"] * 4)) == {"by": "well"}


def test_different_assays_are_never_pooled():
    assays = ["sodium", "urea", "sodium", "iron", "zinc", "urea", "ALT", "AST"]
    long = pd.DataFrame({"patient": list("aabbccdd"), "test_name": assays, "result": noise(8)})
    assert fw.read_table(long, by="patient").shape == (4, 6)


def test_nested_age_groups_are_no_variable():
    groups = crossed(year=range(2010, 2020), age=["under 1 year", "under 5 years"])
    data = fw.read_table(groups.assign(deaths=noise(20)))
    assert data.shape == (20, 1) and data.index.names == ["year", "age"]


@pytest.mark.parametrize(
    "names",
    [
        [
            "Percent",
            "Low 95% confidence interval, percent",
            "High 95% confidence interval, percent",
        ],
        ["Share of people", "Lower limit", "Upper limit"],
        ["Schätzung", "Untere Grenze", "Obere Grenze"],
    ],
)
def test_an_estimate_and_its_limits_in_rows_are_one_variable(names, tmp_path):
    frame = crossed(area=list("ABCDEFGH"), indicator=["Smoking", "Sport"], row=names)
    wide = noise(16, 1) + np.array([0, -2, 3])
    frame["VALUE"] = wide.ravel()
    assert advised(frame) == {"by": ["area", "indicator"]}
    X = fw.read_table(frame, by=["area", "indicator"])
    assert X.variables == names[:1] and np.allclose(X.matrix, wide[:, [1, 0, 2]])
    fw.save(fw.FuzzyWassMixture(1).fit(X), tmp_path / "model.json")
    assert len(fw.load(tmp_path / "model.json").predict(frame[:6])) == 2


def test_low_and_high_income_in_rows_stay_two_variables():
    frame = crossed(area=list("ABCDEFGH"), indicator=["Low income", "High income"])
    X = fw.read_table(frame.assign(value=noise(16)), by="area")
    assert X.variables == ["Low income", "High income"]


def test_a_summary_that_repeats_in_each_well_shows_the_object():
    frame = crossed(sample=list("ABCDEF"), tube=list("xyz")).assign(cq_sd=0.1)
    assert advised(frame.assign(cq_mean=np.repeat(noise(6), 3))) == {"by": "sample"}


def test_a_few_treatments_with_six_readings_each_are_offered():
    frame = pd.DataFrame({"od": noise(30), "drug": np.repeat(list("abcde"), 6)})
    assert advised(frame) == {"by": "drug"}


def test_duplicates_are_offered_but_a_before_and_an_after_are_not():
    level, error = noise(20), noise(2, 20) / 20 - 2.5
    frame = pd.DataFrame({"a1": level + error[0], "a2": level + error[1], "mass": noise(3, 20)[2]})
    assert advised(frame) == {"form": "replicates"}
    assert fw.read_table(frame.assign(a2=frame.a1 - 1 + error[1])).shape == (20, 3)


def test_a_category_does_not_name_the_rows():
    frame = pd.DataFrame({"mode": ["day", "night", "day"] * 5, "t_min": 0, "t_max": noise(15)})
    assert list(read(frame.to_csv(index=False)).index) == list(range(15))


def test_limits_in_rows_are_noticed_beside_many_years():
    frame = crossed(land=list("ABCD"), bound=["Lower", "Median", "Upper"])
    years = {str(1990 + k): (noise(12, 4)[k, :, None] + [-1, 0, 2]).ravel() for k in range(12)}
    assert advised(frame.assign(**years)) == {"by": "land"}


def test_the_factor_that_counts_from_one_is_offered_as_the_replicate():
    frame = crossed(crop=["oat", "rye"], salt=[0, 50, 100], dish=[1, 2, 3, 4], day=[0, 2, 5])
    assert advised(frame.assign(height=noise(72))) == {"by": ["crop", "salt", "day"]}


def test_the_count_that_runs_within_a_replicate_numbers_the_readings():
    frame = crossed(species=list("abc"), replicate=[1, 2, 3], leaf=[1, 2, 3, 4])
    assert advised(frame.assign(mm=noise(36))) == {"by": ["species", "replicate"]}


def test_the_objects_are_the_finest_blocks_of_rows():
    frame = crossed(plot=range(1, 7), Teil=list("ABCD"), corner=["NW", "NE", "SW", "SE", "mid"])
    frame = frame.assign(moisture=noise(120))
    assert advised(frame) == {"by": ["plot", "Teil"]}
    frame["name"] = frame["plot"].astype(str) + frame.Teil
    assert advised(io.StringIO(frame.to_csv(index=False))) == {"by": "name"}


def test_a_law_that_changes_in_a_few_states_does_not_split_them():
    frame = crossed(state=[f"s{k}" for k in range(12)], year=range(2001, 2008))
    law = np.where(frame.state.isin(["s3", "s8"]) & (frame.year > 2003), "yes", "no")
    assert advised(frame.assign(law=law, rate=noise(84))) == {"by": "state"}


def test_the_treatments_of_an_object_are_no_ratings():
    frame = crossed(pot=[f"p{k}" for k in range(12)], leaf=list("xyz")).assign(mm=noise(36))
    frame["stress"] = np.repeat(["Control", "Low", "Medium", "Severe"], 9)
    frame["water"] = frame["water2"] = np.repeat(["dry", "wet", "flooded"], 12)
    assert fw.read_table(frame, by="pot").variables == ["mm"]


def test_blocks_of_any_size_under_a_code_are_offered():
    sizes = np.random.default_rng(0).integers(4, 15, 12)
    frame = pd.DataFrame({"strain code": np.repeat(7 * np.arange(12)[::-1] + 600, sizes)})
    frame["alias"] = np.repeat(["5", "50", "95", *"abcdefghi"], sizes)
    frame["growth"] = noise(len(frame))
    assert advised(frame) == {"by": "strain code"}
    assert fw.read_table(frame, by="strain code").shape == (12, 1)


def test_a_sample_that_counts_within_each_treatment_is_no_object():
    frame = crossed(host=list("abc"), strain=list("wxyz"), sample=[1, 2, 3, 4])
    assert advised(frame.assign(cfu=noise(48))) == {"by": ["host", "strain"]}


def test_a_count_that_starts_again_numbers_the_readings_of_each_block():
    blocks = crossed(species=list("abcde"), meadow=["north", "south"], ind=range(1, 13))
    assert advised(blocks.assign(height=noise(120))) == {"by": ["species", "meadow"]}


def test_subjects_that_are_numbered_again_in_each_condition_stay_the_objects():
    frame = crossed(condition=list("abcdefghi"), subject=range(1, 21))
    assert advised(frame.assign(ms=noise(180))) == {"by": "subject"}


def test_rows_with_no_key_are_not_pooled_in_silence():
    with pytest.warns(UserWarning, match="2 rows with no 'lot' are gathered into one"):
        assert len(read("lot,ml\na,1.5\n,2.5\na,3.5\n,4.5\n", by="lot")) == 2


def test_a_table_of_totals_keeps_its_rows():
    frame = crossed(age=list("abcd"), sex=["Frauen", "Männer", "Gesamt"], school=["Gesamt"])
    assert len(read(frame.assign(low=noise(12), high=noise(12) + 1).to_csv(index=False))) == 12


def test_a_few_readings_on_each_of_many_days_are_offered():
    days = pd.date_range("2030-01-01", periods=12).repeat(np.resize([3, 9, 5, 14], 12))
    assert advised(pd.DataFrame({"date": days, "dose": noise(len(days))})) == {"by": "date"}


def test_the_wells_of_a_plate_are_replicates_and_those_in_the_ground_are_objects():
    plate = crossed(sample=[f"s{k}" for k in range(8)], copy=range(3), gene=["ACTB", "IL6"])
    wells = [f"{'ABCD'[k // 6]}{k % 6 + 1}" for k in range(24)]
    plate = plate.assign(well=np.repeat(wells, 2), Cq=noise(48)).drop(columns="copy")
    assert advised(plate[["well", "sample", "gene", "Cq"]]) == {"by": "sample"}
    assert advised(plate.drop(columns="sample")) == {"by": "well"}


def ovens(names, spread=0.0, sizes=None):
    """Three to seven readings of each of some ovens, which differ by ``spread``."""
    rng = np.random.default_rng(0)
    sizes = rng.integers(3, 8, len(names)) if sizes is None else sizes
    heat = rng.normal(np.repeat(rng.normal(220, spread, len(names)), sizes), 2)
    return pd.DataFrame({"piec": np.repeat(names, sizes), "heat": heat.round(1)})


def shuffled(frame):
    return frame.sample(frac=1, random_state=0).iloc[:, ::-1].reset_index(drop=True)


NUMBERED, WORDED = np.arange(101, 121), [f"K-{k}" for k in range(20)]


@pytest.mark.parametrize(
    "frame",
    [
        ovens(NUMBERED),
        ovens(WORDED),
        ovens(WORDED[:6]),
        shuffled(ovens(NUMBERED, sizes=4)),
        shuffled(ovens(NUMBERED, spread=9)),
        shuffled(ovens(WORDED, spread=9)),
        shuffled(ovens(1003 + 137 * np.arange(20))),
    ],
    ids=["blocks", "named blocks", "few blocks", "equal", "agreeing", "named agreeing", "serials"],
)
def test_objects_are_noticed_under_any_name_and_in_any_order(frame):
    assert advised(frame) == {"by": "piec"}


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("names", [NUMBERED, WORDED[:5]], ids=["numbers", "a few names"])
def test_a_count_within_the_objects_is_noticed_in_any_order(names, first):
    frame = ovens(names)
    frame["pomiar"] = frame.groupby("piec").cumcount() + first
    frame["who"] = np.random.default_rng(1).choice(["Ann", "Bo", "Cy"], len(frame))
    assert advised(shuffled(frame)) == {"by": "piec"}


def test_the_seeds_of_a_benchmark_are_its_replicates():
    runs = crossed(method=list("abcd"), size=[100, 1000, 10000], seed=range(10))
    assert advised(runs.assign(ms=noise(120))) == {"by": ["method", "size"]}


def test_a_measurement_that_ties_and_drives_another_names_no_objects():
    rng = np.random.default_rng(0)
    age = rng.integers(20, 40, 120)
    frame = pd.DataFrame({"age": age, "pay": (2 * age + rng.normal(0, 1, 120)).round(1)})
    assert fw.read_table(frame).shape == (120, 2)


@pytest.mark.parametrize("levels", [[10, 50, 90], [5, 25, 50, 75, 95]])
def test_percentages_that_mirror_each_other_are_levels_under_any_name(levels):
    frame = crossed(sklep=list("abcdef"), poziom=levels)
    frame["popyt"] = np.sort(noise(6, len(levels))).ravel()
    assert advised(frame) == {"by": "sklep"}
    assert np.array_equal(fw.read_table(frame, by="sklep").matrix.ravel(), frame.popyt)


def test_doses_in_equal_steps_are_no_levels():
    frame = crossed(pot=list("abcdef"), dose=range(10, 100, 10))
    frame["mm"] = np.sort(noise(6, 9)).ravel()
    assert fw.read_table(frame, by="pot").kinds == {"mm": "triangle"}


@pytest.mark.parametrize("names", [["1", "2", "3"], ["m3", "m1", "m2"]])
def test_replicates_under_bare_numbers_or_out_of_order_are_offered(names):
    frame = pd.DataFrame(noise(12, 1) + noise(12, 3) / 50, columns=names).round(2)
    frame.insert(0, "vial", [f"v{k}" for k in range(12)])
    assert advised(io.StringIO(frame.to_csv(index=False))) == {"form": "replicates"}


def test_a_numbering_names_the_rows_wherever_it_stands():
    frame = pd.DataFrame({"mass": noise(30), "nr": np.random.default_rng(0).permutation(30) + 1})
    X = fw.read_table(frame)
    assert X.variables == ["mass"] and X.index.tolist() == frame.nr.tolist()


def test_a_warning_of_a_long_table_does_not_hide_why_nothing_was_read():
    with pytest.raises(ValueError, match=r"^No column holds numbers"):
        fw.read_table(crossed(subject=list("abcdefghi"), side=list("xyz")))


def test_a_measurement_whose_name_mentions_a_thing_names_no_objects():
    price = np.random.default_rng(0).poisson(30, 200)
    assert fw.read_table(pd.DataFrame({"unit_price": price, "sold": noise(200)})).shape == (200, 2)


def test_long_blocks_of_one_measurement_are_offered_but_classes_of_several_are_not():
    frame = ovens(WORDED[:6], sizes=[30, 42, 43, 26, 23, 21])
    assert advised(frame) == {"by": "piec"}
    assert len(fw.read_table(frame.assign(draught=noise(185)))) == 185


def test_doses_with_decimals_are_not_pooled_with_their_replicates():
    frame = crossed(strain=list("abc"), ppm=[100, 10, 1, 0.1, 0], replicate=[1, 2, 3])
    assert advised(frame.assign(growth=noise(45))) == {"by": ["strain", "ppm"]}


def test_replicates_need_no_header():
    X = read("a,1.5,2.5,2.0\nb,4.5,3.5,4.0\n", form="replicates")
    assert X.matrix.tolist() == [[1.5, 2, 2.5], [3.5, 4, 4.5]]


def test_a_category_names_no_respondents():
    words = np.array(["Disagree", "Neither", "Agree", "Strongly agree"])
    frame = pd.DataFrame({"origin": list("abcde") * 6})
    frame[["q", "r"]] = words[np.random.default_rng(0).integers(4, size=(30, 2))]
    assert fw.read_table(frame).index.tolist() == list(range(30))


def test_the_estimates_of_subgroups_are_not_offered_for_pooling():
    frame = crossed(outcome=["known", "new"], variable=["sex", "age", "race"], k=[0, 1])
    frame["level"] = frame.variable + frame.outcome.str[0] + frame.pop("k").map({0: " a", 1: " b"})
    assert len(fw.read_table(frame.assign(lower=noise(12), upper=noise(12) + 1))) == 12
