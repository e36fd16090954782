"""Surveys as people answer them: in any words, with strays, and beside other questions."""

import numpy as np
import pandas as pd
import pyreadstat
import pytest

import fuzzy_wass as fw

AGREEMENT = ["Strongly disagree", "Disagree", "Neutral", "Agree", "Strongly agree"]


def survey(words, items=2, rows=40, noise=0.6, seed=0):
    rng, top = np.random.default_rng(seed), len(words) - 1
    points = rng.uniform(0, top, (rows, 1)) + rng.normal(0, noise, (rows, items))
    answers = np.array(words, dtype=object)[points.round().clip(0, top).astype(int)]
    return pd.DataFrame(answers, columns=list("abcdefgh")[:items])


def first_advice(frame):
    with pytest.warns(UserWarning):
        return fw.read_table(frame).reading.problems[0].remedies[0].options


@pytest.mark.parametrize(
    "words",
    [
        "No|Sometimes|Yes",
        "No|Not really|Maybe|Yes",
        "Nein|Vielleicht|Ja",
        "gar nicht|selten|eher selten|eher häufig|sehr häufig",
        "Muy mala|Mala|Regular|Buena|Muy buena",
        "Nunca|Raramente|Às vezes|Frequentemente|Sempre",
        "No, never|Yes, rarely|Yes, sometimes|Yes, often",
        "Definitely not|Probably not|Might or might not|Probably yes|Definitely yes",
        "Never|Almost never|Sometimes|Fairly often|Very often",
        "None of the time|Some of the time|Most of the time|All of the time",
        "Never|Rarely|Occasionally|Weekly|Daily",
        "Much worse|Somewhat worse|About the same|Somewhat better|Much better",
        "None|Mild|Moderate|Severe",
        "Bad|Okay|Good|Great",
        "Discordo totalmente|Discordo|Neutro|Concordo|Concordo totalmente",
    ],
    ids=lambda x: x[:30],
)
def test_answers_on_a_ladder(words):
    X = fw.read_table(survey(words.split("|")))
    assert [list(dict(v.ratings)) for v in X.schema] == [words.split("|")] * 2


@pytest.mark.parametrize("words", [["Never", "Monthly", "Weekly", "Daily"], AGREEMENT], ids=str)
def test_strays_count_as_missing_and_are_listed(words):
    frame = survey(words)
    clean = fw.read_table(frame)
    frame.loc[[3, 9], "a"] = ["on holiday", "it depends"]
    with pytest.warns(UserWarning, match="'on holiday', 'it depends'"):
        X = fw.read_table(frame)
    assert X.schema == clean.schema and np.isnan(X.center).nonzero()[0].tolist() == [3, 9]


def test_a_common_answer_off_the_scale_is_no_stray():
    frame = survey(AGREEMENT)
    frame.loc[:4, "a"] = "Meh"
    with pytest.raises(ValueError, match="'Meh' is not on the rating scale"):
        fw.read_table(frame)


def test_a_scale_has_the_tables_own_words_and_takes_others_later():
    frame = survey(AGREEMENT)
    model = fw.FuzzyWassCMeans(1).fit(fw.read_table(frame))
    assert "≈ Neutral" in model.summary()
    later = frame.replace("Neutral", "Neither agree nor disagree")
    for rows in (later, fw.read_table(later)):
        np.testing.assert_array_equal(model.intake_.data(rows).matrix, fw.read_table(frame).matrix)


@pytest.mark.parametrize("seed", range(4))
def test_a_modifier_at_both_ends_settles_the_order_of_unknown_words(seed):
    words = ["Helemaal oneens", "Oneens", "Neutraal", "Eens", "Helemaal eens"]
    frame = survey(words, items=3, rows=30, noise=1.3, seed=seed).assign(age=np.arange(30) * 7 % 41)
    assert first_advice(frame)["ratings"] in (words, words[::-1])


def test_an_unknown_scale_is_offered_once_and_other_questions_are_not():
    frame = survey(["Mai", "Spesso", "Sempre"], items=3).assign(d=survey(AGREEMENT).a)
    frame["What do you buy?"] = np.resize(["Books", "Food", "Food", "Tools"], 40)
    assert list(first_advice(frame)["ratings"]) == ["#1-3"]
    assert first_advice(frame.iloc[:, 3:]) == {"exclude": "What do you buy?"}


def test_yes_and_no_beside_ratings_draw_no_warning():
    frame = survey(AGREEMENT).join(survey(["No", "Yes"]).add_prefix("own "))
    assert fw.read_table(frame).variables == ["a", "b"]


def test_ratings_in_numbers_beside_ratings_in_words_are_offered():
    frame = survey(AGREEMENT, items=4).assign(age=np.arange(40) * 7 % 41 + 18)
    numbers = survey([1, 2, 3, 4, 5]).astype(int).add_prefix("fun ")
    assert first_advice(frame.join(numbers)) == {"include": ["fun a", "fun b"]}


def test_no_opinion_in_the_middle_of_a_labelled_scale_is_its_middle(tmp_path):
    labels = dict(enumerate([*AGREEMENT[:2], "No opinion", *AGREEMENT[3:]], 1))
    codes = pd.DataFrame({"a": [1, 3, 5], "b": [2, 4, 3]})
    pyreadstat.write_sav(codes, tmp_path / "t", variable_value_labels=dict.fromkeys(codes, labels))
    assert fw.read_table(tmp_path / "t").center.tolist() == codes.to_numpy().tolist()


@pytest.mark.parametrize(
    "words",
    [
        "1 (Hate it)|2|3|4|5 (Love it)",
        "Awful - 1|2|3|4|Superb - 5",
        "Dull 1|2|3|4|Lively 5",
        "a) Never|b) Rarely|c) Sometimes|d) Often|e) Always",
        "😞 Poor|😐 Fair|🙂 Good|😀 Very good|😍 Excellent",
        "Never (0 days)|Rarely (1-2 days)|Sometimes (3 days)|Often (4-5 days)|Always (6+ days)",
        "|".join(f"{x}." for x in AGREEMENT),
        "|".join(f"{x} / {y}" for x, y in zip(AGREEMENT, "甲乙丙丁戊", strict=True)),
    ],
    ids=range(8),
)
def test_what_stands_around_an_answer_does_not_hide_it(words):
    frame = pd.DataFrame({"q": words.split("|"), "age": [31, 24, 58, 40, 19]})
    assert fw.read_table(frame).center.tolist() == [[1], [2], [3], [4], [5]]


def test_one_stray_answer_does_not_lengthen_every_scale():
    words = [
        "Strongly disagree",
        "Somewhat disagree",
        "Neutral",
        "Somewhat agree",
        "Strongly agree",
    ]
    frame = survey(words, items=6).assign(
        g=survey(AGREEMENT, seed=1).a.mask(lambda x: x.index == 0, words[3])
    )
    assert [len(v.ratings) for v in fw.read_table(frame).schema[:6]] == [5] * 6


def test_a_few_unknown_columns_beside_many_ratings_are_first_called_background():
    known = survey(AGREEMENT, items=8)
    groups = survey(["Detractor", "Passive", "Promoter"], items=3).add_prefix("nps ")
    assert list(first_advice(known.join(known.add_prefix("z")).join(groups))) == ["exclude"]
    assert list(first_advice(known.iloc[:, :3].join(groups))) == ["ratings"]


def test_three_numbered_questions_that_mostly_ascend_are_no_triangle():
    ratings = survey([1, 2, 3, 4, 5, 6, 7], items=8).astype(int)
    ratings = pd.concat(
        [ratings.set_axis([f"{x}[{k}]" for k in range(8)], axis=1) for x in "AB"], axis=1
    )
    frame = pd.DataFrame({"G01": 1, "G02": [1, 2] * 20, "G03": [1, 2, 2, 2, 1] * 8}).join(ratings)
    assert first_advice(frame) == {"exclude": ["G01", "G02", "G03"]}


def test_labels_that_are_numbers_are_the_values(tmp_path):
    labels = {"dose": {1: "0", 2: "2.5", 3: "10"}}
    pd.DataFrame({"dose": [1, 3, 2]}).to_stata(
        tmp_path / "t", write_index=False, value_labels=labels
    )
    assert fw.read_table(tmp_path / "t").center.ravel().tolist() == [0, 10, 2.5]


def test_an_answer_marked_not_applicable_is_no_point_of_a_scale():
    words = ["Very unfavorably", "Somewhat unfavorably", "Somewhat favorably", "Very favorably"]
    frame = survey(words)
    frame.loc[:9, "a"] = "Unfamiliar (N/A)"
    X = fw.read_table(frame)
    assert [list(dict(v.ratings)) for v in X.schema] == [words] * 2 and np.isnan(
        X.center[:10, 0]
    ).all()


def test_a_graded_answer_is_not_first_offered_as_missing():
    frame = survey(["Bad", "Good", "Very good"]).assign(c=["Good", "Bad", "Bad", "Very bad"] * 10)
    with pytest.raises(ValueError) as caught:
        fw.read_table(frame, ratings=["Bad", "Good", "Very good"])
    assert "missing" not in caught.value.advice


def test_two_versions_beside_ratings_are_first_called_background():
    frame = survey(AGREEMENT, 5).join(survey(["A", "B"], seed=1).add_prefix("version "))
    assert list(first_advice(frame)) == ["exclude"]
