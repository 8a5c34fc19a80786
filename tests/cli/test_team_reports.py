"""What the reports add for a team's rules."""

import html
import re

import openpyxl
import pytest
from samples import DUTY, days, one_each

NAMES = ["Ann", "=Bob", "<i>Cy</i>", "Dee"]
FRIDAY, SATURDAY, SUNDAY, MONDAY = days(4)


def pager(roles=("primary", "backup"), **fields):
    """The only rota: Ann and Bob have the weekend, and Cy and Dee the Monday."""
    slots = [
        {"name": f"{day} {role}", "position": i, "tags": ["sunday"] * (day == SUNDAY), "points": 1 + i % 3}
        for i, day in enumerate(days(4))
        for role in roles
    ]
    return {
        "distance": 2,
        "perfect": True,
        "slots": slots,
        "resources": [{"name": name} for name in NAMES],
        "edges": [[slot["name"], NAMES[i % 2 + 2 * (i > 5)]] for i, slot in enumerate(slots)],
        "blocks": [[f"{day} {role}" for day in days(3)] for role in roles],
    } | fields


def reports(distmatch, instance):
    """The text's lines as cells, the page's table rows likewise, and the workbook's rows by sheet."""
    name = distmatch.write("team.json", instance)
    text = [re.split(r"  +", line.strip()) for line in distmatch("solve", name).stdout.splitlines()]
    page = [
        [html.unescape(re.sub("<.*?>", "", cell)).strip() for cell in re.findall("<t[dh].*?</t[dh]>", row)]
        for row in re.findall("<tr.*?</tr>", distmatch("solve", name, "--format", "html").stdout)
    ]
    distmatch("solve", name, "-o", "r.xlsx")
    distmatch("check", name, "r.xlsx")
    book = openpyxl.load_workbook(distmatch.folder / "r.xlsx")
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)
    return text, page, {sheet.title: [list(row) for row in sheet.values] for sheet in book}


def test_roles_are_columns(distmatch):
    text, page, book = reports(distmatch, pager())
    assert (text[0], text[4]) == (["primary", "backup"], [f"Mon {MONDAY}", *NAMES[2:]])
    assert (page[0], page[4]) == (["", "primary", "backup"], ["Mon 4", *NAMES[2:]])
    assert book["Roles"][:2] == [["date", "day", "primary", "backup"], [FRIDAY, "Friday", *NAMES[:2]]]


def test_points_stand_beside_their_targets(distmatch):
    instance = pager(balance=True, balance_tags=["sunday"])
    instance["resources"][0] |= {"share": 2, "carried": 6, "carried_tags": {"sunday": 4}}
    text, page, book = reports(distmatch, instance)
    heading = ["share", "carried", "points", "target", "sunday points", "sunday target"]
    assert book["Totals"][0][4:] == [*heading, "sunday carried"]
    # 20 points and 10 on Sundays, for 5 shares. The days of a block are no rest.
    # Cy and Dee can take no Sunday, so Ann and Bob each make up 2 of their 4 points.
    assert book["Totals"][1] == ["Ann", 3, 3, None, 2, 6, 12, 8, 7, 6, 4]
    assert ["Dee", "1", "1", "-", "1", "0", "1", "4.0", "0", "0.0"] in text
    assert ["Dee", "1", "1", "", "1", "0", "1", "4.0", "0", "0.0", ""] in page


def test_changes_and_missed_wishes_are_listed(distmatch):
    instance = pager(quotas=[{"resource": "<i>Cy</i>", "max": 0, "cost": 1}])
    instance["previous"] = instance["edges"][:-1] + [[f"{MONDAY} backup", "=Bob"]]
    text, page, book = reports(distmatch, instance)
    change = [f"Mon {MONDAY} backup", "=Bob", "Dee"]
    assert change in text
    assert change in page
    assert book["Changes"][1:] == [[f"{MONDAY} backup", "=Bob", "Dee"]]
    [wish] = distmatch.json("solve", "team.json")["missed_wishes"]
    assert [wish] in text
    assert book["Wishes"][1:] == [[wish]]
    markup = distmatch("solve", "team.json", "--format", "html").stdout
    assert wish not in markup
    assert f"<li>{wish}</li>" in html.unescape(markup)


def test_a_plain_rota_has_none_of_it(distmatch):
    distmatch("solve", *DUTY, "--balance", "-o", "r.xlsx")
    book = openpyxl.load_workbook(distmatch.folder / "r.xlsx")
    assert book.sheetnames == ["Rota", "Totals", "Summary"]
    assert next(book["Totals"].values) == ("resource", "load", "weight", "shortest rest", "weekend")


def test_the_flag_for_roles_alone_gives_columns(distmatch):
    table = distmatch.write("t.csv", f"date,Ann,Bob\n{FRIDAY},yes,yes\n{SATURDAY},yes,yes\n")
    text = distmatch("solve", table, "--distance", 1, "--roles", "primary,backup").stdout
    assert text.split()[:3] == ["primary", "backup", "Fri"]


def test_points_are_shown_in_the_users_units(distmatch):
    instance = pager(balance=True, balance_tags=["sunday"], point_scale=100)
    for slot in instance["slots"]:
        slot["points"] = 725 if slot["tags"] else 750
    instance["resources"][0] |= {"carried": 50, "carried_tags": {"sunday": 25}}
    text, page, book = reports(distmatch, instance)
    # Ann has 7.5 + 7.5 + 7.25 and carried 0.5, of 60 in all. Cy and Dee can take no Sunday.
    columns = ["carried", "points", "target", "sunday points", "sunday target"]
    ann = ["0.5", "22.75", "15.00", "7.5", "7.38"]
    for rows in (text, [row[:-1] for row in page]):
        assert [row[-5:] for row in rows if row and row[0] in ("resource", "name", "Ann")] == [columns, ann]
    assert list(book["Totals"][1][-6:]) == [*map(float, ann), 0.25]
    assert [row[3] for row in book["Rota"][1:]] == [7.5] * 4 + [7.25] * 2 + [7.5] * 2


@pytest.mark.parametrize(("points", "last_column"), [(4, "weight"), (1, "points")])
def test_a_workbook_has_points_unless_each_duty_shows_as_one(distmatch, points, last_column):
    instance = pager(point_scale=4)
    for slot in instance["slots"]:
        slot["points"] = points
    assert reports(distmatch, instance)[2]["Rota"][0][-1] == last_column


@pytest.mark.parametrize(
    ("start", "heading", "first_day", "weeks"),
    [("monday", "Mon", 4, 2), ("sunday", "Sun", 5, 2), ("friday", "Fri", 0, 1)],
)
def test_the_weeks_of_the_page_begin_on_the_day_asked_for(distmatch, start, heading, first_day, weeks):
    name = distmatch.write("x.json", one_each(days(4), "ABCD", week_start=start))
    page = distmatch("solve", name, "--format", "html").stdout
    assert f'<div class="week"><span>{heading}</span>' in page
    cells = re.findall('<div class="day[ "].*', page)
    assert len(cells) == 7 * weeks
    assert f'data-slot="{FRIDAY}"' in cells[first_day]
