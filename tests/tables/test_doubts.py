"""Nothing that is no measurement is clustered in silence, and one command settles every doubt."""

import io
import shlex

import numpy as np
import pandas as pd
import pytest

import fuzzy_wass as fw
from fuzzy_wass._command import main

N = 36


def noise(n=N, seed=0):
    return np.random.default_rng(seed).normal(50, 5, n).round(2)


def whole(low, high, seed=0):
    return np.random.default_rng(seed).integers(low, high + 1, N)


def crossed(**levels):
    return pd.MultiIndex.from_product(levels.values(), names=levels).to_frame(index=False)


def read(text, **options):
    return fw.read_table(io.StringIO(text), **options)


@pytest.fixture
def follow(tmp_path, capsys):
    """Run the command on a table, then the command that it ends with, which must draw no warning."""

    def run(table):
        path = tmp_path / "table.csv"
        text = table if isinstance(table, str) else table.to_csv(index=False)
        path.write_text(text, encoding="utf-8")
        main([str(path), "--inspect"])
        flags = shlex.split(capsys.readouterr().err.splitlines()[-1])[1:]
        assert main(flags) == 0
        out, err = capsys.readouterr()
        assert not err
        return flags[2:], out[out.index("\nRead ") :]

    return run


SHUFFLED = np.random.default_rng(0).permutation(N)
IMPOSTORS = {
    "matricola": (SHUFFLED + 1, "an identifier"),
    "Column 9": (98_000 + 17 * SHUFFLED, "an identifier"),
    "CASEID": (whole(100, 900), "an identifier"),
    "contact": (6 * 10**9 + 10**8 * SHUFFLED + whole(0, 999), "an identifier"),
    "s": (np.arange(N) / 8, "a counter or a clock"),
    "millis": (np.cumsum(whole(50, 4000)), "a counter or a clock"),
    "Woche": (np.sort(whole(1, 150)), "a counter or a clock"),
    "Dosis": (np.resize([0, 2.5, 40], N), "design"),
    "gps_lat": (noise(seed=3), "a position"),
    "method_detection_limit": (whole(1, 4) / 10, "a limit"),
    "both": ((noise() + noise(seed=1)).round(2), "a total"),
}


@pytest.mark.parametrize("name", IMPOSTORS)
def test_numbers_with_another_purpose_are_queried(name):
    values, look = IMPOSTORS[name]
    frame = pd.DataFrame({"a": noise(), "b": noise(seed=1), name: values})
    with pytest.warns(UserWarning, match=f"'{name}'.*may be.*{look}.*exclude=") as heard:
        assert fw.read_table(frame).variables == ["a", "b", name]
    assert len(heard) == 1


def test_measurements_are_not_queried():
    columns = {
        "pulse": whole(55, 95),
        "income": np.sort(whole(20_000, 90_000)),
        "hPa": whole(1005, 1020),
        "lipid": whole(100, 300),
        "N": noise(),
        **{f"q{k}": whole(1, 4, seed=k) for k in (5, 6, 7)},
    }
    assert fw.read_table(pd.DataFrame(columns)).variables == list(columns)


def test_a_category_does_not_name_the_rows():
    frame = pd.DataFrame({"island": np.resize(["Foula", "Unst"], 60), "mass": noise(60)})
    frame["bill"] = noise(60, 1)
    assert fw.read_table(frame).index.name is None
    assert fw.read_table(frame.rename(columns={"island": "run"})).index.name == "run"


def test_long_measurements_in_a_narrow_range_are_no_identifiers():
    points = np.random.default_rng(0).normal(350_000, 2000, (1000, 2)).round()
    assert (
        fw.read_table(pd.DataFrame(points, columns=["x", "y"]).assign(z=noise(1000))).shape[1] == 3
    )


def test_a_time_of_day_and_a_platforms_timers_are_no_data():
    X = read("Datum,Uhrzeit,t\n01.02.2030,8:40,1.5\n01.02.2030,9:10,2.5\n")
    assert X.index.names == ["Datum", "Uhrzeit"]
    timers = {f"Q1_{x}": noise(seed=len(x)) for x in ("First Click", "Last Click", "Page Submit")}
    assert fw.read_table(pd.DataFrame({"Progress": 100, **timers, "Q2": noise()})).shape == (N, 1)


def test_the_count_and_the_mean_beside_quantiles_are_not_offered():
    X = fw.read_table(pd.DataFrame(noise().reshape(-1, 3), columns=list("abc")).describe().T)
    assert X.shape == (3, 1) and "include" not in X.reading


def test_an_estimate_goes_with_its_margin_of_error():
    X = read("area,Rent Estimate,Rent Margin of Error\na,900,40\nb,1150,65\n")
    assert X.variables == ["Rent"] and X.matrix.tolist() == [[900, 40], [1150, 65]]


@pytest.mark.parametrize("name", ["Replicate", "Wdh", "rep_no"])
def test_a_column_of_replicates_finds_the_objects(name, follow):
    long = crossed(strain=["wt", "mutant"], hours=[0, 2, 8, 24], **{name: [1, 2, 3]})
    flags, report = follow(long.assign(density=noise(24)))
    assert flags == ["--by", "strain,hours"] and "8 objects and 1 variable" in report


def test_numbered_columns_that_agree_are_offered_as_replicates(follow):
    wide = pd.DataFrame({f"Abs {k}": noise() + noise(seed=k) / 50 for k in (1, 2, 3)})
    assert follow(wide)[0] == ["--form", "replicates"]


def test_the_units_show_which_column_names_the_variables(follow):
    long = crossed(well=list("ABCDEF"), Stoff=["Blei", "Zink", "Nitrat"])
    long = long.assign(Wert=noise(18), Einheit=["µg/L", "µg/L", "mg/L"] * 6, dilution=noise(18, 1))
    flags, report = follow(long)
    assert flags == ["--by", "well"] and "6 objects and 3 variables" in report


def test_the_command_of_a_refusal_also_settles_the_warnings_behind_it(follow):
    long = crossed(Sample=list("abcdef"), Target=["ACTB", "IL6"], well=[0, 0])
    flags, report = follow(long.drop(columns="well").assign(Cq=["Undetermined", *noise(23)]))
    assert flags == ["--by", "Sample", "--missing", "Undetermined"] and "2 variables" in report


def test_dashes_can_be_given_as_the_missing_mark(follow):
    assert follow("a,b\n1.5,2\n--,3\n4.5,7\n")[0] == ["--missing=--"]


def test_three_bare_levels_are_offered_as_quantiles(follow):
    wide = pd.DataFrame({"0.1": noise() - 2, "0.5": noise(), "0.9": noise() + 3})
    assert "triangle" in follow(wide)[1]


@pytest.mark.parametrize("mark", ["<LOD", "< LOQ", "bdl", "Not detected"])
def test_a_result_below_an_unstated_limit_lies_below_the_least_one(mark):
    X = read(f"well;lead;iron\nA;0,7;31\nB;{mark};12\nC;1,9;20\n")
    assert X["lead"].matrix.tolist() == [[0.7, 0.7], [0, 0.7], [1.9, 1.9]] and X.shape == (3, 2)


def test_one_range_among_plain_answers_does_not_push_other_numbers_out():
    X = fw.read_table(pd.DataFrame({"sleep": ["7-8", *whole(4, 9)[1:]], "mass": noise()}))
    assert X.kinds == {"sleep": "interval", "mass": "crisp"}


REGIONS = "".join(f"R{k},{k * k + 3},{40 - 3 * k}\n" for k in range(8))


@pytest.mark.parametrize(
    "rows",
    [
        f"Total,164,236\n{REGIONS}",
        f"{REGIONS}World,164,236\n",
        f"{REGIONS}Year,20.5,29.5\n",
        f"{REGIONS}\nFigures are provisional\n1. Includes visitors\n",
        REGIONS.replace("R4", "area,men,women\nR4"),
    ],
    ids=["first", "named", "mean", "notes", "header"],
)
def test_rows_that_are_no_objects_are_left_out_and_stated(rows):
    X = read(f"area,men,women\n{rows}")
    assert X.index.tolist() == [f"R{k}" for k in range(8)] and "Left out " in X.reading


def test_a_doubtful_total_can_be_left_out(follow):
    flags, report = follow(f"area,men,women\n{REGIONS}Gesamt,500,700\n")
    assert flags == ["--missing", "Gesamt"] and "Read 8 rows" in report
    frame = pd.DataFrame({"k": ["a", "Total", "b"], "x": [1.5, 9, 2.5]})
    assert fw.read_table(frame, missing="Total").index.tolist() == ["a", "b"]


LOG = "".join(f"2030-01-01 0{k}:00,{k % 3}.5,{k * k % 7},{9 - k % 4}\n" for k in range(8))


@pytest.mark.parametrize(
    "head",
    [
        "lat,lon,elevation,zone\n59.9,10.7,23,UTC\n\nwhen,a,b,c\n",
        "when,a,b,c\nWhen was it?,How warm?,How wet?,How windy?\n",
        "TOA5,hut,CR1000,4711,OS,main\nwhen,a,b,c\nTS,Deg C,%,m/s\n,Avg,Smp,WVc\n",
    ],
    ids=["settings", "questions", "logger"],
)
def test_rows_around_the_header(head):
    assert read(head + LOG) == read("when,a,b,c\n" + LOG)


def test_columns_between_spaces():
    assert read("k  a    b\nx  1.5  2\ny  3    4.5\n") == read("k,a,b\nx,1.5,2\ny,3,4.5\n")


def test_a_file_with_no_header_is_read_on_request(follow):
    flags, report = follow(LOG)
    assert flags == ["--form", "crisp"] and "8 rows and 3 variables" in report


def test_triplicates_under_any_name_are_noticed(follow):
    frame = pd.DataFrame({"Buffer": np.repeat(list("ABCDE"), 3), "activity": noise(15)})
    assert follow(frame)[0] == ["--by", "Buffer"]


def test_a_statistics_offices_period_names_the_rows():
    long = crossed(FLOW=["X(1.0)"], geo=["AT", "BE"], TIME_PERIOD=[2019, 2020])
    X = fw.read_table(long.assign(OBS_VALUE=noise(4)))
    assert X.variables == ["OBS_VALUE"] and X.index.names[-2:] == ["geo", "TIME_PERIOD"]


def long_results(sizes):
    frame = crossed(Bach=list("ABCD"), Jahr=[2021, 2022, 2023], Stoff=["Cd", "Cu", "Fe"])
    return frame.assign(Gehalt=(noise() * np.resize(sizes, N)).round(3))


def test_names_before_results_of_unlike_sizes_are_variables(follow):
    frame = long_results([0.01, 1, 300])
    flags, report = follow(frame)
    assert flags == ["--by", "Bach,Jahr"] and "as 12 objects and 3 variables" in report
    X = fw.read_table(frame, by=["Bach", "Jahr"])
    assert X.matrix.tolist() == frame.Gehalt.to_numpy().reshape(12, 3).tolist()


def test_names_before_results_of_one_size_are_repeated_readings():
    X = fw.read_table(long_results([1, 1.2, 1.5]), by=["Bach", "Jahr"])
    assert X.variables == ["Gehalt"] and X.schema[0].kind == "triangle"


def test_a_setting_of_each_variable_is_no_reading():
    frame = crossed(sample=list("ABCDEF"), detector=["a", "b"], copy=list("xyz"))
    frame = frame.assign(Ct=noise(), cutoff=np.where(frame.detector == "a", 0.2, 0.35))
    assert fw.read_table(frame, by="sample").variables == ["Ct a", "Ct b"]


def questionnaire():
    return pd.DataFrame({f"item {x}": whole(1, 5, seed) for seed, x in enumerate("abcdefg")})


def test_what_stands_beside_numbered_ratings_is_queried(follow):
    frame = questionnaire().assign(recommend=whole(0, 10), Alter=whole(18, 80), Dauer=noise())
    assert follow(frame)[0] == ["--exclude", "Alter,Dauer"]


def test_a_few_cells_below_the_table_are_no_objects():
    text = questionnaire().assign(item_h=whole(1, 5, 9)).to_csv(index=False)
    X = read(text + ",,,,,,,\n,,,,,,Mean of women,3.1\n,,,,,,Mean of men,2.9\n")
    assert X.shape == (N, 8) and "the note 'Mean of men'" in X.reading


def test_a_row_with_few_answers_is_still_an_object():
    text = questionnaire().assign(item_h=whole(1, 5, 9)).to_csv(index=False)
    assert len(read(text + "\n,,,,,,4,3\n")) == N + 1


def test_an_error_is_offered_to_the_column_before_it(follow):
    frame = pd.DataFrame(
        {"rent_paid": noise() * 20, "rent_moe": noise(seed=1), "area": noise(seed=2)}
    )
    assert "rent_paid: triangle (center, spread) from rent_paid, rent_moe" in follow(frame)[1]


def test_several_centres_are_adopted_by_one_command(follow):
    a, b = noise(), noise(seed=1)
    ends = {
        "t_min": a - 9,
        "t_snitt": a,
        "t_max": a + 7,
        "p_min": b - 8,
        "p_snitt": b,
        "p_max": b + 6,
    }
    assert follow(pd.DataFrame(ends))[1].count("triangle") == 2


@pytest.mark.parametrize("seed", range(3))
def test_reversed_items_do_not_spoil_the_order_of_unknown_words(follow, seed):
    words, rng = (
        np.array(["aldrig", "sallan", "ibland", "ofta", "alltid"]),
        np.random.default_rng(seed),
    )
    points = 2 + rng.normal(0, 1.1, (40, 1)) * np.resize([1, -1], 8) + rng.normal(0, 0.6, (40, 8))
    frame = pd.DataFrame(words[points.round().clip(0, 4).astype(int)], columns=list("abcdefgh"))
    assert follow(frame)[0][1] in (",".join(words), ",".join(words[::-1]))


def test_one_answer_has_one_number_and_a_note_may_precede_a_refusal():
    scale = ["1 - Poor", "2 - Fair", "3 - Good", "4 - Excellent", "9 - (DO NOT READ) Refused"]
    frame = pd.DataFrame({x: np.resize(scale, N) for x in "ab"})
    frame = frame.assign(
        c=np.resize(["0 - No", "1 - Yes"], N), d=np.resize(["1 - Yes", "2 - No"], N)
    )
    X = fw.read_table(frame)
    assert X.variables == ["a", "b"] and np.isnan(X.center[4]).all()


def test_numbered_regions_beside_known_ratings_are_queried(follow):
    scale = np.array(["1 - Poor", "2 - Fair", "3 - Good", "4 - Excellent"])
    regions = np.array(["1 - Coast", "2 - Hills", "3 - Plains"])
    frame = pd.DataFrame({"food": scale[whole(0, 3)], "staff": scale[whole(0, 3, 1)]})
    frame = frame.assign(born=regions[whole(0, 2, 2)], lives=regions[whole(0, 2, 3)])
    assert follow(frame)[0] == ["--exclude", "born,lives"]


def test_levels_in_spanish_rise_and_two_unrelated_words_are_no_opposites():
    words = np.array(["Muy baja", "Baja", "Media", "Alta", "Muy alta"])
    X = fw.read_table(pd.DataFrame({"a": words[whole(2, 4)], "b": words[whole(0, 4, 1)]}))
    assert (
        np.argsort(X.center[:, 0], kind="stable").tolist()
        == np.argsort(whole(2, 4), kind="stable").tolist()
    )
    odd = np.array(["Muy dulce", "Dulce", "Seco"])
    with pytest.raises(ValueError, match="ratings="):
        fw.read_table(pd.DataFrame({"a": odd[whole(0, 2)], "b": odd[whole(0, 2, 1)]}))


def test_an_estimate_by_date_with_a_double_dash_is_a_triangle():
    X = read("area,cases by onset date\nA,116 (55 -- 289)\nB,-3 (-12 -- -1)\n")
    assert X.matrix.tolist() == [[55, 116, 289], [-12, -3, -1]]


def test_full_names_beneath_codes_pair_an_estimate_with_its_margin():
    head = "GEO_ID,B1_001E,B1_001M\nGeography,Estimate!!Rent,Margin of Error!!Rent\n"
    X = read(head + "04US12,900,25\n04US13,1100,40\n")
    assert X.variables == ["Rent"] and X.matrix.tolist() == [[900, 25], [1100, 40]]


def test_empty_columns_make_no_variable():
    X = read("id,v,v_low,v_high,flag_low,flag_high\na,2,1,3,,\nb,5,4,7,,\n")
    assert X.variables == ["v"]


def test_the_names_of_objects_are_not_marked_as_missing(follow):
    tanks = np.repeat([*map(str, range(1, 11)), "Long Pond", "Blue Lake"], 3)
    flags, report = follow(pd.DataFrame({"site": tanks, "depth": noise(), "algae": noise(seed=1)}))
    assert flags == ["--by", "site"] and "as 12 objects" in report


def test_a_time_of_day_is_no_pair_of_bounds():
    X = read("top,dose\n9.8(14:30),15(12:19)\n8.9(23:59),21(14:35)\n", include="top")
    assert X.matrix.tolist() == [[9.8, 12, 15, 19], [8.9, 14, 21, 35]]


def test_a_class_of_objects_that_differ_in_size_names_no_variables(follow):
    frame = crossed(animal=[f"a{k}" for k in range(9)], visit=list("wxyz"))
    frame = frame.assign(breed=np.repeat(["mouse", "cat", "horse"], 12))
    frame = frame.assign(mass=(noise() * np.repeat([0.001, 0.1, 10], 12)).round(4))
    assert fw.read_table(frame, by="animal").variables == ["mass"]
    assert follow(frame)[0] == ["--by", "animal"]


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("wavelength", np.cumsum(noise(seed=1) ** 3).round()),
        ("when", 43_000 + np.cumsum(whole(1, 40))),
        ("day", whole(1, 365)),
        ("inst", np.sort(whole(1, 9)) ** 2),
    ],
)
def test_an_axis_or_a_block_of_rows_is_queried(follow, name, values):
    frame = pd.DataFrame({name: values, "mass": noise(), "length": noise(seed=2)})
    assert follow(frame)[0] == ["--exclude", name]


def test_numbers_that_go_one_to_one_with_names_are_queried(follow):
    places = whole(0, 4)
    frame = pd.DataFrame(
        {"mass": noise(), "length": noise(seed=1), "m49": np.array([4, 32, 462, 76, 818])[places]}
    )
    assert follow(frame.assign(land=np.array(list("VWXYZ"))[places]))[0] == ["--exclude", "m49"]


def test_counts_with_a_thin_tail_are_no_codes():
    children = np.random.default_rng(0).permutation(np.repeat(range(5), [8, 15, 9, 3, 1]))
    assert fw.read_table(pd.DataFrame({"mass": noise(), "kids": children})).shape == (N, 2)


def test_a_variable_with_a_handful_of_values_is_queried(follow):
    frame = pd.DataFrame({"mass": noise(), "residue": [0.1, 0.3] + [None] * (N - 2)})
    assert follow(frame)[0] == ["--exclude", "residue"]


def test_a_table_of_statistics_on_its_side_is_queried():
    with pytest.warns(UserWarning, match="transpose"):
        fw.read_table(pd.DataFrame({"a": noise(), "b": noise(seed=1)}).describe())


def test_advice_on_a_variable_does_not_bring_in_a_year(follow):
    frame = pd.DataFrame({"when": whole(2001, 2020), "N": noise()})
    _, report = follow(frame.assign(NL=frame.N - noise(seed=1) / 50, NU=frame.N + 1.5))
    assert "1 variable." in report and "from NL, N, NU" in report


def test_a_percentile_pairs_with_a_limit(follow):
    frame = pd.DataFrame({"p50": noise(6), "p90": noise(6) + 9, "lower_80": noise(6) - 9})
    assert "from lower_80, p50, p90" in follow(frame)[1]


def test_names_among_numbers_are_not_offered_as_missing(follow):
    frame = pd.DataFrame({"mass": noise(), "tank": whole(1, 900).astype(object)})
    frame.loc[:9, "tank"] = list("ABCDEFGHIJ")
    assert follow(frame.assign(tank=frame.tank.replace("[A-J]", r"Lake \g<0>", regex=True)))[0] == [
        "--exclude",
        "tank",
    ]


def test_choices_of_duration_do_not_stop_a_survey(follow):
    choices = ["0-6 months ago", "6 months - 1 year ago", "More than 1 year ago"]
    frame = pd.DataFrame(
        {"when?": choices * 12, "fun": ["Agree", "Disagree", "Strongly agree", "Neutral"] * 9}
    )
    flags, report = follow(frame)
    assert flags == ["--exclude", "when?"] and "5-point" in report


def test_nested_intervals_are_offered_as_quantiles(follow):
    frame = pd.DataFrame({"Forecast": noise()})
    for cover, reach in ((80, 2), (95, 3)):
        frame[f"Lo {cover}"], frame[f"Hi {cover}"] = frame.Forecast - reach, frame.Forecast + reach
    assert "quantiles 0.025, 0.1, 0.5, 0.9, 0.975" in follow(frame)[1]


@pytest.mark.parametrize(
    ("name", "answers"),
    [
        ("Code review", [1, 2, 3, 4, 5]),
        ("Class", ["Very poor", "Poor", "Fair", "Good", "Very good"]),
    ],
)
def test_an_item_with_a_misleading_name_is_offered(follow, name, answers):
    names = ["Pay", name, "Hours", "Tools"]
    frame = pd.DataFrame({x: np.array(answers)[whole(0, 4, k)] for k, x in enumerate(names)})
    assert follow(frame)[0] == ["--include", name]


def test_a_falling_series_of_years_is_no_triangle():
    frame = pd.DataFrame({f"{1990 + k}.5": noise() * 5 - k for k in range(9)})
    assert read(frame.to_csv(index=False)).shape == (N, 9)


def test_selenium_is_no_standard_error():
    assert fw.read_table(pd.DataFrame({"K_ppm": noise(), "Se_ppm": noise(seed=1)})).shape == (N, 2)


def test_a_time_stamp_among_words_is_no_header(follow):
    rows = "".join(f"1/3/2026 17:{k + 10}:50,Cold,Dry,Seated,{x}\n" for k, x in enumerate(noise()))
    assert f"Read {N} rows" in follow(rows)[1]


def test_depths_that_follow_on_do_not_displace_the_assay(follow):
    frame = pd.DataFrame({"FROM": np.arange(N) % 12 * 4, "AU": noise()})
    assert "AU: crisp" in follow(frame.assign(TO=frame.FROM + 4))[1]


def test_a_triangle_with_one_value_is_queried(follow):
    frame = pd.DataFrame({"a_lo": noise() - 9, "a_hi": noise(), "b_lo": None, "b_hi": None})
    frame.loc[3, ["b_lo", "b_hi"]] = 1, 2
    assert follow(frame)[0] == ["--exclude", "b_lo,b_hi"]


def test_months_under_any_name_are_queried(follow):
    months = np.random.default_rng(0).integers(1, 13, 120)
    frame = pd.DataFrame({"mass": noise(120), "modth": months, "length": noise(120, 1)})
    assert follow(frame)[0] == ["--exclude", "modth"]


def test_ticks_that_hold_their_own_number_are_queried(follow):
    ticks = {f"role {x}": np.where(whole(0, 1, k), k + 5, np.nan) for k, x in enumerate("xy")}
    assert follow(pd.DataFrame({"mass": noise(), **ticks}))[0] == ["--exclude", "role x,role y"]


def test_minutes_after_hours_are_a_piece_of_the_date():
    frame = crossed(Hour=range(18), Minute=[0, 30]).assign(light=noise())
    assert fw.read_table(frame).variables == ["light"]


def test_odd_cells_of_a_column_that_is_left_out_are_not_marked_missing(follow):
    frame = pd.DataFrame({x: whole(1, 5, k) for k, x in enumerate("abcdef")})
    frame["age"] = [*whole(18, 70)[1:], "21years"]
    assert follow(frame)[0] == ["--exclude", "age"]


SIDE_COLUMNS = {
    "ticks": ["1", "2,3", "3", "1,4,2,3", "2", "4"] * 6,
    "one tick list": ["1,3,2", *whole(1, 4)[1:]],
    "ticks by spaces": ["1", "2 3", "3", "2"] * 9,
    "hours": ["7-8", "about six", *whole(4, 9)[2:]],
    "grade": ["GPA 3.5", "A+", "4 of 5", "3.2/4", "none yet", "88 points", *noise()[6:]],
    "share": ["70%", *whole(40, 100)[1:]],
}


@pytest.mark.parametrize("name", SIDE_COLUMNS)
def test_a_column_that_is_not_needed_does_not_stop_a_survey(name):
    text = questionnaire().assign(**{name: SIDE_COLUMNS[name]}).to_csv(index=False)
    with pytest.warns(UserWarning, match=f"Left out '{name}'.*Row.*exclude='{name}'"):
        X = read(text)
    assert X.matrix.tolist() == questionnaire().to_numpy().tolist()
    with pytest.raises(ValueError, match=f"Row .* column '{name}'"):
        read(text, include=name)


def test_names_among_numbers_do_not_stop_a_table_of_measurements():
    tanks = [*(f"Lake {x}" for x in "ABCDEFGHIJ"), *whole(1, 900)[10:]]
    frame = pd.DataFrame({"mass": noise(), "length": noise(seed=1), "Becken": tanks})
    with pytest.warns(UserWarning, match="Left out 'Becken'"):
        model = fw.FuzzyWassCMeans(2, random_state=0).fit(frame)
    assert model.predict(frame).tolist() == model.labels_.tolist()


@pytest.mark.parametrize(
    ("frame", "name", "odd"),
    [
        (questionnaire(), "item c", ["lost"]),
        (pd.DataFrame({"mass": noise(), "length": noise(seed=1)}), "mass", ["lost"]),
        (pd.DataFrame({"zinc": noise(), "pH": noise(seed=1)}), "zinc", ["NS", "-", "--", "x"] * 3),
        (
            pd.DataFrame({"result": noise(), "depth": noise(seed=1)}),
            "result",
            [f"ca. {k}" for k in range(9)],
        ),
    ],
    ids=["item", "measurement", "marks", "result"],
)
def test_odd_cells_in_a_needed_column_are_still_an_error(frame, name, odd):
    frame = frame.assign(**{name: [*odd, *frame[name][len(odd) :]]})
    with pytest.raises(ValueError, match=f"Row 0, column '{name}': '{odd[0]}'"):
        fw.read_table(frame)


def test_free_answers_with_ranges_do_not_displace_the_ratings():
    hours = ["2-3", "4", "1-2", "half an hour", "3", "5-7"] * 6
    with pytest.warns(UserWarning, match="Left out 'study'"):
        assert fw.read_table(questionnaire().assign(study=hours)).shape == (N, 7)


def test_pairs_of_ticks_are_not_taken_for_decimal_commas_in_silence(follow):
    frame = questionnaire().assign(meals=["1", "2,3", "3", "1,2", "2", "4"] * 6)
    assert follow(frame)[0] == ["--exclude", "meals"]


@pytest.mark.parametrize(
    "codes",
    [
        np.random.default_rng(0).choice([2, 3, 4, 5, 6], 900, p=[0.7, 0.1, 0.1, 0.05, 0.05]),
        np.random.default_rng(0).integers(101, 105, 900),
        np.random.default_rng(0).integers(83, 93, 900),
        np.random.default_rng(0).choice(50, 900, p=np.random.default_rng(1).dirichlet([1] * 50)),
    ],
    ids=["marital status", "machines", "short years", "states"],
)
def test_codes_that_do_not_start_at_one_are_queried(follow, codes):
    frame = pd.DataFrame({"mass": noise(900), "z9": codes, "length": noise(900, 1)})
    assert follow(frame)[0] == ["--exclude", "z9"]


def test_coarse_and_rounded_measurements_are_no_codes():
    rng = np.random.default_rng(0)
    pressure = rng.normal(125, 12, 900).round()
    pressure = np.where(rng.random(900) < 0.7, 2 * (pressure // 2), pressure)
    frame = pd.DataFrame({"mass": noise(900), "sbp": pressure, "pH": rng.binomial(4, 0.5, 900) + 5})
    assert fw.read_table(frame).shape == (900, 3)


def test_what_stands_beside_ratings_around_zero_is_queried(follow):
    frame = questionnaire() - 3
    assert follow(frame.assign(schooling=whole(1, 4), years=whole(18, 70)))[0] == [
        "--exclude",
        "schooling,years",
    ]


def test_each_interval_is_offered_the_column_nearest_its_middle(follow):
    crude, frame = noise(), pd.DataFrame()
    for name, rate in (("Crude", crude), ("Adjusted", crude + noise(seed=1) / 100)):
        frame[f"{name} deaths"], frame[f"{name} n"] = rate, 1000 * noise(seed=2)
        frame[f"{name} CI lower"], frame[f"{name} CI upper"] = rate - 2, rate + 2
    report = follow(frame)[1]
    assert all(f"{x} CI lower, {x} deaths, {x} CI upper" in report for x in ("Crude", "Adjusted"))


def test_two_nameless_columns_that_keep_their_order_are_offered_as_a_range(follow):
    low = noise()
    rows = pd.DataFrame({"a": low, "b": low + 1}).to_csv(index=False, header=False)
    assert "interval (low, high) from column 1, column 2" in follow(rows)[1]


def test_flags_and_constants_are_not_offered_with_the_measurements(follow):
    frame = pd.DataFrame({x: noise(seed=k) for k, x in enumerate(["rain", "wind", "t_min"])})
    frame = frame.assign(t_max=frame.t_min + 5, sun=noise(seed=7), qc=whole(0, 2), cut=0.28)
    assert follow(frame.drop(columns="qc"))[0] == ["--include", "rain,wind,sun"]
    assert follow(frame)[0] == ["--include", "rain,wind,sun"]


def test_ratings_that_mostly_tie_are_no_vertices():
    same = whole(2, 4)
    frame = pd.DataFrame(
        {"Q3_1": same, "Q3_2": same, "Q3_3": same + (SHUFFLED < 6) - (SHUFFLED > 32)}
    )
    assert fw.read_table(frame).shape == (N, 3)


def test_a_word_of_a_question_does_not_make_a_rating_an_error():
    frame = questionnaire().rename(columns={"item b": "se siente bien"})
    assert fw.read_table(frame).shape == (N, 7)


def test_ends_with_exchanged_names_are_offered_a_swap():
    frame = pd.DataFrame({"pay_high": noise(), "pay_low": noise() + whole(0, 1)})
    with pytest.raises(ValueError, match=r"add unordered='swap'\.$"):
        fw.read_table(frame)


def test_advice_never_reads_a_column_that_it_also_leaves_out(follow):
    frame = pd.DataFrame({"a_lo": noise() - 9, "mitte": noise(), "a_hi": noise() + 5})
    frame = frame.assign(b_lo=None, b_hi=None)
    frame.loc[3, ["b_lo", "b_hi"]] = 1, 2
    assert "1 variable." in follow(frame)[1]


def test_a_few_choices_beside_as_many_ratings_are_not_first_offered_a_scale(follow):
    sides = np.array(["sinistra", "destra", "uguale"])
    frame = questionnaire().iloc[:, :3].assign(**{x: sides[whole(0, 2, ord(x))] for x in "xyz"})
    assert follow(frame)[0] == ["--exclude", "x,y,z"]


def test_a_gloss_after_a_colon_and_a_capital_between_two_ends():
    X = read(
        'food,m\n"Good: tasty",10 A 20\n"Poor: cold",5 a 9\n"Fair: so so",1-2\nVery good,3-7\n'
    )
    assert X.center.tolist() == [[4, 15], [2, 7], [3, 1.5], [5, 5]]


def test_a_rounded_total_with_a_constant_part_is_queried(follow):
    frame = pd.DataFrame({"aroma": noise() / 7, "clean": 10, "body": noise(seed=1) / 7})
    frame["total points"] = frame.sum(axis=1)
    assert follow(frame.round(2))[0] == ["--exclude", "total points"]


def test_a_score_and_a_group_beside_four_items_are_queried(follow):
    items = questionnaire().iloc[:, :4]
    frame = items.assign(cond=whole(0, 1), presence=(items.sum(axis=1) + 6 - 2 * items["item b"]))
    assert follow(frame)[0] == ["--exclude", "cond,presence"]


def test_a_code_that_stops_short_is_queried_but_a_question_amid_the_items_is_not(follow):
    frame = questionnaire() + 2
    frame.insert(3, "I found the system far too complex", whole(1, 3))
    assert follow(frame.assign(schooling=whole(1, 4)))[0] == ["--exclude", "schooling"]


def test_items_that_nobody_marked_down_stay_on_a_scale_around_zero():
    frame = (questionnaire() - 3).assign(enjoyed=whole(0, 2))
    assert fw.read_table(frame).shape == (N, 8)


def test_a_question_of_yes_or_no_does_not_join_those_with_a_maybe():
    words = np.array(["Nein", "Vielleicht", "Ja"])
    frame = pd.DataFrame({x: words[whole(0, 2, k)] for k, x in enumerate("ab")})
    assert fw.read_table(frame.assign(kids=words[2 * whole(0, 1)])).variables == ["a", "b"]


def test_two_age_groups_that_overlap_are_no_variable(follow):
    frame = pd.DataFrame({"ages": ["13-17", "13-15"] * 18, "low": noise(), "high": noise() + 4})
    assert follow(frame)[0] == ["--exclude", "ages"]


@pytest.mark.parametrize("ends", [("Зарплата от", "Зарплата до"), ("cena od", "cena do")])
def test_from_and_to_in_further_languages(ends):
    X = fw.read_table(pd.DataFrame(dict(zip(ends, (noise(), noise() + 9), strict=True))))
    assert [*X.kinds.values()] == ["interval"]


def test_a_centre_that_stands_far_from_its_ends_is_offered(follow):
    frame = pd.DataFrame({"Tmed": noise(), "rain": noise(seed=1) * 9, "sun": noise(seed=2) / 9})
    assert "Tmin, Tmed, Tmax" in follow(frame.assign(Tmin=noise() - 4, Tmax=noise() + 3))[1]


def test_a_name_that_repeats_does_not_make_an_interval():
    assert read("see?,see?,see?,y\n12,45,74,1.5\n12,45,74,2.5\n").shape == (2, 4)


def test_surveymonkeys_second_row_is_known_without_its_first_column():
    X = read(",fun,,easy\n0,Response,Comments?,Response\n1,4,fine,3\n2,5,,1\n")
    assert X.variables == ["fun", "easy"] and X.matrix.tolist() == [[4, 3], [5, 1]]


def test_eastings_are_positions_and_lateral_roots_are_not(follow):
    frame = pd.DataFrame({"Lat_roots": noise(), "easting": 9 * noise(seed=1), "mm": noise(seed=2)})
    assert follow(frame)[0] == ["--exclude", "easting"]


def test_advice_on_a_variable_does_not_bring_in_a_constant(follow):
    frame = pd.DataFrame({"지점": 108, "평균": noise(), "최저": noise() - 3, "최고": noise() + 2})
    assert "1 variable." in follow(frame)[1]


def test_small_numbers_amid_the_background_before_a_grid_are_background(follow):
    grid = pd.DataFrame({f"stats_{k}": whole(1, 5, k) for k in range(1, 13)})
    front = pd.DataFrame({"birth": whole(1, 5), "minutes": whole(0, 300), "overall": whole(1, 5)})
    assert follow(front.join(grid))[0] == ["--exclude", "birth,minutes"]


def test_codes_in_a_small_table_are_queried(follow):
    frame = pd.DataFrame({"mass": noise(14), "length": noise(14, 1), "z9": whole(1, 3)[:14]})
    assert follow(frame)[0] == ["--exclude", "z9"]


@pytest.mark.parametrize(
    "names",
    [
        ("Temp min (°C)", "Temp avg [°C]", "Temp max [°C]"),
        ("wait_q1", "wait_median", "wait_q3"),
        ("p10", "p50", "p90"),
        ("pH(min)", "pH (mean)", "pH (max.)"),
    ],
)
def test_any_empty_middle_leaves_an_interval(names):
    frame = pd.DataFrame(dict(zip(names, (noise(), np.nan, noise() + 4), strict=True)))
    X = fw.read_table(frame.iloc[:, ::-1])
    assert np.array_equal(X.matrix, frame.iloc[:, ::2]) and [*X.kinds.values()] == ["interval"]


def test_ends_that_text_stands_between_are_offered_as_an_interval(follow):
    frame = pd.DataFrame({"Max pay": noise() + 9, "currency": "EUR", "Min wage": noise()})
    assert "interval (low, high) from Min wage, Max pay" in follow(frame)[1]


def test_the_centre_of_a_nameless_interval_is_offered_beyond_a_year(follow):
    years = 1990 + np.arange(N)
    frame = pd.DataFrame({"rate": noise(), "year": years, "a": "x", "b": "y"})
    assert "lci, rate, uci" in follow(frame.assign(lci=noise() - 1, uci=noise() + 2))[1]


@pytest.mark.parametrize(
    "scale",
    [
        "Very untrue of me|Untrue of me|Neutral|True of me|Very true of me",
        "Very uninformed|Uninformed|Neutral|Informed|Very informed",
        "Not true at all|Rarely true|Sometimes true|Often true|True nearly all the time",
        "Almost never|Once in a while|Sometimes|Frequently|Almost all the time",
        "Far below average|Below average|Average|Above average|Far above average",
    ],
)
def test_scales_run_from_low_to_high_whatever_the_alphabet_says(scale):
    points = questionnaire().iloc[:, :3]
    frame = points.map(lambda k: scale.split("|")[k - 1])
    assert np.array_equal(fw.read_table(frame).center, points)


@pytest.mark.parametrize("pattern", ["item {}", "I like it a lot {}"])
def test_an_item_with_many_points_names_no_objects(pattern):
    frame = pd.DataFrame({pattern.format(k): whole(1, 10, k) for k in range(6)})
    assert fw.read_table(frame).shape == (N, 6)


@pytest.mark.parametrize("name", ["Phone", "Zip"])
def test_a_code_with_a_dash_is_no_range(name):
    cells = [f"555-01{k:02}" for k in range(N)]
    assert fw.read_table(questionnaire().assign(**{name: cells})).shape == (N, 7)


def test_a_survey_is_not_first_told_to_read_what_only_looks_like_ranges(follow):
    cells = [f"555-01{k:02}" for k in range(N)]
    assert follow(questionnaire().assign(Telefono=cells))[0] == ["--exclude", "Telefono"]


@pytest.mark.parametrize("side", [["$10 - $19", "$20 - $29", "$30 or more"] * 12, whole(18, 70)])
def test_unknown_ratings_are_read_in_place_of_a_side_column(follow, side):
    words, level = np.array(["Per niente", "Poco", "Abbastanza", "Molto"]), whole(0, 2)
    frame = pd.DataFrame({x: words[level + whole(0, 1, ord(x))] for x in "abcd"})
    frame["colore"], frame["tinta"] = np.array(["rosso", "blu", "oro"])[[level, whole(0, 2, 5)]]
    report = follow(frame.assign(side=side))[1]
    assert "a: triangle on a 4-point" in report and "side: interval" not in report
    assert "side: crisp" not in report


def test_a_count_whose_name_ends_as_a_code_does_is_read_and_queried():
    frame = pd.DataFrame({"pay": noise(200), "HmRun": np.random.default_rng(0).poisson(9, 200)})
    with pytest.warns(UserWarning, match="'HmRun'.*include='HmRun'"):
        assert fw.read_table(frame).variables == ["pay", "HmRun"]


@pytest.mark.parametrize("values", [[1, 2, 9], [1, 100], [0, 10, 100]])
def test_a_few_whole_values_are_queried_wherever_they_lie(follow, values):
    frame = pd.DataFrame({"mass": noise(), "z9": np.random.default_rng(0).choice(values, N)})
    assert follow(frame)[0] == ["--exclude", "z9"]


def test_errors_that_follow_all_the_estimates_are_paired_in_turn(follow):
    frame = pd.DataFrame({"DAW": noise(), "VR": noise(seed=1), "2D SE": noise(seed=2) / 20})
    report = follow(frame.assign(**{"3D SE": noise(seed=3) / 20}))[1]
    assert "from DAW, 2D SE" in report and "from VR, 3D SE" in report


def test_pairs_that_are_no_intervals_do_not_stop_a_file():
    frame = pd.DataFrame({"mass": noise(), "coords": [f"(51.{k}, -0.{k})" for k in range(N)]})
    with pytest.warns(UserWarning, match="Left out 'coords'"):
        assert fw.read_table(frame).variables == ["mass"]


def test_a_faulty_column_that_displaces_the_numbers_can_be_left_out():
    frame = pd.DataFrame({"mass": noise(5), "house": ["3", "14", "25", "7a", "12-14"]})
    with pytest.raises(ValueError, match="exclude='house'"):
        fw.read_table(frame)


@pytest.mark.parametrize(
    ("name", "cells"),
    [
        ("phone", ["555-1000", "555-1937", "555-2210"]),
        ("tweet", pd.array([2**60 + 1, None, 2**60 + 3], dtype="Int64")),
        ("Name", ["1c1", "1c2", "2d7"]),
    ],
)
def test_long_numbers_and_names_with_digits_are_no_data(name, cells):
    assert fw.read_table(pd.DataFrame({name: cells, "mass": noise(3)})).variables == ["mass"]


def test_a_lone_scale_that_starts_below_zero_is_offered():
    change = np.array(["-1 - Worse", "0 - Same", "1 - Better"])[whole(0, 2)]
    with pytest.warns(UserWarning, match="If the cells are ratings, set include='change'"):
        fw.read_table(pd.DataFrame({"change": change, "mass": noise()}))


def test_an_item_that_nobody_marked_high_is_no_code(follow):
    grid = pd.DataFrame({f"BDI{k}": whole(1, 4, k) for k in range(1, 9)}).assign(BDI5=whole(1, 2))
    assert follow(grid.assign(age=whole(18, 70)))[0] == ["--exclude", "age"]


def test_the_mean_beside_replicates_does_not_count_twice(follow):
    runs = pd.DataFrame({f"Run {k}": noise(seed=k) for k in (1, 2, 3)})
    frame = runs.assign(Mean=runs.mean(axis=1).round(2), SD=runs.std(axis=1).round(2))
    assert "1 variable.\n  Run: triangle" in follow(frame)[1]


def test_the_pieces_of_a_date_do_not_outvote_a_triangle(follow):
    days = pd.DataFrame({"年": 2002, "月": 1 + np.arange(N) // 31, "日": 1 + np.arange(N) % 31})
    days = days.assign(平均=noise(), 最高=noise() + 3, 最低=noise() - 2, 日照=noise(seed=1))
    assert "from 最低, 平均, 最高" in follow(days)[1]


def test_a_heading_that_spans_two_columns_is_offered_as_a_range(follow):
    rows = pd.DataFrame({"a": noise(), "b": noise() + 6}).to_csv(header=False)
    assert "Temp: interval" in follow("id,Temp,\n" + rows)[1]


def test_a_constant_does_not_keep_empty_rows_in_silence(follow):
    rate = np.where(np.arange(N) < 7, np.nan, noise())
    frame = pd.DataFrame({"r_low": rate, "r_high": rate + 1, "g_mean": 15.0, "g_sd": 6.0})
    assert follow(frame)[0] == ["--exclude", "g_mean,g_sd"]
    assert fw.read_table(frame[7:]).shape == (N - 7, 2)


def test_an_error_that_shares_a_word_with_its_estimate_is_offered(follow):
    frame = pd.DataFrame({"c14_age": 40 * noise(), "c14_error": noise(seed=1)})
    assert "from c14_age, c14_error" in follow(frame)[1]


def test_six_distances_of_a_design_are_queried(follow):
    metres = np.resize([10, 20, 30, 10, 20, 30, 5, 15, 25], N)[SHUFFLED]
    assert follow(pd.DataFrame({"z9": metres, "s": noise()}))[0] == ["--exclude", "z9"]


def test_an_error_that_once_exceeds_its_estimate_is_still_offered(follow):
    error = np.r_[noise()[0] + 5, noise(seed=1)[1:] / 9]
    assert (
        "(center, spread)"
        in follow(pd.DataFrame({"Score": noise(), "Score Error (99%)": error}))[1]
    )


def test_korean_answers_that_begin_alike_stay_apart():
    scale = ["매우 적음", "보통", "매우 좋음"]
    X = fw.read_table(pd.DataFrame({"q": scale[::-1]}), ratings=scale)
    assert X.center.ravel().tolist() == [3, 2, 1]


@pytest.mark.parametrize(
    "scale",
    [
        "Never|Up to 30 minutes per day|Up to 1 hour per day|More than 2 hours per day",
        "2 days a year|5 days a year|2 weeks a year|3 months a year",
        "Basic|Intermediate|Advanced|Expert",
    ],
)
def test_amounts_of_time_and_levels_of_skill_are_in_order(scale):
    points = pd.DataFrame({x: whole(1, 4, ord(x)) for x in "abc"})
    assert np.array_equal(
        fw.read_table(points.map(lambda k: scale.split("|")[k - 1])).center, points
    )


def test_a_stated_scale_draws_no_remark_on_a_guessed_one():
    scale = ["Strongly disagree", "Disagree", "So so", "Agree", "Strongly agree"]
    frame = pd.DataFrame({x: np.array(scale)[[0, 1, 3, 4] * 9] for x in "ab"})
    assert "No middle answer" not in fw.read_table(frame, ratings={"#1-2": scale}).reading


def test_a_mode_of_operation_is_no_peak():
    frame = pd.DataFrame({"mode": ["fast", "slow"] * 18, "min": noise(), "max": noise() + 2})
    assert np.array_equal(fw.read_table(frame).matrix, frame[["min", "max"]])


def test_what_stands_beside_three_numbered_items_is_queried(follow):
    items = pd.DataFrame({f"PYT_{k}": whole(-2, 2, k) for k in (1, 2, 3)})
    assert follow(items.assign(WIEK=whole(20, 70)))[0] == ["--exclude", "WIEK"]


def test_two_periods_in_one_answer_are_no_amount_of_time():
    scale = np.array(["Never", "Less than weekly but at least monthly", "Weekly", "Daily"])
    points = pd.DataFrame({x: whole(1, 4, ord(x)) for x in "abc"})
    assert np.array_equal(fw.read_table(points.map(lambda k: scale[k - 1])).center, points)
