"""Small dated tables and rotas, and the runs that tests of flags make on them."""

import datetime
import itertools

SHIFTS = {"06:00-14:00": (6, 14), "14:00-22:00": (14, 22), "22:00-06:00": (22, 30)}
MONDAY = datetime.date(2027, 3, 1)


def day(number):
    return str(MONDAY + datetime.timedelta(number))


def grid(days, people, *, shifts=("",), first=0, weight=lambda number, shift, name: 1):
    rows = [",".join(["Date", *people])]
    for number, shift in itertools.product(range(first, first + days), shifts):
        cells = [str(weight(number, shift, name)).replace("1", "yes", 1) for name in people]
        rows.append(",".join([f"{day(number)} {shift}".strip(), *cells]))
    return "\n".join(rows) + "\n"


def rota(pairs):
    return "slot,resource\n" + "".join(f"{slot},{name}\n" for slot, name in pairs)


def in_turn(names, first=0):
    return rota((day(first + i), name) for i, name in enumerate(names))


def pairs_of(result):
    return [
        (pair["slot"], pair["resource"]) if isinstance(pair, dict) else tuple(pair[:2])
        for pair in result["assignments"]
    ]


def solve(distmatch, table, *flags, distance=1):
    result = distmatch.json("solve", distmatch.write("t.csv", table), "--distance", distance, *flags)
    assert result["status"] == "optimal"
    return pairs_of(result)


def convert(distmatch, table, *flags):
    return distmatch.json("convert", distmatch.write("t.csv", table), "--distance", 1, *flags)


def by_name(items, field, default=None):
    return {item["name"]: item.get(field, default) for item in items}
