#include <gtest/gtest.h>

#include <array>
#include <ctime>

#include "reading/dates/settle.hpp"

namespace distmatch::table {
namespace {

std::string day_and_rest(std::string_view text, const std::string& order = "") {
  const auto found = find_date(text);
  if (!found) return "none";
  std::vector<Message> remarks;
  return iso(settle({{found->date, {}, text}}, {.order = order}, remarks)[0]) + '|' + found->rest;
}

TEST(TableDates, AgreeWithTheCLibraryInEverySpelling) {
  for (Day day = 11'000; day < 25'000; day += 97) {
    const std::time_t seconds = std::time_t{day} * 86'400;
    std::tm parts{};
    gmtime_r(&seconds, &parts);
    std::array<char, 64> text{};
    EXPECT_EQ(weekday(day), (parts.tm_wday + 6) % 7);
    std::strftime(text.data(), text.size(), "%F|", &parts);
    const std::string expected = text.data();
    for (const char* format :
         {"%Y/%m/%d", "%d.%m.%Y", "%A, %B %d, %Y", "%a %d %b %Y", "%d-%b-%y", "%F (%a)"}) {
      std::strftime(text.data(), text.size(), format, &parts);
      EXPECT_EQ(day_and_rest(text.data()), expected) << text.data();
    }
    std::strftime(text.data(), text.size(), "%D", &parts);
    EXPECT_EQ(day_and_rest(text.data(), "mdy"), expected) << text.data();
  }
}

TEST(TableDates, OtherLanguages) {
  for (const char* text : {"Montag, 1. März 2027", "lundi 1er mars 2027", "1 de marzo de 2027", "1 mrt 2027",
                           "2027年3月1日", "2027. 3. 1."}) {
    EXPECT_EQ(day_and_rest(text), "2027-03-01|") << text;
  }
}

TEST(TableDates, TheRestOfALabelIsItsShift) {
  EXPECT_EQ(day_and_rest("Night - 11 Jan 2027"), "2027-01-11|Night");
  EXPECT_EQ(day_and_rest("2027-01-11 (late)"), "2027-01-11|late");
  EXPECT_EQ(day_and_rest("Jan 11, 2027 at 8:30 PM"), "2027-01-11|20:30");
  EXPECT_EQ(day_and_rest("2027-01-11T08:00:00Z"), "2027-01-11|08:00");
}

TEST(TableDates, WhatOnlyResemblesADateIsNone) {
  for (const char* text : {"9-10", "1.5", "Week 1/4", "Set 1", "08:00-12:00", "v1.2.2027", "May"}) {
    EXPECT_EQ(day_and_rest(text), "none") << text;
  }
}

}  // namespace
}  // namespace distmatch::table
