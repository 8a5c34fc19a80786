#include <gmock/gmock.h>

#include <filesystem>

#include "fuzz/targets.hpp"
#include "io/table_support.hpp"
#include "io/workbook_support.hpp"

namespace distmatch::table {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

// Each cell as "A1=text", or the error.
std::string cells_of(std::string_view bytes, const Options& options = {}) {
  std::string text;
  try {
    const Sheet table = read(bytes, options);
    for (const Row& row : table.rows) {
      for (const Cell& cell : row.cells) text += address(cell) + '=' + std::string(cell.text) + ' ';
    }
  } catch (const Error& error) {
    return error.what();
  }
  return text;
}

std::string cells_of(const WorkbookXml& xml) { return cells_of(zip_of(xml.parts())); }

TEST(TableText, QuotesHoldDelimitersLinesAndQuotes) {
  EXPECT_EQ(cells_of("a,\"b,\"\"c\"\"\"\r\r\"d\ne\",5\" nail"), "A1=a B1=b,\"c\" A3=d e B3=5\" nail ");
  EXPECT_EQ(cells_of("a,b\nc,\"d"), "cell B2: a quotation mark opens here and is never closed");
}

TEST(TableText, TheDelimiterIsToldFromDecimalCommas) {
  EXPECT_EQ(cells_of("a;b\nc, d;0,5\ne, f;1,5"), "A1=a B1=b A2=c, d B2=0,5 A3=e, f B3=1,5 ");
  EXPECT_EQ(cells_of("sep=;\na,b;c"), "A1=a,b B1=c ");
}

TEST(TableText, EveryEncodingGivesTheSameName) {
  for (const std::string& bytes : {"Zoë,1"s, "\xEF\xBB\xBFZoë,1"s, "Zo\xEB,1"s, "Zoe\xCC\x88,1"s, "ZoÃ«,1"s,
                                   "\xC2\xA0Zoë\xE2\x80\x8B,1"s, "\xFF\xFEZ\0o\0\xEB\0,\0001\0"s,
                                   "\xFE\xFF\0Z\0o\0\xEB\0,\0001"s, "Z\0o\0\xEB\0,\0001\0"s}) {
    EXPECT_EQ(cells_of(bytes), "A1=Zoë B1=1 ");
  }
  EXPECT_EQ(cells_of("Zo\x91,1", {.encoding = "macintosh"}), "A1=Zoë B1=1 ");
}

TEST(TableText, OtherAlphabetsNeedTheirEncodingNamed) {
  constexpr std::string_view cyrillic = "a,b\n\xC8\xF0\xE8\xED\xE0,1";
  EXPECT_THAT(cells_of(cyrillic), ::testing::AllOf(HasSubstr("line 2"), HasSubstr("--encoding")));
  EXPECT_THAT(cells_of(cyrillic, {.encoding = "cp1251"}), HasSubstr("Ирина"));
}

TEST(TableText, OtherFormatsGetTheStepToTake) {
  EXPECT_THAT(cells_of("\xD0\xCF\x11\xE0\xA1\xB1"), HasSubstr("old .xls"));
  EXPECT_THAT(cells_of("<html><table>"), HasSubstr("open it in a spreadsheet"));
  EXPECT_THAT(cells_of(zip_of({{"content.xml", "<a/>"}})), HasSubstr("OpenDocument"));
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
  EXPECT_EQ(shown("[Red]0 \"days\"", "3"), "A1=3 ");
}

TEST(TableWorkbook, DaysMayCountFrom1904) {
  WorkbookXml xml{R"(<row><c s="1"><v>44936</v></c></row>)"};
  xml.book += R"(<workbookPr date1904="1"/>)";
  EXPECT_EQ(cells_of(xml), "A1=2027-01-11 ");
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
  for (const auto& [name, target] : {std::pair("json", &fuzz::json), std::pair("csv", &fuzz::csv),
                                     std::pair("xlsx", &fuzz::xlsx), std::pair("dates", &fuzz::dates)}) {
    const std::string folder = "../fuzz/inputs/"s + name + '/';
    for (const auto& file : std::filesystem::directory_iterator(DISTMATCH_SOURCE_DIR "/tests/io/" + folder)) {
      EXPECT_NO_THROW(target(table_file(folder + file.path().filename().string()))) << file.path();
    }
  }
}

}  // namespace
}  // namespace distmatch::table
