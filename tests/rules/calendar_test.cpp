#include "model/calendar.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "distmatch/error.hpp"

namespace distmatch {
namespace {

using testing::AllOf;
using testing::HasSubstr;

// The real hours of each slot, as "9..17", or else the error.
std::string hours_in(const std::string& zone, const std::vector<std::string>& names) {
  InstanceData data{.time_zone = zone};
  for (const std::string& name : names) data.slots.push_back({name});
  try {
    const Instance instance(data);
    std::string text;
    for (const Slot& slot : instance.data().slots) {
      const auto hours = real_hours(slot, instance.data());
      text += text.empty() ? "" : " ";
      text += hours ? fmt::format("{:g}..{:g}", hours->start / 3600.0, hours->end / 3600.0) : "none";
    }
    return text;
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(SlotTimes, FollowTheNameAndTheTags) {
  const Instance first(
      {.slots = {{"2027-01-11 Night 22:00-06:00 UTC"}, {"2027-01-12"}, {"2027-01-13"}, {"2027-01-14"}}});
  const SlotTime& night = *first.data().slots[0].time;
  EXPECT_EQ(std::tuple(iso(night.date), night.shift, *night.start, *night.end, night.zone),
            std::tuple("2027-01-11", "Night 22:00-06:00 UTC", 22 * 3600, 30 * 3600, "UTC"));

  InstanceData data = first.data();
  data.slots[0].name = "2027-01-10 Night";
  data.slots[1].tags = {"late", "14:00-22:00"};
  data.slots[2].name = "Finale";
  const Instance second(data);
  const std::vector<Slot>& slots = second.data().slots;
  EXPECT_EQ(std::tuple(iso(slots[0].time->date), slots[0].time->start.has_value(), slots[0].time->zone),
            std::tuple("2027-01-10", false, ""));
  EXPECT_EQ(slots[1].time->start, 14 * 3600);
  EXPECT_FALSE(slots[2].time);
  EXPECT_EQ(slots[3].time, first.data().slots[3].time) << "an unchanged slot is not read again";
}

TEST(RealHours, AreOnTheClockWithoutAZone) {
  EXPECT_EQ(hours_in("", {"2027-03-27 22:00-06:00", "2027-03-28 09:00", "2027-03-29", "Act 1 09:00-10:00"}),
            "22..30 none none none");
}

TEST(RealHours, FollowTheChangesOfTheClocks) {
  const auto london = [](const std::string& name) { return hours_in("Europe/London", {name}); };
  EXPECT_EQ(london("2027-03-27 22:00-06:00"), "22..29");
  EXPECT_EQ(london("2027-10-30 22:00-06:00"), "21..30");
  EXPECT_EQ(london("2027-03-28 01:30-09:00"), "1.5..8") << "a skipped time is an hour later";
  EXPECT_EQ(london("2027-03-28 01:30-02:00"), "1.5..1.5");
  EXPECT_EQ(london("2027-10-31 01:30-09:00"), "0.5..9") << "a repeated time is the first";
  EXPECT_EQ(london("2060-07-01 09:00-17:00"), "8..16") << "the database's lists end before this year";
  EXPECT_EQ(hours_in("australia/lord_howe", {"2027-01-01 09:00-17:00", "2027-07-01 09:00-17:00"}),
            "-2..6 -1.5..6.5");
}

TEST(RealHours, PreferTheZoneOfTheShift) {
  EXPECT_EQ(hours_in("UTC+2",
                     {"2027-03-15 09:00-17:00", "2027-03-15 09:00-17:00 Z", "2027-03-15 09:00-17:00 +05:30",
                      "2027-03-15 11:00-19:00 PDT", "2027-03-15 10:00-18:00 America/Los_Angeles"}),
            "7..15 9..17 3.5..11.5 18..26 17..25");
  EXPECT_THAT(hours_in("", {"2027-03-15 09:00-17:00 Europe/Londn"}),
              AllOf(HasSubstr("2027-03-15"), HasSubstr("did you mean \"Europe/London\"")));
}

TEST(RealHours, AskAboutAnAmbiguousAbbreviation) {
  const std::vector<std::string> shift = {"2027-01-15 09:00-17:00 IST"};
  for (const char* zone : {"", "Europe/London", "+05:30"})
    EXPECT_THAT(hours_in(zone, shift), AllOf(HasSubstr("which time zone"), HasSubstr("Asia/Kolkata")));
  EXPECT_EQ(hours_in("Asia/Kolkata", shift), "3.5..11.5");
  EXPECT_EQ(hours_in("Asia/Jerusalem", shift), "7..15");
  EXPECT_EQ(hours_in("Europe/Dublin", shift), "8..16");
}

TEST(RealHours, AskWhenOnlySomeShiftsNameAZone) {
  const std::string with = "2027-01-15 09:00-17:00 UTC";
  const std::string without = "2027-01-16 09:00-17:00";
  EXPECT_THAT(hours_in("", {with, without}), HasSubstr(without + "\" names none"));
  EXPECT_THAT(hours_in("", {"2027-01-14", without, with}), HasSubstr(without + "\" names none"));
}

TEST(RealHours, TakeAWordForAZoneOnlyAmongZones) {
  EXPECT_EQ(hours_in("", {"2027-01-15 09:00-17:00 CT", "2027-01-15 09:00-17:00 MRI"}), "9..17 9..17");
  EXPECT_EQ(hours_in("UTC", {"2027-01-15 09:00-17:00 CT"}), "9..17");
  EXPECT_EQ(hours_in("", {"2027-01-15 09:00-17:00 CT", "2027-07-15 09:00-17:00 ET"}), "15..23 13..21");
}

TEST(Calendar, IsValidated) {
  for (const char* name : {"Europe/Londn", "London", "Asia/London"})
    EXPECT_THAT(hours_in(name, {}),
                AllOf(HasSubstr("time_zone: "), HasSubstr("did you mean \"Europe/London\"")));
  for (const char* name : {"UTC+15", "UTC+5.5", "+1:75", "Europe", "zone.tab", "../zoneinfo/Europe/X"})
    EXPECT_THAT(hours_in(name, {}), HasSubstr("there is no time zone")) << name;
  EXPECT_THAT(hours_in("BST", {}), HasSubstr("name a place, such as Europe/London"));
  EXPECT_THAT([] { Instance({.week_start = 7}); }, testing::ThrowsMessage<Error>(HasSubstr("week_start: ")));
  EXPECT_THAT([] { Instance({.point_scale = 0}); },
              testing::ThrowsMessage<Error>(HasSubstr("point_scale: ")));
}

}  // namespace
}  // namespace distmatch
