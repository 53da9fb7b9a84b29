import numpy as np

import fertkit as fk
from fertkit.papers.checks.histories import births_in

GIVEN = [
    # Chosen inputs, and a definition.
    "Start with 200 women",
    "in about 95% of samples",
    "with 100,000 simulated women",
    "the TFR fell from 5 to 3 in 20 years",
    "A small study has 40 births",
    "The true phi is about 0.6",
    "is 2.5 months after",
    "the months (1 to 84)",
    "an 84-month window",
    "between 0.95 and 1.05",
]


def month_bias(phi):
    """Give the mid-month rule's bias in a very large sample."""
    edges = np.arange(85) / 84
    return -1 / (np.diff(edges**phi) @ np.log(edges[1:] - 0.5 / 84)) - phi


def gap_in_standard_errors(first, second):
    return (first[0] - second[0]) / np.hypot(first[1], second[1])


def claims(names):
    yield from the_estimate(names)
    yield from the_comparisons(names)
    yield from the_paper(names)
    yield from the_exercises(names)


def the_estimate(names):
    early, late, fit = names["early"], names["late"], names["fit"]
    assert len(early.birth_date) == len(late.birth_date)
    assert names["best"] * (1 + 2 / np.sqrt(5)) > 1
    assert np.isclose(fit.phi, names["phi"]) and abs(fit.phi - 1) < 0.05

    low = names["found"]
    high = fk.birth_timing(fk.simulate.timed_births(0.8, women=20_000, ages="25-29", tfr=4))
    assert np.isclose(names["alpha"], low.table["fitted"].iloc[0] / low.women)
    assert abs(high.table["fitted"].iloc[0] / high.women / names["alpha"] - 2) < 0.1
    assert abs(high.phi - low.phi) < 0.02

    explorer = fk.explore.birth_timing()
    few, many = explorer.result, explorer.set(women=800).result
    assert few.women == 200 and abs(few.se / many.se - 2) < 0.25
    yield f"about {many.women} women, four times as many"
    young, old = explorer.set(women=3200).result, explorer.set(ages="40-49").result
    assert round(young.births / old.births) == 3

    assert abs(names["phis"].std() / names["ses"].mean() - 1) < 0.1
    assert 0.9 < np.mean(abs(names["phis"] - 0.9) < 2 * names["ses"]) < 0.99
    yield f"the estimate is {5 / (5 - 1) - 1:.0%} too high"
    assert abs(month_bias(1)) < 0.005
    yield f"if phi is 0.5, the estimate is about {month_bias(0.5):.2f} too high"


def the_comparisons(names):
    practice = names["practice"]
    table = fk.birth_timing_table(practice, by="v025")
    rural, urban = (table.fits["25-29", place] for place in ("rural", "urban"))
    assert 2.5 < gap_in_standard_errors((rural.phi, rural.se), (urban.phi, urban.se)) < 3
    assert ["At 40-49" in warning for warning in table.warnings] == [True]

    # Without the rule about marriage, the difference is within sampling error.
    everyone, married_at = [], []
    for place in ("rural", "urban"):
        women = practice.where(v025=place)
        ago = women.interview[women.mother] - women.birth_date
        ago = ago[(women.age[women.mother] // 5 == 5) & (ago >= 1) & (ago <= 84)]
        phi = -1 / np.log((84.5 - ago) / 84).mean()
        everyone.append((phi, phi / np.sqrt(len(ago))))
        married_at.append(np.nanmedian(women.first_union - women.born))
    assert abs(gap_in_standard_errors(*everyone)) < 1 and married_at[0] < married_at[1]

    # More of the chosen urban women married in the two years before the window. Their births
    # come earlier in it.
    chosen, town = names["chosen"], practice.columns["v025"] == 1
    recent = practice.interview - practice.first_union <= 84 + 24
    assert recent[chosen & town].mean() > recent[chosen & ~town].mean()
    theirs = recent[practice.mother[names["wanted"]]]
    ago = names["ago"][names["wanted"]]
    assert ago[theirs].mean() > ago[~theirs].mean()

    assert names["natural_phi"] < 0.85
    constant, falling = (
        list(fk.birth_timing_table(survey).fits.values()) for survey in names["both"].values()
    )
    yield f"from {constant[0].phi:.2f} at 25-29 to {constant[-1].phi:.2f} at 40-49"
    gaps = [a.phi - b.phi for a, b in zip(constant, falling, strict=True)]
    yield f"by only about {np.mean(gaps[:3]):.2f} in the three younger groups"
    assert abs(gaps[-1]) < np.hypot(constant[-1].se, falling[-1].se)
    assert (np.diff(constant[-1].table["births"]) < 0).all()


def the_paper(names):
    states = fk.datasets.load("control_t1_states").set_index("state").drop("India")
    assert (states["measure1_nfhs4"] < states["measure1_nfhs1"]).all()
    for survey in ("measure1_nfhs1", "measure1_nfhs4"):
        ranked = states[survey].sort_values()
        assert set(ranked.index[:3]) == {"Kerala", "Karnataka", "Tamil Nadu"}
        assert set(ranked.index[-2:]) == {"Bihar", "Uttar Pradesh"} and ranked.max() < 1

    tables, falls, rise, se = (names[name] for name in ("tables", "falls", "rise", "se"))
    by_age, mean = tables.groupby("age_group")["change"].mean(), falls.mean()
    assert by_age.idxmax() == "25-29"
    yield f"{by_age['25-29']:.0f}% at 25-29, against {by_age['40-50']:.0f}% in the oldest"
    yield f"{mean['Literate']:.0f}% for literate and {mean['Illiterate']:.0f}% for illiterate"
    yield f"{mean['Hindu']:.0f}% for Hindu and {mean['Muslim']:.0f}% for Muslim"
    yield f"{mean['Urban']:.0f}% for urban and {mean['Rural']:.0f}% for rural"
    yield f"Phi rose in {sum(rise > 0)} of the {len(rise)} subgroups"
    assert ((rise > 0) == (tables["change"] < 0)).all() and sum(rise > 2 * se) == 1
    assert 2.5 < names["reading"] / names["place"] < 3
    assert (tables[["se_nfhs1", "se_nfhs4"]] > 0.15).sum().sum() == 3

    row = tables.loc[(rise / se).idxmax()]
    assert (row.state, row.age_group, row.group) == ("Uttar Pradesh", "30-34", "Illiterate")
    yield f"from {row.phi_nfhs1:.4f} (SE {row.se_nfhs1:.4f}) to {row.phi_nfhs4:.4f}"
    yield f"(SE {row.se_nfhs4:.4f})"
    yield f"The rise is {(rise / se).max():.1f} times its standard error"
    yield f"rise in {len(rise)} comparisons"


def the_exercises(names):
    phi, births = 0.6, 40
    se, small_sample = phi / np.sqrt(births), phi / (births - 1)
    yield f"The standard error is about {se:.2f}"
    yield f"bias of only {small_sample:.3f} and the mid-month rule adds {month_bias(phi):.3f}"
    assert np.hypot(small_sample / 2 + month_bias(phi), se / np.sqrt(2)) < se * (1 - 1 / births)

    by_year = names["births_by_year"]
    months = np.concatenate([12 * i + np.arange(n) % 12 + 1 for i, n in enumerate(by_year)])
    fit = fk.birth_timing(births_in(months, 7), "45-49")
    assert any("describes them poorly" in warning for warning in fit.warnings)
    displaced = ((months - 1) // 12 == 1) & (np.arange(len(months)) % 5 == 0)
    assert fk.birth_timing(births_in(months + 12 * displaced, 7), "45-49").phi > fit.phi
    assert abs((by_year[1] + by_year[2]) / (by_year[0] + by_year[3]) - 1) < 0.01
