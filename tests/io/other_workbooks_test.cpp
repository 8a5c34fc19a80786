// XLS and ODS. The files named "kinds" are one workbook as LibreOffice saves it in each format, and
// long-strings.xls was written by xlwt.
#include <gmock/gmock.h>

#include <bit>

#include "io/sheet_support.hpp"
#include "io/table_support.hpp"

namespace distmatch::table {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

class EachWorkbook : public ::testing::TestWithParam<const char*> {
 protected:
  const std::string bytes_ = table_file("files/kinds."s + GetParam());
};
INSTANTIATE_TEST_SUITE_P(Formats, EachWorkbook, ::testing::Values("xlsx", "xls", "ods"));

TEST_P(EachWorkbook, GivesTheSameCells) {
  EXPECT_EQ(cells_of(bytes_),
            "A1=Title A2=Name B2=Week C2=Week D2=Zoë 张伟 😀 "
            "A3=Ann B3=2027-01-11 C3=2027-01-11 18:00 D3=February 2027 A4=Ann B4=0.25 C4=123 D4=-1234.56 "
            "A6=two lines here B6=TRUE C6=FALSE D6=36:00 "
            "A7=Ann! B7=3 C7=#DIV/0! D7=TRUE E7=08:30 F7=00:03:45 A8=x B8=x C8=x D8=7 E8=7 F8=7 ");
  const Sheet sheet = read(bytes_);
  EXPECT_EQ(sheet.find(5, 0)->original, "two\nlines  here");
  EXPECT_EQ(
      as_shown(*sheet.find(3, 1)) + ' ' + as_shown(*sheet.find(3, 2)) + ' ' + as_shown(*sheet.find(6, 5)),
      "25% 00123 03:45");
}

TEST_P(EachWorkbook, PassesOverHiddenSheetsAndNotesUnlessAsked) {
  EXPECT_EQ(joined(read(bytes_).remarks, "|").text(), "sheet \"Rötä\", one of 3 (else --sheet)");
  EXPECT_EQ(cells_of(bytes_, {.sheet = "old"}), "A1=a B1=b A2=c B2=d ");
  EXPECT_EQ(cells_of(bytes_, {.sheet = "2"}), "A1=e B1=f A2=g B2=h ");
}

TEST_P(EachWorkbook, IsRefusedWhenCutShort) {
  for (std::size_t size = 8; size + 512 < bytes_.size(); size += 97) {
    EXPECT_THAT(cells_of(bytes_.substr(0, size)), HasSubstr("the workbook is damaged")) << size;
  }
}

std::string xls_cell(int type, int row, int column, const std::string& value) {
  return xls_record(type, le(row, 2) + le(column, 2) + le(0, 2) + value);
}

TEST(Xls, TextsGoOnOverRecordsAndDaysMayCountFrom1904) {
  std::string cyrillic;
  for (int i = 0; i < 5000; ++i) cyrillic += "ж";
  EXPECT_EQ(cells_of(table_file("files/long-strings.xls")),
            "A1=2027-01-11 B1=" + std::string(9000, 'a') + "é C1=" + cyrillic + " D1=Rich E1=end ");
  const std::string widening =
      xls_record(0xfc, le(1, 4) + le(1, 4) + le(3, 2) + "\0ab"s) + xls_record(0x3c, "\1\x36\4");
  EXPECT_EQ(cells_of(xls_of(widening, xls_cell(0xfd, 0, 0, le(0, 4)))), "A1=abж ");
}

TEST(Xls, CellsComeInAnyOrderAndThoseOfChartsDoNotCount) {
  const std::string chart =
      xls_record(0x809, le(0x600, 4)) + xls_cell(0x27e, 5, 0, le(2, 4)) + xls_record(0xa);
  EXPECT_EQ(cells_of(xls_of("", xls_cell(0x27e, 1, 0, le(-250 * 4 + 3, 4)) + chart +
                                    xls_cell(0x203, 0, 1, le(std::bit_cast<std::uint64_t>(0.1), 8)) +
                                    xls_cell(0x205, 0, 0, "\x17\1"))),
            "A1=#REF! B1=0.1 A2=-2.5 ");
}

TEST(Xls, OlderOnesHaveACodePage) {
  const std::string bytes =
      xls_of(xls_record(0x42, le(1251, 2)), xls_cell(0x204, 0, 0, le(2, 2) + "\xDF\xED"), 1, 0x500);
  EXPECT_EQ(cells_of(bytes), "A1=Ян ");
  EXPECT_EQ(cells_of(bytes, {.encoding = "cp1252"}), "A1=ßí ");
  const std::string lone_sheet =
      xls_record(0x809, le(0, 2) + le(0x10, 2)) + xls_cell(0x204, 0, 0, le(3, 2) + "Zo\xEB");
  EXPECT_EQ(cells_of(lone_sheet + xls_record(0xa)), "A1=Zoë ");
}

TEST(Xls, LoopsOfSectorsAreRefused) {
  std::string bytes = table_file("files/kinds.xls");
  const std::size_t table = 512 * (1 + static_cast<unsigned char>(bytes[76]));
  const std::size_t directory = static_cast<unsigned char>(bytes[48]);
  bytes.replace(table + 4 * directory, 4, le(directory, 4));
  EXPECT_THAT(cells_of(bytes), HasSubstr("loop"));
}

TEST(Xls, ExpansionIsLimited) {
  const std::string strings =
      xls_record(0xfc, le(1, 4) + le(1, 4) + le(60'000, 3) + std::string(60'000, 'a'));
  std::string uses;
  for (int row = 0; row < 600; ++row) uses += xls_cell(0xfd, row, 0, le(0, 4));
  EXPECT_THAT(cells_of(xls_of(strings, uses)), HasSubstr("unpacks to more"));
  // Neither the records that these sheets share nor their cells pass the limit alone.
  const std::string numbers = xls_record(0xbd, le(0, 4) + std::string(240, '\2') + le(39, 2));
  EXPECT_THAT(cells_of(xls_of("", xls_record(1, std::string(60'000, 'a')) + numbers, 550)),
              HasSubstr("unpacks to more"));
}

TEST(Workbooks, PasswordsAreNamed) {
  std::string wrapped = table_file("files/kinds.xls");  // as Excel wraps an XLSX file
  const auto wide = [](std::string_view name) {
    std::string bytes;
    for (const char c : name) bytes += le(c, 2);
    return bytes;
  };
  const std::size_t entry = wrapped.find(wide("Workbook"));
  wrapped.replace(entry, 28, wide("EncryptionInfo")).replace(entry + 64, 2, le(30, 2));
  const std::string ods = zip_of({{"content.xml", "?"}, {"META-INF/manifest.xml", "<m:encryption-data/>"}});
  for (const std::string& bytes : {wrapped, ods, xls_of(xls_record(0x2f), "")}) {
    EXPECT_THAT(cells_of(bytes), HasSubstr("without a password"));
  }
}

TEST(Ods, EmptyRepeatsCostNothingAndFilledOnesAreLimited) {
  const auto block = [](const std::string& count, const std::string& content) {
    return "<table-row number-rows-repeated='" + count + "'><table-cell number-columns-repeated='" + count +
           "'>" + content + "</table-cell></table-row>";
  };
  EXPECT_EQ(cells_of(ods_of(block("1000000", "") + block("2", "<p>a</p>") + block("999999999", ""))),
            "A1000001=a B1000001=a A1000002=a B1000002=a ");
  EXPECT_THAT(cells_of(ods_of(block("999999999", "<p>a</p>"))), HasSubstr("unpacks to more"));
  EXPECT_THAT(cells_of(ods_of(block("1", "<p><s c='16000000'/><s c='16000000'/><s c='16000000'/></p>"))),
              HasSubstr("unpacks to more"));
  EXPECT_THAT(cells_of(ods_of(block("999999999", "") + block("1", "<p>a</p>"))),
              HasSubstr("beyond the largest"));
}

TEST(Ods, DaysMayCountFrom1904) {
  const std::string row = "<table-row><table-cell><p>a</p></table-cell></table-row>";
  EXPECT_FALSE(read(ods_of(row, "<null-date date-value='1899-12-30'/>")).from_1904);
  EXPECT_TRUE(read(ods_of(row, "<null-date date-value='1904-01-01'/>")).from_1904);
}

TEST(Ods, ATimeOfManyHoursIsADuration) {
  const auto shown = [](const std::string& time) {
    const std::string styles = R"(<time-style name="clock"><hours/><text>:</text><minutes/></time-style>
        <style name="cell" family="table-cell" data-style-name="clock"/>)";
    return cells_of(ods_of(
        "<table-row><table-cell style-name='cell' value-type='time' time-value='" + time + "'/></table-row>",
        styles));
  };
  EXPECT_EQ(shown("PT288H00M00S"), "A1=288:00 ");
  EXPECT_EQ(shown("P12DT0H30M"), "A1=288:30 ");
  EXPECT_EQ(shown("PT30H00M00S"), "A1=06:00 ");
  EXPECT_EQ(shown("PT1113560H00M00S"), "A1=2027-01-11 08:00 ");
}

TEST(Ods, ValuesNeedNoStyles) {
  EXPECT_EQ(cells_of(ods_of(R"(<table-row><table-cell value-type="date" date-value="2027-01-11T08:00:00"/>
      <table-cell value-type="time" time-value="PT36H00M00S"/><table-cell value-type="time" time-value="PT8H"/>
      <table-cell formula="of:=1+1"/><table-cell value-type="currency" value="1.5"><p>1,50 €</p></table-cell>
      <table-cell><p>a<span>b</span><s/><a>c</a></p><frame><p>drawn</p></frame></table-cell></table-row>)")),
            "A1=2027-01-11 08:00 B1=36:00 C1=08:00 D1=#UNCALCULATED! E1=1.5 F1=ab c ");
}

}  // namespace
}  // namespace distmatch::table
