"""The checks of a column's cases, and the loads that a beam carries, as they are named."""

from dataclasses import replace
from pathlib import Path

import pytest

import calcdoc
from calcdoc.report import html, pages
from calcdoc.report.cases import check_names
from calcdoc.report.results.table import results
from tests.support import record_of

STARTERS = Path(calcdoc.__file__).parent / "cli" / "starters"


@pytest.fixture(scope="module", params=[("column", "N_Ed", "kN"), ("aisc-column", "P_u", "kip")])
def column(request):
    """The second case is the worse, so its checks have the plain ids."""
    starter, force, unit = request.param
    text = (STARTERS / f"{starter}.toml").read_text(encoding="utf-8").partition("[column.C1.loads]")[0]
    cases = f'[column.C1.cases]\nlight.{force} = "400 {unit}"\nheavy.{force} = "800 {unit}"\n'
    return record_of(text + cases)


def exported(record):
    return {head.text: cell.text for head, cell in zip(*results(record), strict=True)}


def test_the_opening_table_names_the_case_of_each_check_that_has_one(column):
    [member], [view] = column.members, pages.member_views(column)
    names, opening = check_names(member), html.member_html(column, view).partition("<h2")[0]
    light = [check for check in member.checks if check.id.endswith("_c1")]
    assert light and sum("(case" in name for name in names.values()) == 2 * len(light) < len(names)
    for check in light:
        assert (names[check.id], names[check.id[:-3]]) == (f"{check.what} (case 1)", f"{check.what} (case 2)")
    assert f"{light[0].what} (case 1)" in opening and "<b>Case 2</b> " in opening and "heavy" in opening.lower()


def test_the_export_has_the_worst_of_each_kind_of_check(column):
    [member], row = column.members, exported(column)
    light = next(check for check in member.checks if check.id.endswith("_c1") and check.utilisation)
    assert not [head for head in row if head.endswith("(2)")]
    assert float(row[f"Check: {light.what}"]) == pytest.approx(2 * light.utilisation, abs=0.001)

    checks = tuple(replace(check, status="unverified") if check is light else check for check in member.checks)
    row = exported(replace(column, members=(replace(member, checks=checks),)))
    assert row[f"Check: {light.what}"].startswith("UNVERIFIED") and row["Unverified"] == f"{light.what} (case 1)"


def test_a_carried_load_is_described_as_a_reaction():
    primary = next(member for member in calcdoc.check(STARTERS / "floor.toml").members if member.id == "PB1")
    whats = {step.name: step.what for step in primary.steps}
    assert whats["P_k_northGa"] == "Reaction 'north' (permanent on the steel)"
    assert whats["P_k_northQB"] == "Reaction 'north' (imposed B)" and "QB" not in primary.facts["Loads"]


def test_a_doubt_about_an_overridden_case_is_not_put_down_to_the_last_case():
    text = (STARTERS / "frame.toml").read_text(encoding="utf-8")
    record = record_of(text.replace("[column.C1]\n", '[column.C1]\noverride.N_Ed_c1 = "500 kN"\n'))
    names = [name for member in record.members for name in check_names(member).values()]
    assert "The override in case 1" in names
