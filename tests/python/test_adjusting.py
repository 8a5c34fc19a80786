"""`swaps`, and spreading."""

import pickle

import pytest

import distmatch


def test_swaps_speak_in_labels():
    edges = [(day, name, 1 + (name == "Cy")) for day in (1, 2, 3) for name in ("Ann", "Bob", "Cy")]
    rota = [(1, "Ann"), (2, "Bob"), (3, "Ann")]
    assert distmatch.swaps(edges, rota, (2, "Bob"), distance=2).options == [distmatch.Swap("Cy", [], 0, 0, 1)]
    found = distmatch.swaps(edges, rota, (1, "Ann"), distance=2)
    assert (found.slots, list(found.refusals)) == ([1], ["Bob"])
    assert "(the distance)" in found.refusals["Bob"]
    with pytest.raises(distmatch.Error, match="not to Cy"):
        distmatch.swaps(edges, rota, (1, "Cy"), distance=2)


def test_a_table_is_spread_by_default(tmp_path):
    def rotates(problem, **keywords):
        names = [
            name for _, name in distmatch.solve(problem, distance=1, balance=True, **keywords).assignments
        ]
        return names[5:] == names[:-5]

    table = tmp_path / "free.csv"
    table.write_text("date,A,B,C,D,E\n" + "".join(f"2027-01-{day:02}{',yes' * 5}\n" for day in range(1, 31)))
    assert rotates(table)
    assert not rotates(table, spread=False)
    read = distmatch.read(table, distance=1)
    assert rotates(pickle.loads(pickle.dumps(read.replace(per_window=1))))
    read.write(tmp_path / "saved.json")
    assert not rotates((tmp_path / "saved.json").rename(tmp_path / "saved.txt"))
    assert rotates(distmatch.read(table, distance=1), spread=True)
    assert rotates(table.rename(tmp_path / "no-extension"))
