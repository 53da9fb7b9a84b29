"""Decks built from small notebooks, and (slowly) from every lesson."""

import io
import re
import sys
from xml.etree import ElementTree

import pytest
from PIL import Image

from fertkit.cli import main
from fertkit.course.lessons import all_lessons
from fertkit.course.slides import FORMATS, build
from fertkit.errors import InputError
from tests.course.notebooks import MARKUP, code, crowded_cells, edited_cells, png, save, words

pptx = pytest.importorskip("pptx", reason="needs the teach extra")
html = pytest.importorskip("lxml.html")


def slides_of(path):
    return list(pptx.Presentation(path).slides)


def text_of(slide, leave=("Footer", "Slide Number")):
    shapes = [shape for shape in slide.shapes if not shape.name.startswith(leave)]
    paragraphs = [p for shape in shapes for p in shape.element.xpath(".//a:p")]
    return "\n".join(paragraph.text for paragraph in paragraphs)


def alts_of(slide):
    return slide.element.xpath(".//p:pic//p:cNvPr/@descr")


def notes_of(slide):
    return slide.notes_slide.notes_text_frame.text


def assert_on_the_page(path):
    deck = pptx.Presentation(path)
    for slide in deck.slides:
        formulas = slide.element.xpath("./p:cSld/p:spTree/*/*/p:pic")
        places = [(s.left, s.top, s.width, s.height) for s in slide.shapes]
        places += [(f.x, f.y, f.cx, f.cy) for f in formulas]
        boxes = [(x, y, x + width, y + height) for x, y, width, height in places]
        for i, (left, top, right, bottom) in enumerate(boxes):
            assert 0 <= left < right <= deck.slide_width and 0 <= top < bottom <= deck.slide_height
            for other in boxes[:i]:
                across = min(right, other[2]) - max(left, other[0])
                down = min(bottom, other[3]) - max(top, other[1])
                assert min(across, down) <= 1, f"Overlap on {slide.shapes.title.text}"


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("slides")
    cells = [code("open('runs.txt', 'a').write('x')", "skip"), *edited_cells()]
    notebook = save(folder / "mine.ipynb", *cells)
    before = notebook.read_bytes()
    files = build(notebook, FORMATS, folder / "out", overwrite=False)
    assert notebook.read_bytes() == before
    return files


@pytest.fixture(scope="module")
def deck(built):
    return {slide.shapes.title.text: slide for slide in slides_of(built[1])}


def test_the_notebook_runs_once_for_all_formats(built):
    assert (built[0].parents[1] / "runs.txt").read_text() == "x"


def test_both_decks_have_the_same_titles_with_one_for_each_state(built, deck):
    page = html.fromstring(built[0].read_bytes())
    assert [heading.text_content() for heading in page.xpath("//h1 | //h2")] == list(deck)
    assert list(deck) == [
        *["My lecture", "Sums", "Formulas", "A chart", "Predict"],
        "The women born in 1970 had higher rates when young",
        "A young cohort has not completed its fertility",
        *["My figure", "My table", "My map"],
    ]
    assert_on_the_page(built[1])


def test_code_shows_only_where_it_prints(deck):
    assert "print(6 * 7)\n42" in text_of(deck["Sums"])
    everything = "\n".join(map(text_of, deck.values()))
    assert not re.search(r"secret|fk\.plot|plt\.|DataFrame|Line2D", everything)


def test_a_state_has_its_readout_caption_and_the_notes_that_follow(deck):
    slide = deck["The women born in 1970 had higher rates when young"]
    assert "Period TFR: 2.29" in text_of(slide).replace("\xa0", " ")
    assert "born around 1970" in text_of(slide) and "born around 1970" in alts_of(slide)[0]
    assert "What to notice." in notes_of(slide)


def test_notes_are_off_the_slide(built, deck):
    assert notes_of(deck["Sums"]) == "Say that β is the spread."
    assert "spread" not in text_of(deck["Sums"])
    assert "is the spread" in html.fromstring(built[0].read_bytes()).xpath("string(//aside)")


def test_a_caption_that_gives_way_to_words_is_in_the_notes(deck):
    assert alts_of(deck["A chart"])[0] in notes_of(deck["A chart"])


def test_inline_maths_is_text_and_displayed_maths_is_described(deck):
    slide = deck["Formulas"]
    assert "Ys(x) = −ln(−ln\xa0Gi)" in text_of(slide) and "(a + b)/2" in text_of(slide)
    assert "2" in slide.element.xpath(".//a:r[a:rPr/@baseline > 0]/a:t/text()")
    assert "s" in slide.element.xpath(".//a:r[a:rPr/@baseline < 0]/a:t/text()")
    assert len(alts_of(slide)) == 2 and "√(β^2 + 1)" in alts_of(slide)[0]


def test_a_dataframe_is_an_editable_table_whose_text_stays_text(built, deck):
    (table,) = (shape.table for shape in deck["My table"].shapes if shape.has_table)
    assert [cell.text for cell in table.rows[2].cells] == ["1", MARKUP, "2.5"]
    assert MARKUP in html.fromstring(built[0].read_bytes()).xpath("//td/text()")


def test_an_instructors_pictures_have_alt_text(deck):
    assert alts_of(deck["My figure"]) == ["Births against Year"]
    assert alts_of(deck["My map"]) == ["Districts"]


def test_every_figure_is_saved_alone(built):
    pngs, svgs = ([path for path in built if path.suffix == end] for end in (".png", ".svg"))
    assert [path.stem for path in pngs] == [path.stem for path in svgs]
    assert [path.stem[:10] for path in pngs[:2]] == ["01-a-chart", "02-the-wom"] and len(pngs) == 5
    assert Image.open(pngs[0]).size == (2000, 1000)
    assert all(ElementTree.parse(path).getroot().tag.endswith("svg") for path in svgs)


def test_the_html_deck_keeps_the_licence_of_reveal(built):
    assert "Permission is hereby granted" in built[0].read_text(encoding="utf-8")


def test_too_much_is_split_with_a_warning_and_nothing_is_lost(tmp_path, caplog):
    (path,) = build(save(tmp_path / "a.ipynb", *crowded_cells()), ["pptx"], tmp_path)
    shown = "\n".join(map(text_of, slides_of(path)))
    for stem, count in {"word": 260, "row": 40, "line": 40, "c2x": 24}.items():
        assert set(re.findall(rf"\b{stem}(\d+)", shown)) == set(map(str, range(count)))
    assert "z" * 250 in re.sub(r"\n *↪", "", shown)
    for title in ("Crowded", "List", "Long", "Code"):
        assert f'"{title}" is too full' in caplog.text
    assert "formula too long to read" in caplog.text
    assert_on_the_page(path)


@pytest.mark.parametrize(
    ("source", "warning", "shown"),
    [
        ("![A map](https://example.org/map.png)", "nothing is downloaded", "image: A map"),
        ("![A map](broken.png)", "cannot be read", "image: A map"),
        ("![A map](data:image/png;base64,iVBOR)", "cannot be read", "image: A map"),
        ("![](fine.png) Words", "no alt text", "Words"),
        (r"$\nosuch{x}$", r"\nosuch is not known", r"\nosuch{x}"),
        ("$$x^$$", "cannot be drawn", "x^"),
        ("<iframe></iframe> Words", "cannot hold <iframe>", "Words"),
    ],
)
def test_what_cannot_be_shown_is_reported(tmp_path, caplog, source, warning, shown):
    (tmp_path / "broken.png").write_text("no picture")
    (tmp_path / "fine.png").write_bytes(png())
    (path,) = build(save(tmp_path / "a.ipynb", words(f"# A\n\n{source}")), ["pptx"], tmp_path)
    assert "a.ipynb: cell 1: " in caplog.text and warning in caplog.text
    assert shown in text_of(slides_of(path)[0])


def test_files_are_kept_unless_told_to_overwrite(tmp_path):
    notebook = save(tmp_path / "a.ipynb", words("# A"))
    (tmp_path / "a.pptx").write_text("edited")
    command = ["slides", str(notebook), "--format=html", "--format=pptx", f"--out={tmp_path}"]
    assert main(command) == 2
    assert (tmp_path / "a.pptx").read_text() == "edited" and not (tmp_path / "a.html").exists()
    assert main([*command, "--overwrite"]) == 0
    assert len(slides_of(io.BytesIO((tmp_path / "a.pptx").read_bytes()))) == 1


def test_a_notebook_with_nothing_to_show_is_refused(tmp_path):
    with pytest.raises(InputError, match="nothing to show"):
        build(save(tmp_path / "a.ipynb", words("Hidden", "skip")), ["html"], tmp_path)


def test_without_the_extra_it_says_how_to_install_it(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "pptx", None)
    with pytest.raises(InputError, match="uv sync --extra teach"):
        build(all_lessons()[0], ["html"], tmp_path)


PROSE = ("Title", "Footer", "Slide Number", "Code", "Output", "Table")
NOT_A_NUMBER = re.compile(r"(?<![\w.])(?:inf|nan|NaN)(?!\w)")
MARK = r"(?:line|curve|bar|band|point|dot|circle|square|arrow|area)s?"
OF_A_PICTURE = re.compile(
    rf"""\b(?: the\ (?:bars|circles|shading|legend|picture|chart|graph|plot)
    | this\ (?:picture|chart|graph|plot) | panels?(?!\ (?:survey|stud|data))
    | (?:blue|orange|green|grey|black|red|purple|pink|dashed|dotted|solid|shaded|hollow)\ {MARK}
    | the\ (?:{MARK}|figure)\ (?:shows?|(?:above|below)(?=[.,])|on\ the\ (?:left|right))
    | (?:horizontal|vertical)\ axis | dots? )\b""",
    re.IGNORECASE | re.VERBOSE,
)


def faults_of(slides):
    """List each bare inf or nan, and each slide that speaks of a picture and has none."""
    faults = []
    for number, slide in enumerate(slides, start=1):
        where = f"slide {number}, {slide.shapes.title.text}"
        if bare := NOT_A_NUMBER.search("\n".join([text_of(slide, ("Code",)), *alts_of(slide)])):
            faults.append(f'{where}: shows "{bare[0]}"')
        named = OF_A_PICTURE.search(text_of(slide, PROSE[1:]))
        if named and not slide.element.xpath(".//p:pic//p:cNvPr[@name='Figure']"):
            faults.append(f'{where}: speaks of "{named[0]}", but has no picture')
    return faults


def test_the_check_of_decks_finds_both_kinds_of_fault(tmp_path):
    (tmp_path / "a.png").write_bytes(png())
    cells = [
        "# Fine\n\nInfants in Nanded. The curve has three parameters.\n\n```python\nx = inf\n```",
        "## Table\n\nage|Y\n-|-\n50|-inf",
        "## Words\n\nThe dots lie near a line.\n\n$$x$$",
        "## Predict\n\nWill the dashed curve rise?",
        "## Shown\n\nThe dots lie near a line.\n\n![Dots](a.png)",
    ]
    (path,) = build(save(tmp_path / "a.ipynb", *map(words, cells)), ["pptx"], tmp_path)
    assert faults_of(slides_of(path)) == [
        'slide 2, Table: shows "inf"',
        'slide 3, Words: speaks of "dots", but has no picture',
        'slide 4, Predict: speaks of "dashed curve", but has no picture',
    ]


LECTURES = [lesson for lesson in all_lessons() if not lesson.name.startswith("00")]


@pytest.mark.slow
@pytest.mark.parametrize("lesson", LECTURES, ids=lambda path: path.stem)
def test_every_lesson_is_a_lecture(lesson, tmp_path, caplog):
    page, path, *figures = build(lesson, ["html", "pptx", "svg"], tmp_path)
    slides = slides_of(path)
    assert [record.message for record in caplog.records if "fertkit" in record.name] == []
    assert 10 <= len(slides) <= 35
    assert len(html.fromstring(page.read_bytes()).xpath("//section")) == len(slides)
    faults = faults_of(slides)
    for figure in figures:  # matplotlib keeps the text of each label as a comment.
        labels = re.findall(r"<!-- (.*?) -->", figure.read_text(encoding="utf-8"))
        faults += [f'{figure.name}: shows "{text}"' for text in filter(NOT_A_NUMBER.search, labels)]
    assert not faults, "\n".join(faults)
    assert all(  # Every displayed formula can be edited.
        picture.getparent().tag.endswith("Fallback")
        for slide in slides
        for picture in slide.element.xpath(".//p:pic[.//p:cNvPr/@name='Formula']")
    )
    counts = [len(re.findall(r"\S*\w\S*", text_of(slide, PROSE))) for slide in slides]
    assert {number: n for number, n in enumerate(counts, start=1) if n > 70} == {}
    assert sum(counts) / len(counts) <= 50
    assert not [slide for slide in slides if re.search(r"\$|\\[a-z]{2}", text_of(slide, PROSE))]
    assert figures and all(alt for slide in slides for alt in alts_of(slide))
    assert_on_the_page(path)
