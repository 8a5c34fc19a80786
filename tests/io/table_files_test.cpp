#include <gmock/gmock.h>

#include <filesystem>

#include "fuzz/targets.hpp"
#include "io/sheet_support.hpp"
#include "io/table_support.hpp"
#include "report/zip.hpp"

namespace distmatch::table {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

TEST(TableText, QuotesHoldDelimitersLinesAndQuotes) {
  EXPECT_EQ(cells_of("a,\"b,\"\"c\"\"\"\r\r\"d\ne\",5\" nail"), "A1=a B1=b,\"c\" A3=d e B3=5\" nail ");
  EXPECT_EQ(cells_of("a,b\nc,\"d"), "cell B2: a quotation mark opens here and is never closed");
}

TEST(TableText, TheDelimiterIsToldFromDecimalCommas) {
  EXPECT_EQ(cells_of("a;b\nc, d;0,5\ne, f;1,5"), "A1=a B1=b A2=c, d B2=0,5 A3=e, f B3=1,5 ");
  EXPECT_EQ(cells_of("sep=;\na,b;c"), "A1=a,b B1=c ");
}

TEST(TableText, EveryEncodingGivesTheSameName) {
  for (const std::string& bytes :
       {"Zoë,1"s, "\xEF\xBB\xBFZoë,1"s, "Zo\xEB,1"s, "Zoe\xCC\x88,1"s, "\xC2\xA0Zoë\xE2\x80\x8B,1"s,
        "\xFF\xFEZ\0o\0\xEB\0,\0001\0"s, "\xFE\xFF\0Z\0o\0\xEB\0,\0001"s}) {
    EXPECT_EQ(cells_of(bytes), "A1=Zoë B1=1 ");
  }
  EXPECT_EQ(cells_of("Zo\x91,1", {.encoding = "macintosh"}), "A1=Zoë B1=1 ");
}

TEST(TableText, TextIsNeverMended) { EXPECT_EQ(cells_of("ZoÃ«,1"), "A1=ZoÃ« B1=1 "); }

TEST(TableText, AByteOrderMarkOverrulesTheNamedEncoding) {
  EXPECT_EQ(cells_of("\xEF\xBB\xBFZoë,1", {.encoding = "CP1251"}), "A1=Zoë B1=1 ");
}

TEST(TableText, BytesThatDoNotFitAreRefusedWithTheirLine) {
  EXPECT_THAT(cells_of("\xEF\xBB\xBFZoë,1\nZo\xEB,1"), HasSubstr("line 2: the text is not UTF-8"));
  EXPECT_THAT(cells_of("Zo\xEB,1\n\n\x81,1"),
              HasSubstr("line 3: the text is neither UTF-8 nor Windows-1252"));
  EXPECT_THAT(cells_of("Z\0o\0\xEB\0,\0001\0"s), HasSubstr("a byte-order mark, or --encoding UTF-16LE"));
}

TEST(TableText, OtherFormatsGetTheStepToTake) {
  for (const char* page :
       {"<html><table>", "\xEF\xBB\xBF\r\n  <TABLE border=1><tr><td>a,b", "<h1>Rota</h1>\n<table>",
        "<?xml version='1.0'?><Workbook>", "MIME-Version: 1.0\n", "<meta charset=gbk>\xD5\xC5"}) {
    EXPECT_THAT(cells_of(page, {.sheet = "1"}), HasSubstr("a web page or XML")) << page;
  }
  EXPECT_EQ(cells_of("<name>,<b>"), "A1=<name> B1=<b> ");
  EXPECT_THAT(cells_of("\x09\4\6\0\0\0\x10\0"s), HasSubstr("Excel 4 or older"));
  EXPECT_THAT(cells_of(zip_of({{"a.csv", "a,b"}})), HasSubstr("not an XLSX or ODS workbook"));
}

TEST(TableWorkbook, FilesSavedByLibreOfficeAreRead) {
  EXPECT_EQ(draw(table_file("tables/doodle.xlsx")), parse_cases(table_file("tables/exports.txt"))[0].drawing);
  EXPECT_EQ(draw(table_file("tables/list.xlsx")),
            "2027-01-11 09:00 | 2027-01-11 14:00\nAnn: - 1\nBob: 1 -\n");
  EXPECT_EQ(draw(table_file("tables/form.xlsx"), {.dates = "2027-01-11..2027-01-13"}),
            "2027-01-11 | 2027-01-12 | 2027-01-13\nAnn Lee: - 1 -\nBob Ray: 1 1 1\n");
}

TEST(TableWorkbook, EachKindOfCellHasItsText) {
  const WorkbookXml xml{R"(<row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>a_x0042_</t></is></c>
      <c t="b"><v>1</v></c><c><f>0.1+0.2</f><v>0.30000000000000004</v></c><c><f>1</f></c></row>
      <row r="4"><c r="AB4" s="1"><v>46398</v></c><c s="1"><v>46398.75</v></c></row>)",
                        "<si><r><t>An</t></r><r><t>n</t></r><rPh><t>an</t></rPh></si>"};
  EXPECT_EQ(cells_of(xml),
            "A1=Ann B1=aB C1=TRUE D1=0.3 E1=#UNCALCULATED! AB4=2027-01-11 AC4=2027-01-11 18:00 ");
}

TEST(TableWorkbook, FormatsTellDatesFromNumbers) {
  const auto shown = [](const std::string& format, const std::string& value) {
    return cells_of({.sheet = "<row><c><v>" + value + "</v></c></row>",
                     .styles = R"(<numFmt numFmtId="164" formatCode=')" + format +
                               R"('/><cellXfs><xf numFmtId="164"/></cellXfs>)"});
  };
  EXPECT_EQ(shown("[$-409]ddd\\ d", "46398"), "A1=2027-01-11 ");
  EXPECT_EQ(shown("mmm yy", "46388"), "A1=January 2027 ");
  EXPECT_EQ(shown("h:mm", "0.354166666666"), "A1=08:30 ");
  EXPECT_EQ(shown("[h]:mm", "1.5"), "A1=36:00 ");
  EXPECT_EQ(shown("h:mm:ss", "1.25"), "A1=06:00 ");
  EXPECT_EQ(shown("mm:ss", "0.002604166666666667"), "A1=00:03:45 ");
  EXPECT_EQ(shown("[Red]0 \"days\"", "3"), "A1=3 ");
}

TEST(TableWorkbook, DaysMayCountFrom1904) {
  WorkbookXml xml{R"(<row><c s="1"><v>44936</v></c></row>)"};
  xml.book += R"(<workbookPr date1904="1"/>)";
  EXPECT_EQ(cells_of(xml), "A1=2027-01-11 ");
}

TEST(TableWorkbook, DaysWithoutAFormatCountFrom1904Too) {
  EXPECT_EQ(draw(table_file("files/1904-general.xlsx")), "2027-01-11 | 2027-01-12\nAnn: 3 3\nBob: 5 5\n");
  WorkbookXml weight{"<row><c><v>44936</v></c></row>"};
  weight.book += R"(<workbookPr date1904="1"/>)";
  EXPECT_EQ(cells_of(weight), "A1=44936 ");
}

TEST(TableWorkbook, SecondsAreSpelledWhereTheyMatter) {
  EXPECT_EQ(draw(table_file("files/seconds-list.xlsx")), draw(table_file("files/seconds-list.csv")));
  const auto times = [](int format, const std::string& rows) {
    return cells_of(
        {.sheet = rows, .styles = "<cellXfs><xf numFmtId='" + std::to_string(format) + "'/></cellXfs>"});
  };
  const std::string six = "<c><v>0.75</v></c>";
  const std::string just_after = "<c><v>0.7503472222</v></c>";
  const std::string noon = "<c><v>0.5</v></c>";
  EXPECT_EQ(times(21, "<row>" + six + just_after + "</row><row>" + noon + noon + "</row>"),
            "A1=18:00 B1=18:00:30 A2=12:00 B2=12:00:00 ");
  EXPECT_EQ(times(20, "<row>" + noon + just_after + "</row>"), "A1=12:00 B1=18:00 ");
  EXPECT_EQ(times(20, "<row>" + six + just_after + "</row>"), "A1=18:00:00 B1=18:00:30 ");
}

TEST(TableWorkbook, ElapsedAndIsoTimesAreTimes) {
  const auto cells = [](const std::string& name) { return cells_of(table_file("files/" + name)); };
  EXPECT_THAT(cells("elapsed-hours.xlsx"), HasSubstr("B2=12:00 C2=Ann A3=2027-01-11 B3=24:00 "));
  EXPECT_THAT(cells("iso-time.xlsx"), HasSubstr("B2=08:00 C2=Ann A3=2027-01-11 B3=14:30 "));
  EXPECT_THAT(cells("iso-time-1899.xlsx"),
              HasSubstr("A2=2027-01-11 B2=08:00 C2=Ann A3=2027-01-12 B3=16:00 "));
  EXPECT_EQ(
      cells_of(WorkbookXml{R"(<row><c t="d"><v>2027-01-11T23:59:59.9999</v></c><c t="d"><v>1750-07-28</v></c>
                       <c t="d"><v>1899-12-31T09:00:00</v></c></row>)"}),
      "A1=2027-01-12 B1=1750-07-28 C1=09:00 ");
}

TEST(TableWorkbook, Zip64AndRelativeTargetsAreRead) {
  const std::string expected = "A1=Date B1=Ann C1=Bob A2=2027-01-11 B2=3 C2=5 A3=2027-01-12 B3=3 C3=5 ";
  EXPECT_EQ(cells_of(table_file("files/zip64-offsets.xlsx")), expected);
  EXPECT_EQ(cells_of(table_file("files/dot-target.xlsx")), expected);
  EXPECT_THAT(cells_of(table_file("files/zip64.xlsx")), HasSubstr("D4=1200.5"));
  Parts parts = WorkbookXml{"<row><c><v>1</v></c></row>"}.parts();
  parts[1].second = R"(<r><Relationship Id="1" Type="/worksheet" Target="../xl/./a/../sheet.xml"/></r>)";
  EXPECT_EQ(cells_of(zip_of(parts)), "A1=1 ");
}

TEST(TableWorkbook, EscapesAreDecoded) {
  EXPECT_THAT(cells_of(table_file("files/escapes.xlsx")), HasSubstr("B1=Ann Lee C1=Bob Ray 😀 _x0041_ A2"));
  EXPECT_EQ(cells_of(WorkbookXml{R"(<row><c t="str"><v>a_xD83D_b__x0041_</v></c></row>)"}), "A1=a\uFFFDb_A ");
}

TEST(TableWorkbook, LinesThatWereNeverSplitAreNamed) {
  WorkbookXml xml;
  for (const std::string line : {"Date;Ann;Bob", "11.01.2027;1;2", "12.01.2027;3;4"}) {
    xml.sheet += R"(<row><c t="str"><v>)" + line + "</v></c></row>";
  }
  EXPECT_THAT(draw(zip_of(xml.parts())), HasSubstr("cell A1: holds a whole line"));
}

TEST(TableWorkbook, UnpackedSizeIsLimited) {
  EXPECT_THAT(cells_of(zip_of(WorkbookXml().parts(), 1U << 30)), HasSubstr("unpacks to more than 32 MiB"));
  WorkbookXml repeated{.strings = "<si><t>" + std::string(1 << 17, ' ') + "</t></si>"};
  for (int i = 0; i < 300; ++i) repeated.sheet += R"(<row><c t="s"><v>0</v></c></row>)";
  EXPECT_THAT(cells_of(repeated), HasSubstr("unpacks to more"));
}

TEST(TableWorkbook, APartMayNotPassItsDeclaredSize) {
  std::string bytes = rota::zipped({{"content.xml", "<a>" + std::string(1 << 16, ' ') + "</a>"}});
  bytes.replace(bytes.rfind("PK\1\2") + 24, 4, le(100, 4));
  EXPECT_THAT(cells_of(bytes), HasSubstr("cannot be unpacked"));
}

TEST(TableWorkbook, DamageIsNamed) {
  const Parts parts = WorkbookXml{"<row><c><v>1234</v></c></row>"}.parts();
  std::string bytes = zip_of(parts);
  EXPECT_THAT(cells_of(bytes.substr(0, 200)), HasSubstr("not a whole zip archive"));
  bytes[bytes.find("1234")] = '7';
  EXPECT_THAT(cells_of(bytes), HasSubstr("checksum"));
  EXPECT_THAT(cells_of(zip_of({parts.begin(), parts.end() - 1})), HasSubstr("lacks the part"));
  EXPECT_THAT(cells_of(zip_of({{"_rels/.rels", "<!DOCTYPE a []><a/>"}})), HasSubstr("document type"));
  EXPECT_THAT(cells_of(WorkbookXml{R"(<row><c t="s"><v>9</v></c></row>)"}), HasSubstr("A1 lacks its text"));
}

TEST(Fuzz, KeptInputsPass) {
  for (const auto& [name, target] : fuzz::targets) {
    const std::string folder = "../fuzz/inputs/"s + name + '/';
    for (const auto& file : std::filesystem::directory_iterator(DISTMATCH_SOURCE_DIR "/tests/io/" + folder)) {
      EXPECT_NO_THROW(target(table_file(folder + file.path().filename().string()))) << file.path();
    }
  }
}

}  // namespace
}  // namespace distmatch::table
