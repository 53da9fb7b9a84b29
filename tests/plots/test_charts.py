from dataclasses import fields

import numpy as np
import pytest
from matplotlib.figure import Figure

import fertkit as fk

RATES = np.array([0.1, 0.25, 0.2, 0.1, 0.05, 0.02, 0.0])


@pytest.mark.parametrize("label", [r"$\oops{$", "_first", "<b>&", "नेपाल"])
def test_a_label_stays_text(label):
    chart = fk.plot(fk.Schedule(RATES, label=label))
    assert chart.export(dpi=30).startswith(b"\x89PNG")
    assert [text.get_text() for text in chart.figure.legends[0].get_texts()] == [label]


def test_simulated_data_say_so_in_the_picture_and_the_caption():
    chart = fk.plot(fk.Schedule(RATES, simulated=True))
    assert chart.figure.get_suptitle() == "Simulated data"
    assert chart.caption.startswith("Simulated data")


def test_drawing_twice_on_own_axes_keeps_both_in_view():
    ax = Figure().subplots()
    assert fk.plot(fk.Schedule(RATES), ax=ax) is ax
    fk.plot(fk.Schedule(RATES / 10), ax=ax)
    np.testing.assert_array_equal(ax.lines[0].get_ydata(), RATES)
    assert ax.get_ylim()[1] > 0.25


def test_saving_never_overwrites(tmp_path):
    chart, path = fk.plot(fk.Schedule(RATES)), tmp_path / "rates.svg"
    assert b"<svg" in chart.save(path).read_bytes()
    path.write_text("mine")
    with pytest.raises(fk.InputError, match="exists already"):
        chart.save(path)
    assert path.read_text() == "mine"


@pytest.mark.parametrize("subject", [list(RATES), RATES, "rates", []])
def test_what_cannot_be_drawn(subject):
    with pytest.raises(fk.InputError, match="Schedule"):
        fk.plot(subject)


def test_saving_to_the_home_folder(tmp_path, monkeypatch):
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(tmp_path))
    assert fk.plot(fk.Schedule(RATES)).save("~/fit.svg") == tmp_path / "fit.svg"
    assert (tmp_path / "fit.svg").is_file()


def test_subclasses_of_nouns_and_results_draw():
    class Mine(fk.Schedule):
        pass

    fit = fk.fit_polynomial(fk.Schedule(RATES))

    class MyFit(type(fit)):
        pass

    assert fk.plot(Mine(RATES)).caption == fk.plot(fk.Schedule(RATES)).caption
    assert len(fk.plot([Mine(RATES), fk.Schedule(RATES)]).panels[0].marks) == 2
    copy = MyFit(**{field.name: getattr(fit, field.name) for field in fields(fit)})
    assert fk.plot(copy).caption == fk.plot(fit).caption


FORWARDED = [name for name in fk.plots.__all__ if "lessons" in vars(getattr(fk.plots, name))]
FILED_UNDER = {
    "arriaga": "census",
    "brass_pf": "census",
    "intersurvey": "census",
    "regions": "logistic",
    "survey_rates": "birth_histories",
}


@pytest.mark.parametrize("topic", FORWARDED)
def test_a_lessons_figure_is_also_found_under_its_topic(topic):
    figures = getattr(fk.plots.lessons, FILED_UNDER.get(topic, topic))
    home = getattr(fk.plots, topic)
    own = [
        name
        for name, value in vars(figures).items()
        if getattr(value, "__module__", "") == figures.__name__ and not name.startswith("_")
    ]
    assert own
    assert all(getattr(home, name) is getattr(figures, name) for name in own)
    assert not hasattr(home, "no_such_figure")
