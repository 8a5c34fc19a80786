#include "reading/dates/recurrence.hpp"

#include <gmock/gmock.h>

#include "base/text.hpp"
#include "io/table_support.hpp"

namespace distmatch::table {
namespace {

// The days of February to April 2027 that the text names, as in "02-07 03-07".
std::string recurring_days(std::string_view text) {
  const DateHints hints = date_hints({.dates = "2027-02-01..2027-04-30"});
  try {
    const auto rule = parse_recurrence(text, hints);
    if (!rule) return "no rule";
    std::string days;
    for (Day day = hints.range->first; day <= hints.range->last; ++day) {
      if (rule->contains(day)) add_part(days, " ", iso(day).substr(5));
    }
    return days;
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(Recurrence, NamesPlacesInTheMonth) {
  for (const char* text :
       {"1st sunday", "First Sunday of the month", "every 1st Sun", "the first Sunday each month"})
    EXPECT_EQ(recurring_days(text), "02-07 03-07 04-04") << text;
  for (const char* text : {"2nd Tue", "second Tuesdays", "every 2nd tuesday of the month"})
    EXPECT_EQ(recurring_days(text), "02-09 03-09 04-13") << text;
  for (const char* text : {"2nd last friday", "second-to-last Friday", "penultimate Fri"})
    EXPECT_EQ(recurring_days(text), "02-19 03-19 04-23") << text;
  EXPECT_EQ(recurring_days("last friday"), "02-26 03-26 04-30");
  EXPECT_EQ(recurring_days("5th monday"), "03-29");
  EXPECT_EQ(recurring_days("every 2nd & 4th Sunday"), "02-14 02-28 03-14 03-28 04-11 04-25");
  EXPECT_EQ(recurring_days("first and last Monday in March"), "03-01 03-29");
  EXPECT_EQ(recurring_days("1st weekend until 31 March"), "02-06 02-07 03-06 03-07");
}

TEST(Recurrence, CountsWeeksFromItsStart) {
  for (const char* text : {"every 2nd sunday from 2027-03-07", "every other Sunday from 7 March",
                           "alternate Sundays starting March 7th", "every 2 weeks on Sunday from 1 March"})
    EXPECT_EQ(recurring_days(text), "03-07 03-21 04-04 04-18") << text;
  EXPECT_EQ(recurring_days("every 3rd monday from 2026-12-28 to 2027-03-22"), "02-08 03-01 03-22");
  EXPECT_EQ(recurring_days("every other weekend from 11 April"), "04-11 04-24 04-25");
}

TEST(Recurrence, SaysWhatIsMissing) {
  using ::testing::HasSubstr;
  EXPECT_THAT(recurring_days("every 2nd sunday"), HasSubstr("may mean once a month or every 2 weeks"));
  EXPECT_THAT(recurring_days("every other sunday"), HasSubstr("does not say when it starts"));
  EXPECT_THAT(recurring_days("every other sunday from 2027-02-30"), HasSubstr("not a date"));
  EXPECT_THAT(recurring_days("mondays from 1 April until 1 March"), HasSubstr("ends before it begins"));
}

TEST(Recurrence, LeavesOtherDaysToTheCaller) {
  for (const char* text :
       {"", "sunday", "every Sunday", "1st Mar", "1st", "6th sunday", "last", "1st sunday night"})
    EXPECT_EQ(recurring_days(text), "no rule") << text;
}

TEST(Periods, TheDaysBetweenThemCountAsDistance) {
  const Options options{.dates = "2027-01-20..2027-01-20,2027-01-11..2027-01-12,2027-01-12..2027-01-12"};
  for (const char* table :
       {"Name,Away\nAnn,Fridays\n", "Name,2027-01-11,2027-01-12,2027-01-15,2027-01-20\nAnn,yes,yes,no,yes\n",
        "Date,Name,Score\n2027-01-11,Ann,1\n2027-01-12,Ann,2\n2027-01-15,Ann,3\n2027-01-20,Ann,4\n",
        "Name,First choice,Second choice\nAnn,2027-01-11,2027-01-15\nBob,2027-01-20,2027-01-12\n"}) {
    std::vector<std::int64_t> positions;
    for (const Slot& slot : to_instance(read(table), options).data.slots) positions.push_back(*slot.position);
    EXPECT_THAT(positions, ::testing::ElementsAre(0, 1, 9)) << table;
  }
  for (const char* dates : {"2027-01-11..2027-01-12,2027-01-14", "2027-01-11..2027-01-12..2027-01-14"})
    EXPECT_THROW(date_hints({.dates = dates}), Error) << dates;
}

}  // namespace
}  // namespace distmatch::table
