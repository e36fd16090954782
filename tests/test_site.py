"""The built site and a report, in headless Chromium. Run it with make test-site."""

import os
import re
import shutil
import threading
from functools import cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import unquote, urlsplit

import pytest
from helpers import ROOT, parcels
from playwright.sync_api import sync_playwright

import fuzzy_wass as fw

SITE = ROOT / "_docs"
PAGES = [
    path.relative_to(ROOT / "nbs").with_suffix(".html").as_posix()
    for path in sorted((ROOT / "nbs").rglob("*"))
    if path.suffix in (".ipynb", ".md") and ".ipynb_checkpoints" not in path.parts
]
PROSE = """() => {
    const article = document.querySelector("article").cloneNode(true);
    article.querySelectorAll(".cell_output table, pre, code, mjx-container").forEach(x => x.remove());
    return article.textContent;
}"""

OVERFLOWING = """() => [...document.querySelectorAll("article pre")]
    .filter(x => !x.closest(".cell_output") && x.scrollWidth > x.clientWidth)
    .map(x => x.textContent.slice(0, 60))"""


def style(element, name):
    return element.evaluate("(x, name) => getComputedStyle(x)[name]", name)


class Handler(SimpleHTTPRequestHandler):
    def log_message(self, *arguments):
        pass


@pytest.fixture(scope="module")
def address():
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=SITE)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture(scope="module")
def browser():
    program = os.environ.get("CHROMIUM") or shutil.which("chromium")
    assert program, "Install Chromium, or name it in CHROMIUM."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=program, args=["--disable-quic"]
        ).new_context(viewport={"width": 390, "height": 800})


@pytest.fixture
def page(browser, address):
    """A phone-sized page, on which any error, or request for another host, fails the test."""
    page, faults = browser.new_page(), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.route(
        re.compile(f"^(?!{re.escape(address)})"),
        lambda route: (faults.append(route.request.url), route.abort()),
    )
    yield page
    page.close()
    assert not faults


@cache
def anchors(path):
    return set(re.findall(r'\bid="([^"]+)"', path.read_text(encoding="utf-8")))


@pytest.mark.parametrize("name", PAGES)
def test_a_page_is_typeset_fits_a_phone_and_links_to_what_exists(page, address, name):
    page.goto(address + name)
    page.evaluate("async () => { await window.MathJax?.startup?.promise; }")
    assert page.locator("mjx-merror, [data-mml-node=merror]").count() == 0
    assert page.locator(".math:not(:has(mjx-container))").count() == 0
    assert not re.findall(r"\\[a-zA-Z(\[]+|\$\S[^$]*\$", page.evaluate(PROSE))
    assert not re.findall(r"^#\|.*", page.inner_text("article"), re.M)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    for link in set(page.evaluate("[...document.links].map(a => a.href)")):
        if link.startswith(address):
            target, fragment = (
                SITE / unquote(urlsplit(link).path[1:]),
                unquote(urlsplit(link).fragment),
            )
            assert target.is_file() and (not fragment or fragment in anchors(target)), link


@pytest.mark.parametrize("name", PAGES)
def test_code_fits_a_laptop(page, address, name):
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto(address + name)
    page.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
    assert not page.evaluate(OVERFLOWING)
    assert page.evaluate("document.documentElement.scrollWidth") <= 1280


def test_a_full_line_of_code_does_not_wrap_on_a_laptop(page, address):
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto(address + "guide/tutorial.html")
    code, heights = page.locator(".cell_input pre").first, set()
    for text in ("x", "x" * 100):
        heights.add(code.evaluate("(x, text) => (x.textContent = text, x.clientHeight)", text))
    assert len(heights) == 1


def test_the_bar_of_folded_code_is_quieter_than_the_text(page, address):
    page.goto(address + "paper/equal_terms.html")
    bar = page.locator("details.hide").first
    title = bar.get_by_text("Show the code")
    for part in (bar, bar.locator("summary"), title):
        assert style(part, "backgroundColor") == "rgba(0, 0, 0, 0)"
        assert style(part, "borderLeftWidth") == "0px"
    assert style(title, "fontWeight") == "400"
    assert style(title, "color") != style(page.locator("section > p").first, "color")


def test_the_reference_spells_fitted_attributes_and_typesets_the_objective(page, address):
    page.goto(address + "reference/api.html")
    entry = page.locator('[id="fuzzy_wass.FuzzyWassCMeans"] + dd')
    assert {"labels_", "n_iter_", "m_"} <= set(entry.locator("strong").all_inner_texts())
    entry.locator("div.math mjx-container").first.wait_for()


@pytest.mark.parametrize("name", ["05_approach_one", "06_approach_two"])
def test_a_chapter_shows_its_algorithm_and_no_typesetting(page, address, name):
    page.goto(address + f"theory/{name}.html")
    assert page.locator(".cell_input pre", has_text=f"def {name[3:]}(").is_visible()
    assert "Math(" not in page.locator("article").text_content()


def test_search_finds_outlier(page, address):
    page.goto(address + "search.html?q=outlier")
    page.locator("ul.search a", has_text="The outlier rule").first.wait_for()
    assert page.locator("ul.search li").count() > 0


@pytest.mark.parametrize(
    "query, name",
    [
        ("Likert", "guide/surveys"),
        ("Eq. 15", "theory/02_distance"),
        ("symbolic data", "guide/distributions"),
        ("Gaussian mixture", "guide/mixture"),
        ("conformal", "theory/17_false_alarms"),
    ],
)
def test_search_puts_the_right_page_first_and_shows_no_latex(page, address, query, name):
    page.goto(f"{address}search.html?q={query}")
    page.get_by_text("Search finished").wait_for()
    page.wait_for_load_state("networkidle")
    assert page.locator("ul.search a").first.get_attribute("href").startswith(name)
    assert "\\" not in page.inner_text("ul.search")


def test_a_pages_own_contents_show_on_a_laptop(page, address):
    page.set_viewport_size({"width": 1280, "height": 800})
    page.goto(address + "theory/02_distance.html")
    box = page.locator(".toc-tree").bounding_box()
    assert box["width"] > 100 and box["x"] + box["width"] <= 1280


HOSTILE = [
    "<script>document.title = 'run'</script>",
    "<img src=x onerror=\"document.title = 'run'\">",
    "</table></svg>{{ 7 * 7 }}\x07",
    "W" * 300,
]


@pytest.fixture(scope="module")
def report_file(tmp_path_factory):
    names = dict(zip(["P17", "P02", "P03", "P04"], HOSTILE, strict=True))
    table = parcels().replace(names | {"Harbour": HOSTILE[1], "Centre": HOSTILE[3]})
    table.columns = [x.replace("days", HOSTILE[0]).replace("depot", HOSTILE[2]) for x in table]
    fw.explore(table).save(path := tmp_path_factory.mktemp("report") / "report.html")
    return path


@pytest.fixture
def report(browser, report_file):
    """A report of hostile text, opened from its file. Any error or any request fails the test."""
    page, faults = browser.new_page(), []
    page.on("console", lambda message: message.type == "error" and faults.append(message.text))
    page.on("pageerror", lambda error: faults.append(error))
    page.on(
        "request",
        lambda x: (
            x.url == report_file.as_uri() or x.url.startswith("data:") or faults.append(x.url)
        ),
    )
    page.goto(report_file.as_uri())
    yield page
    page.close()
    assert not faults


def test_a_report_keeps_hostile_text_as_text_and_fits_a_phone(report):
    report.evaluate("document.querySelectorAll('details').forEach(x => x.open = true)")
    assert report.title() == "Groups and unusual rows" and report.locator("script").count() == 1
    assert HOSTILE[0] in report.inner_text(".answer") and "{{ 7 * 7 }}" in report.inner_text(
        "#rows"
    )
    assert report.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_reports_rows_can_be_searched_and_sorted(report):
    shown = report.locator("#rows tbody tr:visible")
    report.fill("#search", "p1")
    assert shown.count() == 9 and report.inner_text("#found") == "9 of 80 rows."
    report.fill("#search", "")
    for descending in (False, True):
        report.get_by_role("button", name="outlier_weight").click()
        weights = [float(x) for x in shown.locator("td:nth-child(4)").all_inner_texts()]
        assert len(weights) == 80 and weights == sorted(weights, reverse=descending)


def test_pointing_at_a_reports_map_names_the_row(report):
    report.locator("#map .ring").hover()
    assert report.inner_text("#pointed").startswith(HOSTILE[0])
