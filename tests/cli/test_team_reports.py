"""What the reports add for a team's rules."""

import html
import re

import openpyxl
from samples import DUTY, days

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
    assert book["Totals"][0][4:] == heading
    # 20 points and 10 on Sundays, for 5 shares. The days of a block are no rest.
    # Cy and Dee can take no Sunday, so Ann and Bob each make up 2 of their 4 points.
    assert book["Totals"][1] == ["Ann", 3, 3, None, 2, 6, 12, 8, 7, 6]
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
