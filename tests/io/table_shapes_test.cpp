#include <gmock/gmock.h>

#include <random>
#include <regex>

#include "base/dates.hpp"
#include "formats/text/doubt.hpp"
#include "io/table_support.hpp"
#include "reading/inspect/inspect.hpp"

namespace distmatch::table {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

std::vector<TableCase> all_cases() {
  std::vector<TableCase> cases;
  for (const std::string name : {"grids", "lists", "absences", "exports", "doubts", "requests"}) {
    const auto some = parse_cases(table_file("tables/" + name + ".txt"));
    EXPECT_GT(some.size(), 20) << name;
    cases.insert(cases.end(), some.begin(), some.end());
  }
  return cases;
}

// Calls `change(character, is_quoted)` for each character and joins what it returns.
template <class Change>
std::string respelled(const std::string& text, Change change) {
  std::string result;
  bool quoted = false;
  for (const char c : text) {
    quoted = quoted != (c == '"');
    result += change(c, quoted);
  }
  return result;
}

TEST(TableShapes, EachCaseIsReadAsDrawn) {
  for (const TableCase& c : all_cases()) EXPECT_EQ(draw(c.text, c.options), c.drawing) << c.title;
}

TEST(TableShapes, DelimitersPaddingAndLineEndsChangeNothing) {
  for (const TableCase& c : all_cases()) {
    if (c.text.substr(0, c.text.find('\n')).find_first_of(";|") != std::string::npos) continue;
    for (const std::string delimiter : {"\t", " , "}) {
      const std::string text = respelled(c.text, [&](char character, bool quoted) {
        if (character == '\n') return std::string("\r\n");
        return character == ',' && !quoted ? delimiter : std::string(1, character);
      });
      EXPECT_EQ(draw("\xEF\xBB\xBF" + text, c.options), c.drawing) << c.title;
    }
  }
}

TEST(TableShapes, TitleAndEmptyRowsChangeNothing) {
  for (const TableCase& c : all_cases()) {
    if (c.drawing.starts_with("error") || !c.options.rows.empty()) continue;  // it names a row
    EXPECT_EQ(draw("Ward seven\n\n" + c.text + "\n\n", c.options), c.drawing) << c.title;
  }
}

TEST(TableShapes, EachAnswerToADoubtIsTakenAndEndsThatDoubt) {
  int answers = 0;
  for (const TableCase& c : all_cases()) {
    try {
      to_instance(read(c.text), c.options);
    } catch (const DoubtError& error) {
      for (const Doubt::Answer& answer : error.doubt.listed_answers()) {
        const std::string next = draw(c.text, with_settings(c.options, answer.settings));
        EXPECT_NE(next, c.drawing) << c.title << ": " << answer.flags();
        EXPECT_FALSE(next.starts_with("error: --")) << c.title << ": " << answer.flags() << ": " << next;
        ++answers;
      }
    } catch (const Error&) {
      EXPECT_TRUE(c.drawing.starts_with("error")) << c.title;
    }
  }
  EXPECT_GT(answers, 100);
}

TEST(TableShapes, ADoubtHasItsPlaceAndAnswersAsData) {
  const Sheet sheet = read("Name,2027-01-11,2027-01-12\nAnn,yes,no\nBob,no,it's $5 on call\nCy,yes,yes\n");
  const Doubt doubt = inspect_rota(sheet, {.rows = {"3=resource"}}, "").doubts.at(0);
  EXPECT_EQ(std::pair(doubt.place.row, doubt.place.column), std::pair(std::optional(2), std::optional(2)));
  EXPECT_EQ(doubt.answers.at(0).settings, word_means("it's $5 on call", "yes"));
  EXPECT_EQ(doubt.answers.at(0).flags(), R"(--word 'it'\''s $5 on call=yes')");
}

TEST(TableShapes, AFaultThatASettingMendsAsksForIt) {
  for (const auto& [table, name] : {std::pair{"Name,Away\nAnn,Mondays\n", "dates"},
                                    {"Name,11 Jan,12 Jan\nAnn,yes,no\n", "dates"},
                                    {"Name,13/01/2027,01/14/2027\nAnn,yes,no\n", "date-order"}}) {
    const Sheet sheet = read(table);
    const Inspection inspection = inspect_rota(sheet, {}, "");
    EXPECT_EQ(inspection.doubts.at(0).answers.at(0).settings, setting(name)) << table;
    EXPECT_TRUE(inspection.questions().empty()) << table;
    EXPECT_EQ("error: " + inspection.error_text() + '\n', draw(table));
  }
}

TEST(TableShapes, DashesInACellDoNotPassForAdvice) {
  const auto run = [] {
    to_instance_or_advise(read("Name,Max load,2027-01-11\nAnn,--2,yes\n"), {.columns = {"B=max-load"}}, "");
  };
  EXPECT_THAT(run, ::testing::ThrowsMessage<Error>(HasSubstr("\"--2\"; `distmatch inspect` shows")));
}

// The page words these parts itself, so it would miss any that stood in plain text.
TEST(TableShapes, TermsAndFlagsArePartsOfTheirOwn) {
  const std::regex quoted(R"("[^"]*")");
  const std::regex term_or_flag(R"(\b(slots?|resources?|demand|table)\b|--[a-z])");
  for (const TableCase& c : all_cases()) {
    const Sheet sheet = read(c.text);
    const Inspection inspection = inspect_rota(sheet, c.options, "");
    Message all = inspection.understood.whole() + "; " + inspection.error;
    for (const Doubt& doubt : inspection.doubts) {
      all += "; " + doubt.message();
      for (const Doubt::Answer& answer : doubt.answers) all += "; " + answer.condition;
    }
    for (const Inspection::Part& part : inspection.parts) {
      for (const Line& line : part.rows) all += "; " + line.why();
      for (const Line& line : part.columns) all += "; " + line.why();
    }
    for (const Message::Part& part : all.parts()) {
      if (part.kind != Message::Kind::text) continue;
      EXPECT_FALSE(std::regex_search(std::regex_replace(part.text, quoted, ""), term_or_flag)) << part.text;
    }
  }
}

TEST(TableShapes, OneRandomInstanceReadsAlikeInEveryShape) {
  std::mt19937 random(5);
  const Day first = *to_day({2027, 1, 20});
  for (int trial = 0; trial < 40; ++trial) {
    const int days = 2 + static_cast<int>(random() % 20);
    std::vector<std::string> down(days);
    std::string across = "Name";
    std::string list = "Date,Name\n";
    std::string absences = "Name,Away\n";
    std::string expected;
    for (int day = 0; day < days; ++day) {
      across += ',' + (down[day] = iso(first + day));
      expected += (day > 0 ? " | " : "") + down[day];
    }
    for (const std::string name : {"Zed", "May", "Max", "Sun"}) {
      across += '\n' + name;
      expected += '\n' + name + ':';
      absences += name + ',';
      for (int day = 0; day < days; ++day) {
        const bool free = name == "Zed" || day == 0 || random() % 2 == 0;
        across += free ? ",1" : ",0";
        down[day] += free ? ",1" : ",";
        expected += free ? " 1" : " -";
        (free ? list : absences) += iso(first + day) + (free ? ',' + name + '\n' : " ");
      }
      absences += '\n';
    }
    expected += '\n';
    std::string turned = ",Zed,May,Max,Sun\n";
    for (const std::string& row : down) turned += row + '\n';
    EXPECT_EQ(draw(across), expected);
    EXPECT_EQ(draw(turned), expected);
    EXPECT_EQ(draw(list), expected);
    EXPECT_EQ(draw(absences, {.dates = iso(first) + ".." + iso(first + days - 1)}), expected);
  }
}

TEST(TableShapes, DatesGivePositionsAndTags) {
  const InstanceData data =
      to_instance(read("Date,Shift,Ann\n2027-01-15,Day,1\n2027-01-15,Night,2\n2027-01-17,Night,3\n")).data;
  ASSERT_EQ(data.slots.size(), 3);
  EXPECT_TRUE(data.perfect);
  EXPECT_EQ(data.slots[1].position, 0);
  EXPECT_EQ(data.slots[2].position, 2);
  EXPECT_THAT(data.slots[0].tags, ElementsAre("friday", "day"));
  EXPECT_THAT(data.slots[2].tags, ElementsAre("sunday", "weekend", "night"));
}

TEST(TableShapes, OneLineSaysAllThatWasAssumed) {
  const Sheet table = read("Duty\n\n;13/01/27;15/01/27;Notes\nZo\xEB;ok;0,5;new\nTotal;1;1\n");
  EXPECT_EQ(to_instance(table).understood.value(),
            "read as a grid, slots across: 2 slots (2027-01-13 to 2027-01-15, on 2 days), 1 resource, "
            "2 possible pairs; dates read day first; \"ok\" weighs 2; decimal commas; text read as "
            "Windows-1252 (else --encoding); skipped column D \"Notes\", row 1 \"Duty\" and row 5 \"Total\"");
  EXPECT_THAT(to_instance(read(",a,b\nc,1,2\nd,3,4")).understood.value(),
              HasSubstr("across (else --slots down)"));
}

TEST(TableShapes, MisspeltFlagsAreNamed) {
  constexpr std::string_view grid = ",2027-01-11,2027-01-12\nAnn,1,2\n";
  EXPECT_THAT(draw(grid, {.layout = "matrix"}), HasSubstr("--layout: \"matrix\""));
  EXPECT_THAT(draw(grid, {.dates = "2027-01-11"}), HasSubstr("--dates: \"2027-01-11\" is not FIRST..LAST"));
  EXPECT_THAT(draw(grid, {.dates = "2027-01-12..2027-01-11"}), HasSubstr("ends before it begins"));
  EXPECT_THAT(draw(grid, {.dates = "2027-01-12..9027-01-11"}), HasSubstr("100 years"));
  EXPECT_THAT(draw(grid, {.date_order = "us"}), HasSubstr("--date-order: \"us\""));
  EXPECT_THAT(draw(grid, {.slots = "up"}), HasSubstr("--slots: \"up\""));
  EXPECT_THAT(draw(grid, {.sheet = "1"}), HasSubstr("--sheet applies to XLSX"));
  EXPECT_THAT(draw(grid, {.encoding = "runes"}), HasSubstr("--encoding: \"runes\""));
  EXPECT_THAT(draw(grid, {.words = {"x=perhaps"}}), HasSubstr("--word: \"x=perhaps\""));
}

}  // namespace
}  // namespace distmatch::table
