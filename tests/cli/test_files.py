"""Workbooks written back, calendars with times, and text in older encodings."""

import random
import re

import icalendar
import openpyxl
import pytest


def sample(distmatch, name):
    return distmatch.root / "tests" / "io" / "files" / name


def calendar(distmatch, path, *flags):
    done = distmatch("solve", path, "--format", "ics", *flags)
    events = icalendar.Calendar.from_ical(done.stdout).walk("VEVENT")
    return [f"{e.decoded('dtstart')} to {e.decoded('dtend', None)}" for e in events], done.stderr


def test_order_gives_cells_back_as_they_went_in(distmatch):
    def rows(path):
        sheet = openpyxl.load_workbook(path).worksheets[0]
        return sorted([(repr(c.value), c.data_type, c.number_format) for c in row] for row in sheet)

    path = sample(distmatch, "durations.xlsx")
    arguments = ("order", path, "--separate", "Artist", "--distance", 2)
    distmatch(*arguments, "-o", "out.xlsx")
    assert rows(distmatch.folder / "out.xlsx") == rows(path)
    assert "T0,A,03:45,2020-01-01,25%,00123,TRUE" in distmatch(*arguments, "--format", "csv").stdout.split()


def test_calendars_have_the_times_meant(distmatch):
    assert calendar(distmatch, sample(distmatch, "ics-times.csv"), "--distance", 1)[0] == [
        "2027-01-11 09:00:00 to 2027-01-11 17:30:00",
        "2027-01-11 to 2027-01-12",
        "2027-01-12 09:00:00 to 2027-01-12 17:00:00",
        "2027-01-13 08:00:00 to 2027-01-13 16:00:00",
        "2027-01-14 08:00:00 to 2027-01-14 16:00:00",
    ]
    assert calendar(distmatch, sample(distmatch, "ics-seconds.json"))[0] == ["2027-01-11 08:15:00 to None"]


def test_a_dates_only_shift_keeps_its_times_and_its_name(distmatch):
    path = sample(distmatch, "ics-one-shift.csv")
    assert calendar(distmatch, path, "--distance", 1)[0] == [
        "2027-01-11 08:00:00 to 2027-01-11 16:00:00",
        "2027-01-12 22:00:00 to 2027-01-13 06:00:00",
    ]
    assert distmatch.json("solve", path, "--distance", 1)["assignments"][0] == ["2027-01-11", "Ann"]


def test_unclear_times_last_all_day_with_a_remark(distmatch):
    path = distmatch.write("x.csv", "Date,Shift,Name\n2027-01-11,1:00-5:00,Ann\n2027-01-12,late,Bob\n")
    events, said = calendar(distmatch, path, "--distance", 1)
    assert events[0] == "2027-01-11 to 2027-01-12"
    assert 'shows "2027-01-11" for the whole day' in said


def test_a_calendar_without_events_is_not_written(distmatch):
    said = distmatch.error("solve", sample(distmatch, "ics-seconds.json"), "--resource", "B", "-o", "b.ics")
    assert '"B" has no duty' in said
    assert not (distmatch.folder / "b.ics").exists()


# Family names, and given names or the characters that they are made of.
OTHER_SCRIPTS = {
    "GBK": (
        "王 李 张 刘 陈 杨 黄 周 欧阳 诸葛 韩 冯 邓 曹 彭 曾 萧 田 董 潘",
        "伟 芳 秀英 磊 洋 艳 勇 杰 娟 涛 子轩 梓涵 浩然 鑫",
    ),
    "CP949": (
        "김 이 박 최 정 강 조 윤 장 임 류 홍 배 남궁 문 양",
        "민준 서연 도윤 하은 지호 철수 영희 길동 보람 슬기 태양 혜원",
    ),
    "CP932": (
        "佐藤 鈴木 高橋 田中 伊藤 渡辺 山本 森 林 斎藤 清水 阿部 池田",
        "翔 陽菜 さくら 大輔 健一 ゆい 蓮 美咲 ケン 直樹 花子 誠",
    ),
    "CP950": (
        "陳 林 黃 張 李 王 吳 劉 蔡 楊 廖 賴 周 葉 蘇",
        "怡君 志豪 雅婷 冠宇 淑芬 家豪 美玲 承恩 宗翰 詩涵",
    ),
    "CP1251": (
        "Иванов_ Смирнова_ Ким_ Попов_ Шевченко_ Орлова_ Цой_",
        "Ян Анна Олег Юлия Пётр Ия Дмитрий Ольга Ігор",
    ),
    "CP1253": ("Παππάς_ Νικολάου_ Γεωργίου_ Βλάχος_ Οικονόμου_", "Άννα Νίκος Ζωή Μαρία Γιώργος Ελένη Κώστας"),
    "CP1255": ("כהן_ לוי_ מזרחי_ פרץ_ ביטון_", "דן נועה יוסף שרה אורי תמר"),
    "CP1256": ("الحسن_ منصور_ خليل_ النجار_ حداد_", "علي نور محمد فاطمة عمر ليلى"),
    "CP1250": (
        "Wałęsa_ Kołodziej_ Woźniak_ Jabłoński_ Pawłowski_",
        "Łukasz Michał Paweł Małgorzata Anna Bożena",
    ),
}
WESTERN = (
    "Zoë Björn Iñigo ÅÄÖ åäö äöüß ß € €€€ 5€ Größe Jääskeläinen Þórður Guðríður Sigþrúður Conceição João "
    "Søren Æbleø ÆØÅ François Œuvre Chloé créée Anaïs O’Brien d´Ávila “Ann” „Jörg“ «Éloïse» Zoë–Åsa à é "
    "¿Qué? Mª 1º m² m³ 20°C ½ ••• … ÉTÉ MÜLLER WEIß Šárka Žižek Tõnu Núñez Gonçalves Ann† £5 Ø çà 2×3"
)


def poll(names):
    return (
        "Date,"
        + ",".join(names)
        + "\n"
        + "".join(f"2027-01-1{day}" + ",1" * len(names) + "\n" for day in "12")
    )


def people(distmatch, *arguments):
    return [
        resource["name"] for resource in distmatch.json("convert", *arguments, "--distance", 1)["resources"]
    ]


@pytest.mark.parametrize("encoding", OTHER_SCRIPTS)
def test_other_scripts_are_asked_about_and_the_flag_settles_it(distmatch, encoding):
    draw = random.Random(encoding)
    family, given = (names.split() for names in OTHER_SCRIPTS[encoding])
    everyone = [(a + b).replace("_", " ") for a in family for b in given]
    rounds, first = 20, 0
    for _ in range(rounds):
        names = draw.sample(everyone, draw.randint(2, 6))
        path = distmatch.write("x.csv", poll(names).encode(encoding))
        said = distmatch.error("convert", path, "--distance", 1)
        offers = dict(re.findall(r'--encoding (\S+) if it reads "(.*?)"', said))
        assert "line 1:" in said
        assert "CP1252" in offers
        assert offers[encoding] in names
        first += next(iter(offers)) == encoding
    assert first >= 0.9 * rounds
    assert people(distmatch, path, "--encoding", encoding) == names
    assert len(people(distmatch, path, "--encoding", "CP1252")) == len(names)


def test_western_text_needs_no_flag(distmatch):
    for word in WESTERN.split():  # each alone, so that no other outweighs it
        names = ["Ann", f"Bo {word}"]
        assert people(distmatch, distmatch.write("x.csv", poll(names).encode("cp1252"))) == names
