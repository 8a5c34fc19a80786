"""Writes a known show as the sheets that people make of it, and reads what `order` makes of those."""

import csv
import io
import json
import random
import re
import shlex
from dataclasses import dataclass

TITLE = "Spring show 2027"
GIVEN = [
    "Ilka",
    "Borin",
    "Tavi",
    "Oswin",
    "Zoë",
    "Renée",
    "Jorun",
    "Malek",
    "Priya",
    "Quill",
    "Sefa",
    "Tomás",
    "Ulla",
    "Wren",
    "Yara",
    "Anouk",
]
FAMILY = ["Voss", "Marr", "Okafor", "Lindqvist", "Núñez", "Abara", "Thiel"]
TITLES = [
    "Lanterns",
    "Rain Steps",
    "Copper",
    "Drift",
    "Moth",
    "Total Eclipse",
    "Salt and Light",
    "Night",
    "Run, River",
    "Über den Dächern",
    "Finale",
    "Count on Me",
    "Paper Boats",
    "Time",
    "Walking on the old roof",
]
STYLES = (["Tap", "Jazz", "Ballet", "Folk"], ["Stepp", "Volkstanz", "Ausdruck"])
# Of an item, a person, several people, the halves of a name, an id, a style, and a total.
LANGUAGES = [
    ("Dance", "Dancer", "Dancers", "First name", "Last name", "No", "Style", "Total"),
    ("Routine name", "Student", "Cast", "Given", "Family", "#", "Genre", "TOTAL:"),
    ("Tanz", "Name", "Besetzung", "Vorname", "Nachname", "Nr.", "Stil", "Summe"),
    ("Titre", "Élève", "Danseurs", "Prénom", "Nom", "N°", "Style", "Total"),
    ("Taniec", "Tancerz", "Obsada", "Imię", "Nazwisko", "Lp.", "Styl", "Suma"),  # in no list of words
]


@dataclass
class Sheet:
    rows: list
    flags: list
    casts: dict  # by title, the names as `order` should spell them
    across: bool = False


class Show:
    def __init__(self, seed):
        self.random = chance = random.Random(seed)
        self.item, self.person, self.cast, self.given, self.family, self.id, self.style, self.total = (
            chance.choice(LANGUAGES)
        )
        self.people = [(name, chance.choice(FAMILY)) for name in chance.sample(GIVEN, chance.randint(5, 16))]
        self.members = {
            title: chance.sample(self.people, chance.randint(1 if i > 2 else 3, 5))
            for i, title in enumerate(chance.sample(TITLES, chance.randint(5, 12)))
        }
        if self.maybe():
            for members in self.members.values():
                members.sort()
        self.spelling = chance.choice(["{0}", "{0} {1}", "{0} {1}"])
        styles = chance.choice(STYLES)
        self.styles = {title: chance.choice(styles) for title in self.members}

    def maybe(self, chance=0.3):
        return self.random.random() < chance

    def casts(self):
        return {title: [self.spelling.format(*p) for p in members] for title, members in self.members.items()}

    def headed(self, columns, titles, separate, *, reorder=True):
        """The columns, a row for each of `titles`, with others beside them and in any order."""
        if self.maybe():
            columns[self.style] = [self.styles[title] for title in titles]
        if self.maybe():
            columns["Minutes"] = [f"{len(title) % 4 + 2}:30" for title in titles]
        if self.maybe():
            columns["Notes"] = [self.random.choice(["", "", "needs a chair, stage left"]) for _ in titles]
        order = list(columns)
        if reorder and self.maybe() and self.item != "Taniec":  # unknown headings name an item by its place
            order.insert(0, order.pop(self.random.randrange(len(order))))
        if self.maybe():
            by_item = self.maybe(0.5)
            columns[self.id] = [
                1 + (list(self.members).index(t) if by_item else i) for i, t in enumerate(titles)
            ]
            order.insert(0, self.id)
        rows = [order, *map(list, zip(*(columns[name] for name in order), strict=True))]
        if self.maybe():
            rows.append([self.total] + ["21" if name in ("Minutes", separate) else "" for name in order[1:]])
        return Sheet(self.margins(rows), ["--separate", separate], self.casts())

    def margins(self, rows):
        above = [[TITLE], []][: self.random.randint(1, 2)] if self.maybe() else []
        below = [[], ["Please tell us of any changes by Friday"]] if self.maybe() else []
        return above + rows + below

    def lists_in_cells(self):
        mark = self.random.choice(["; ", ", ", ",", "\n", " / ", " & ", "and"])
        if mark in ("; ", "\n") and self.maybe():
            self.spelling = "{1}, {0}"
        cells = [
            " and ".join(filter(None, [", ".join(cast[:-1]), cast[-1]])) if mark == "and" else mark.join(cast)
            for cast in self.casts().values()
        ]
        return self.headed({self.item: list(self.members), self.cast: cells}, list(self.members), self.cast)

    def pairs(self):
        pairs = [(title, person) for title, members in self.members.items() for person in members]
        arrangement = self.random.choice(["by item", "name once", "shuffled", "by person"])
        if arrangement == "shuffled":
            self.random.shuffle(pairs)
        if arrangement == "by person":
            pairs.sort(key=lambda pair: pair[1])
        titles = [title for title, _ in pairs]
        shown = ["" if arrangement == "name once" and t in titles[:i] else t for i, t in enumerate(titles)]
        if self.maybe():
            self.spelling = "{0} {1}"
            people = {self.given: [p[0] for _, p in pairs], self.family: [p[1] for _, p in pairs]}
        else:
            self.spelling = "{1}, {0}" if self.maybe() else self.spelling
            people = {self.person: [self.spelling.format(*p) for _, p in pairs]}
        columns = people | {self.item: shown} if arrangement == "by person" else {self.item: shown} | people
        return self.headed(columns, titles, "+".join(people), reorder=len(people) == 1)

    def numbered_columns(self):
        casts = self.casts().values()
        width = max(map(len, casts))
        people = {
            f"{self.person} {i + 1}": [(cast + [""] * width)[i] for cast in casts] for i in range(width)
        }
        separate = self.random.choice([self.person, "+".join(people), f"{self.person} 1"])
        return self.headed(
            {self.item: list(self.members)} | people, list(self.members), separate, reorder=False
        )

    def person_a_row(self):
        casts = self.casts()
        people = sorted({name for cast in casts.values() for name in cast})
        cells = ["; ".join(title for title in casts if name in casts[title]) for name in people]
        rows = [[self.person, self.item], *map(list, zip(people, cells, strict=True))]
        return Sheet(self.margins(rows), ["--separate", self.person], casts)

    def item_a_column(self):
        casts = self.casts()
        width = max(map(len, casts.values()))
        styled, numbered, counted, labelled = (self.maybe() for _ in range(4))
        columns = [
            [i + 1] * numbered + [title] + [self.styles[title]] * styled + (cast + [""] * width)[:width]
            + [len(cast)] * counted
            for i, (title, cast) in enumerate(casts.items())
        ]  # fmt: skip
        if labelled and self.item != "Taniec":
            labels = [self.id] * numbered + [self.item] + [self.style] * styled + [self.cast]
            columns.insert(0, labels + [""] * (width - 1) + [self.total] * counted)
        return Sheet(self.margins(turned(columns)), [], casts, across=True)

    def no_headings(self):
        last, numbered = self.maybe(0.5), self.maybe()
        rows = [
            [i + 1] * numbered + ([*cast, title] if last else [title, *cast])
            for i, (title, cast) in enumerate(self.casts().items())
        ]
        return Sheet(self.margins(rows), [], self.casts())

    def performer_a_row(self):
        """The performers are numbered, since nothing else is sure to tell them from titles."""
        people = sorted({person for members in self.members.values() for person in members})
        names = {person: f"Performer{i + 1}" for i, person in enumerate(people)}
        rows = [[names[p], *(title for title, cast in self.members.items() if p in cast)] for p in people]
        for row in rows:
            row[1:] = self.random.sample(row[1:], len(row) - 1)
        casts = {title: [names[person] for person in cast] for title, cast in self.members.items()}
        return Sheet(self.margins(rows), [], casts)

    def paragraphs(self):
        colon = self.random.choice(["", ":"])
        style = self.random.choice(["", "* ", "• ", "indented", "one line", "labelled"])
        has_gaps = self.maybe(0.7) or not (colon or style in ("* ", "• ", "indented"))
        rows = []
        for title, cast in self.casts().items():
            lines = {
                "indented": [["", name] for name in cast],
                "one line": [cast],
                "labelled": [["Music: Bach"], [f"Cast: {cast[0]}", *cast[1:]]],
            }.get(style, [[style + name] for name in cast])
            rows += [[title + colon], *lines] + [[]] * has_gaps
        return Sheet(self.margins([[], *rows]), [], self.casts())

    def title_and_colon(self):
        bullet = self.random.choice(["", "", "* ", "{}. "])
        rows = [
            [f"{bullet.format(i + 1)}{title}: {cast[0]}", *cast[1:]]
            for i, (title, cast) in enumerate(self.casts().items())
        ]
        return Sheet(self.margins(rows), [], self.casts())

    def ticks(self):
        yes, no = self.random.choice(
            [("x", ""), ("1", "0"), ("1", ""), ("TRUE", "FALSE"), ("✓", ""), ("Yes", "No")]
        )
        casts = self.casts()
        people = [self.spelling.format(*person) for person in self.people]
        across = self.maybe(0.5)
        rows = [[self.random.choice(["", self.person if across else self.item]), *people]]
        rows += [[title] + [yes if name in cast else no for name in people] for title, cast in casts.items()]
        if self.maybe():
            rows = [[*row, row.count(yes) if i else self.total] for i, row in enumerate(rows)]
        if self.maybe():
            rows.append([self.total] + [sum(name in cast for cast in casts.values()) for name in people])
            rows[-1] += [""] * (len(rows[0]) - len(rows[-1]))
        if self.maybe():
            rows = [
                [row[0], self.styles.get(row[0], "") if i else self.style, *row[1:]]
                for i, row in enumerate(rows)
            ]
        return Sheet(self.margins(turned(rows) if across else rows), [], casts, across)


SHAPES = [
    "lists_in_cells",
    "pairs",
    "numbered_columns",
    "person_a_row",
    "item_a_column",
    "no_headings",
    "ticks",
    "performer_a_row",
    "paragraphs",
    "title_and_colon",
]


def turned(rows):
    return [list(row) for row in zip(*rows, strict=True)]


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


def offered(message):
    """The flags of each answer to a question."""
    answers = re.findall(r'(?:; give|, or) ((?:--[a-z]+ (?:"[^"]*"|\S+) )+)if ', message)
    return [shlex.split(answer) for answer in answers]


def casts_in(result):
    casts = {title: [] for title in result["order"]}
    for title, name in result["assignments"]:
        casts[title].append(name)
    return {title: sorted(cast) for title, cast in casts.items()}, len(result["order"])


def flags_for(distmatch, path, flags, casts, most_questions=3):
    """The flags with which the casts are read, answering any question, or None if there are none."""
    done = distmatch("order", path, "--distance", 1, "--format", "json", *flags, code=None)
    if done.returncode == 0:
        wanted = {title: sorted(cast) for title, cast in casts.items()}, len(casts)
        return flags if casts_in(json.loads(done.stdout)) == wanted else None
    for answer in offered(done.stderr) if most_questions else []:
        if (found := flags_for(distmatch, path, flags + answer, casts, most_questions - 1)) is not None:
            return found
    return None
