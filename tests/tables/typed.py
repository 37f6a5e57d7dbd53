"""Tables written in a test, with `|` between the cells as a spreadsheet has a tab."""

from textwrap import dedent

from exposure.tables import load_paste, read


def sheets_of(table):
    return load_paste(dedent(table).strip("\n").replace("|", "\t"))


def reading_of(table, answers=None):
    return read(sheets_of(table), answers or {})


def figures(reading):
    """Mode, frequency, power and tolerance of a reading that needed no help."""
    assert reading.problems == ()
    assert [question.text for question in reading.questions if question.is_open] == []
    return [(row.mode, row.mhz, row.power, row.tolerance_db) for row in reading.rows]


def only_row(table):
    reading = reading_of(table)
    assert len(figures(reading)) == 1
    return reading.rows[0]
