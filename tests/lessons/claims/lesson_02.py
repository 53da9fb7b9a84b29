import numpy as np

import fertkit as fk
from fertkit.course.exercises import key_for

GIVEN = [
    # Definitions and chosen inputs.
    "A polynomial of degree 3",
    "in 95 surveys out of 100",
    "above 0.99",
    "within 15% of",
    "from 1 to 9",
    "aged 15 to 17",
    # The paper's numbering.
    "and 4 (urban)",
]


def both_forms(schedule):
    return [fk.fit_polynomial(schedule, form=form) for form in ("age", "reciprocal")]


def claims(names):
    yield from the_two_cubics(names)
    yield from the_explorer(names)
    yield from the_paper(names)
    yield from the_exercises(names)


def the_two_cubics(names):
    up, areas = names["up"], names["areas"]
    plain, fit = both_forms(up)
    assert list(up.rates) == list(names["places"]["Total"].rates)
    assert plain.residuals[up.rates.argmax()] > 0 > plain.residuals[3]
    yield f"falls from {abs(plain.residuals).max():.3f} to {abs(fit.residuals).max():.3f}"
    assert -0.001 < fit.fitted[-1] < 0 and fit.lower[-1] < 0
    assert abs(up.rates - fit.left_out).argmax() == 0
    assert (up.rates - fit.left_out)[0] ** 2 > 0.5 * (names["errors"] ** 2).sum()
    assert fit.predict(15) < -0.3 and plain.predict(55) > plain.predict(25)
    observed, in_age, reciprocal = areas["TFR"]
    yield f"The observed TFR is {observed:.3f}. The cubic in age gives {in_age:.3f}"
    yield f"1/age gives only {reciprocal:.3f}"
    assert abs(fit.fitted.sum() - up.rates.sum()) < 1e-9
    loss = areas.loc["Observed"] - areas.loc["Cubic in 1/age"]
    assert loss["ages 15-19"] > 0.9 * loss["TFR"] and abs(fit.residuals[0]) < 0.001


def the_explorer(names):
    fits = [fk.fit_polynomial(names["up"], degree=degree) for degree in range(1, 6)]
    assert np.all(np.diff([fit.r2 for fit in fits]) > 0)
    yield f"rises at every step, to {fits[-1].r2:.4f}"
    best = max(fits, key=lambda fit: fit.loo_r2).degree
    yield f"highest at degree {best}, and it falls to −{-fits[-1].loo_r2:.0f} at degree 5"
    nepal, brazil, japan = (
        [fit.r2 for fit in both_forms(fk.country(name).schedule(2020))]
        for name in ("Nepal", "Brazil", "Japan")
    )
    assert nepal[1] > nepal[0] and brazil[0] > brazil[1] and max(japan) < 0.92
    assert 0.3 < np.mean(names["better"]) < 0.7
    first, later = (fk.country("Zambia").schedule(year) for year in (1950, 1960))
    np.testing.assert_allclose(later.rates / later.tfr, first.rates / first.tfr, rtol=0.01)
    yield f"in 1960 is about {later.tfr / first.tfr:.2f} times"
    assert abs(fk.fit_polynomial(first).r2 - fk.fit_polynomial(later).r2) < 0.0001


def the_paper(names):
    rows = fk.papers.ledger().query("paper == 'polynomial'")
    tables = rows[rows["table"].isin(["Table 2", "Table 3", "Table 4"])]
    yield f"{(tables['status'] == 'reproduced').sum()} of those {len(tables)} figures"
    urban = fk.fit_polynomial(names["places"]["Urban"])
    slip = rows[(rows["status"] == "differs") & (abs(rows["computed"] - urban.r2) < 1e-9)]
    printed = slip.query("table == 'Table 5'")["printed"].iloc[0]
    yield f"is {urban.r2:.4f}, and the paper prints {float(printed):.4f}"
    for plain, fit in map(both_forms, names["places"].values()):
        assert fit.r2 > plain.r2 and fit.loo_r2 < fit.cvpp < fit.stability
    yield f"its R² is {urban.r2:.2f} and its stability is {urban.stability:.2f}"
    heights = urban.predict(np.arange(15.05, 18, 0.1))
    assert np.mean(heights < 0) > 0.5 and heights.sum() < 0


def the_exercises(names):
    typed, true = names["typed"], fk.country("India").schedule(1990).rates.round(3)
    (i,) = np.flatnonzero(abs(typed.rates - true) > 1e-9)
    yield f"with {typed.rates[i]:.3f} typed for {true[i]:.3f}"
    assert key_for("2.3a").judge(typed.ages[i]) is None
    u = 1 / typed.groups.midpoints
    sse = [
        np.polyfit(np.delete(u, k), np.delete(typed.rates, k), 3, full=True)[1][0] for k in range(7)
    ]
    assert np.argmin(sse) == i and sorted(sse)[1] > 20 * min(sse)
    worst = abs(fk.fit_polynomial(typed).residuals).argmax()
    yield f"The largest residual is at {typed.ages[worst]}"
    queensland = names["queensland"]
    yield f"has {len(queensland.rates)} rates"
    best = max(range(1, 10), key=lambda p: fk.fit_polynomial(queensland, degree=p).loo_r2)
    yield f"So degree {best} is best"
