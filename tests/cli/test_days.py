"""--days: only some days have slots."""

from rotas import convert, day, grid, in_turn, solve


def test_the_other_days_still_count_as_rest(distmatch):
    pairs = solve(distmatch, grid(28, "AB"), "--days", "sunday", distance=8)
    assert [slot for slot, _ in pairs] == [day(6), day(13), day(20), day(27)]
    assert "".join(name for _, name in pairs) in ("ABAB", "BABA")


def test_several_add_up_and_may_name_tags(distmatch):
    flags = ["--days", "1st monday", "--days", "feast", "--tag", f"feast={day(9)}", "--roles", "a,b"]
    instance = convert(distmatch, grid(14, "AB").replace("yes,yes", "!,yes", 2), *flags)
    assert [slot["name"] for slot in instance["slots"]] == [
        f"{day(n)} {role}" for n in (0, 9) for role in "ab"
    ]
    assert (len(instance["edges"]), instance["pinned"]) == (8, [[f"{day(0)} a", "A"]])


def test_an_earlier_rota_and_a_cycle_keep_their_distance(distmatch):
    earlier = distmatch.write("earlier.csv", in_turn("A", first=-1))
    assert solve(distmatch, grid(7, "AB"), "--days", "sunday", "--history", earlier, distance=8) == [
        (day(6), "B")
    ]
    assert convert(distmatch, grid(14, "AB"), "--days", "monday", "--cyclic")["period"] == 14


def test_some_day_must_stay(distmatch):
    table = distmatch.write("t.csv", grid(3, "AB"))
    assert "no slot is on these days" in distmatch.error(
        "solve", table, "-q", "--distance", 1, "--days", "sunday"
    )


def test_a_weekday_beside_a_date_is_an_item_of_its_own(distmatch):
    for days, numbers in ((f"sunday,{day(6)}", [6, 13]), (f"{day(2)},friday", [2, 4, 11])):
        slots = convert(distmatch, grid(14, "AB"), "--days", days)["slots"]
        assert [slot["name"] for slot in slots] == [day(number) for number in numbers]


def test_a_week_is_whole_even_if_its_ends_have_no_slots(distmatch):
    flags = ["--days", "wednesday", "--quota", "A:all=1../week"]
    assert [quota["min"] for quota in convert(distmatch, grid(28, "AB"), *flags)["quotas"]] == [1] * 4
