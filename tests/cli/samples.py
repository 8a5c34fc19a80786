"""Instances that several test files share."""

import datetime
import random
from pathlib import Path

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
DUTY = (EXAMPLES / "duty-rota.csv", "--distance", 4)
AWKWARD_NAMES = [
    "=1+1",
    "+SUM(A1)",
    "-2",
    "@here",
    "'quoted",
    "'=both",
    '"Li, Chen"; jr',
    "<img src=x onerror=alert(1)>&amp;",
    "</script><script>document.title='x'</script>",
    "\x1b[31mred\x9b\x07",
    "two\nlines",
    "\ttab",
    " padded ",
    "_x0041_",
    "back\\slash",
    "007",
    "\u202eright",
    "漢字😀" * 20,
]


def small(**fields):
    """Optimum 12.5: Mon and Thu for A, Tue for B."""
    return {
        "distance": 3,
        "slots": [{"name": name} for name in ("Mon", "Tue", "Wed", "Thu")],
        "resources": [{"name": "A"}, {"name": "B"}],
        "edges": [["Mon", "A", 7], ["Tue", "A", 4], ["Tue", "B", 2.5], ["Wed", "B"], ["Thu", "A", 3]],
    } | fields


def days(count, first="2027-01-01"):
    start = datetime.date.fromisoformat(first)
    return [str(start + datetime.timedelta(day)) for day in range(count)]


def one_each(slots, resources, **fields):
    """The only rota gives the first slot to the first resource, and so on."""
    return {
        "distance": 1,
        "perfect": True,
        "slots": [{"name": name} for name in slots],
        "resources": [{"name": name} for name in resources],
        "edges": [[slot, resource, -1.5] for slot, resource in zip(slots, resources)],
    } | fields


def scattered(slots, resources, degree, distance, demand=1):
    """With thousands of slots and few resources to spare, far too hard to prove."""
    draw = random.Random(1)
    return {
        "distance": distance,
        "slots": [{"name": name, "demand": demand} for name in slots],
        "resources": [{"name": name} for name in resources],
        "edges": [[s, r, draw.randint(1, 1000)] for s in slots for r in draw.sample(resources, degree)],
    }


def mixed(seed):
    """A tiny instance with a random mix of every field."""
    draw = random.Random(seed)
    cyclic, perfect = draw.random() < 0.3, draw.random() < 0.5
    positions = sorted(draw.choices(range(9), k=draw.randint(1, 6)))
    slots = [
        {"name": f"s{i}", "position": at, "demand": draw.choice([0, 1, 1, 2]), "tags": ["t"] * (at % 2)}
        for i, at in enumerate(positions)
    ]
    resources = [
        {"name": name, "min_load": draw.choice([0, 0, 1]), "max_load": draw.randint(1, 4)}
        | ({"distance": draw.randint(1, 4)} if draw.random() < 0.3 else {})
        | ({"history": [-draw.randint(1, 3)]} if not cyclic and draw.random() < 0.3 else {})
        for name in "ABCD"
    ]
    pairs = [[s["name"], r["name"]] for s in slots for r in resources if draw.random() < 0.8]
    return {
        "distance": draw.randint(1, 4),
        "cyclic": cyclic,
        "perfect": perfect,
        "minimize": draw.random() < 0.4,
        "balance": perfect and draw.random() < 0.5,
        "per_window": draw.choice([1, 1, 2]),
        "slots": slots,
        "resources": resources,
        "edges": [[*pair, draw.randint(-8, 40) / 4] for pair in pairs],
        "pinned": draw.sample(pairs, min(len(pairs), draw.choice([0, 0, 1]))),
        "quotas": [{"tag": "t", "max": 1}] * draw.randint(0, 1),
    }
