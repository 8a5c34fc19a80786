#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>

#include "reading/items/inspect.hpp"
#include "reading/items/propose.hpp"
#include "report/rearrange.hpp"

namespace distmatch::table {
namespace {

std::string item_roles(const std::vector<Line>& lines) {
  std::string text;
  for (const Line& line : lines) text.append(text.empty() ? "" : " ").append(to_string(line.role));
  return text;
}

TEST(ItemReading, IsShownInTheRowsAndColumnsOfTheSheet) {
  const Sheet sheet = read("Spring show\nLan,Rain,Cop\nTap,Tap,Folk\nIlka,Ilka,Bo\nBo,Os,Os\n");
  const Inspection shown = inspect_items(sheet, {}, {});
  ASSERT_EQ(shown.parts.size(), 1U);
  EXPECT_EQ(item_roles(shown.parts[0].rows), "skipped item attribute value value");
  EXPECT_EQ(item_roles(shown.parts[0].columns), "item item item");
  EXPECT_EQ(shown.parts[0].columns[1].name, sheet.find(1, 1));
  EXPECT_EQ(shown.slots, (std::vector<std::string>{"Lan", "Rain", "Cop"}));
  ASSERT_EQ(shown.resources.size(), 3U);
  EXPECT_EQ(shown.resources[0].count, 2U);
}

TEST(ItemReading, ShowsDoubtsAndFaultsWithoutThrowing) {
  const Sheet sheet = read("Dance,Dancer\na,A\nDuet,A\nDuet,B\nb,C\n");
  const Inspection doubted = inspect_items(sheet, {}, {.separate = {"Dancer"}});
  EXPECT_EQ(doubted.doubts.size(), 1U);
  EXPECT_EQ(doubted.slots.size(), 3U);
  EXPECT_EQ(inspect_items(sheet, {}, {}).doubts.size(), 1U);
  EXPECT_NE(inspect_items(sheet, {}, {.separate = {"Crew"}}).error.text().find("Crew"), std::string::npos);
}

// Whatever a jumble of cells and flags is taken for, it is refused in words or comes back whole.
TEST(ItemReading, LosesNoCellBelowTheTitlesOfAnySheet) {
  constexpr auto texts = std::to_array<std::string_view>({"",         "",       "",
                                                          "Dance",    "Cast",   "Dancer",
                                                          "Dancer 2", "No",     "Total",
                                                          "Given",    "Family", "x",
                                                          "x",        "1",      "0",
                                                          "3",        "Al",     "Al",
                                                          "Bo",       "Cy",     "Al, Bo",
                                                          "Bo & (Cy", "a: Al",  "Tap",
                                                          ";",        "Note:",  "we all meet at the door"});
  constexpr auto roles =
      std::to_array({"skip", "heading", "record", "attribute", "resource", "item", "value"});
  std::mt19937 random(1);
  const auto pick = [&](const auto& list) { return list[random() % list.size()]; };
  int understood = 0;
  for (int trial = 0; trial < 5000; ++trial) {
    Sheet sheet;
    const unsigned height = 1 + random() % 6;
    const unsigned width = 1 + random() % 5;
    const unsigned from = random() % (texts.size() - 6);
    for (unsigned at = 0; at < height * width; ++at)
      sheet.add(at / width, at % width, random() % 2 ? pick(texts) : texts[from + random() % 6]);
    if (sheet.rows.empty()) continue;
    Options options;
    ItemOptions wish;
    if (random() % 2) wish.separate = {std::string(pick(pick(sheet.rows).cells).text)};
    while (random() % 3 == 0)
      options.rows.push_back(std::to_string(pick(sheet.rows).number + 1) + '=' + pick(roles));
    while (random() % 3 == 0)
      options.columns.push_back(column_letters(pick(pick(sheet.rows).cells).column) + '=' + pick(roles));
    if (inspect_items(sheet, options, wish).slots.empty()) continue;

    const Items items(propose_items(sheet, options, wish));
    if (items.reading().listed_items || items.reading().value_carries_down_in) continue;  // these add cells
    std::vector<int> order;
    for (int item = items.count(); item-- > 0;) order.push_back(item);
    std::vector<std::string_view> before;
    std::vector<std::string_view> after;
    const ItemReading& reading = items.reading();
    for (std::size_t i = 0; i < sheet.rows.size(); ++i) {
      const bool is_title =
          reading.along == Axis::row && i < reading.heading && reading.rows[i].role == Role::skipped;
      if (!is_title) std::ranges::transform(sheet.rows[i].cells, std::back_inserter(before), &Cell::text);
    }
    for (const auto& row : io::rearrange(items, order)) {
      ASSERT_TRUE(std::ranges::is_sorted(row, {}, &Cell::column)) << trial;
      std::ranges::transform(row, std::back_inserter(after), &Cell::text);
    }
    std::erase(after, "");  // An empty line parts paragraphs.
    ASSERT_TRUE(std::ranges::is_permutation(before, after)) << trial;
    ++understood;
  }
  EXPECT_GT(understood, 1000);
}

}  // namespace
}  // namespace distmatch::table
