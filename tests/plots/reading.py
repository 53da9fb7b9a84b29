"""Read the marks of a chart."""


def labelled(chart):
    """Give the marks of a chart's first panel, by label."""
    return {mark.label: mark for mark in chart.panels[0].marks}
