#include "model/shift_times.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace distmatch {
namespace {

std::string drawn_times(std::string_view shift) {
  const ShiftTimes times = shift_times(shift);
  const auto clock = [](int seconds) {
    return fmt::format("{}:{:02}{}", seconds / 3600, seconds / 60 % 60, seconds % 60 != 0 ? "+" : "");
  };
  if (!times.start) return times.in_doubt ? "doubt" : "none";
  return clock(*times.start) + (times.end ? '-' + clock(*times.end) : "") +
         (times.zone.empty() ? "" : " in " + times.zone);
}

TEST(ShiftTimes, AreThoseMeant) {
  for (const auto& [shift, expected] :
       std::initializer_list<std::pair<const char*, const char*>>{{"9-17:30", "9:00-17:30"},
                                                                  {"9:30-17", "9:30-17:00"},
                                                                  {"9-17", "9:00-17:00"},
                                                                  {"22-6", "22:00-30:00"},
                                                                  {"9:00-5:00", "9:00-17:00"},
                                                                  {"12:00-8:00", "12:00-20:00"},
                                                                  {"8:00-12:00", "8:00-12:00"},
                                                                  {"08:00-16:00 Ambulance", "8:00-16:00"},
                                                                  {"08:00 PMU", "8:00"},
                                                                  {"14:00 am Empfang", "14:00"},
                                                                  {"08:00:00-16:00:00", "8:00-16:00"},
                                                                  {"08:15:30", "8:15+"},
                                                                  {"22:00-6:00", "22:00-30:00"},
                                                                  {"20:00-8:00", "20:00-32:00"},
                                                                  {"20:00-9:00", "20:00-33:00"},
                                                                  {"18:00-7:00", "18:00-31:00"},
                                                                  {"08:00-08:00", "8:00-32:00"},
                                                                  {"10:00-10:00", "10:00-34:00"},
                                                                  {"8:00-8:00", "8:00-32:00"},
                                                                  {"12:00-12:00", "12:00-36:00"},
                                                                  {"08:00-07:30", "8:00-31:30"},
                                                                  {"7:00-21:00", "7:00-21:00"},
                                                                  {"00:00-24:00", "0:00-24:00"},
                                                                  {"0:00-8:00", "0:00-8:00"},
                                                                  {"02:00-06:00", "2:00-6:00"},
                                                                  {"5:00-13:00", "5:00-13:00"},
                                                                  {"5:00-20:00", "5:00-20:00"},
                                                                  {"9am to 5 p.m.", "9:00-17:00"},
                                                                  {"10pm–6am", "22:00-30:00"},
                                                                  {"1-5pm", "13:00-17:00"},
                                                                  {"7-9pm", "19:00-21:00"},
                                                                  {"9-5pm", "9:00-17:00"},
                                                                  {"9am-5", "9:00-17:00"},
                                                                  {"1pm-5", "13:00-17:00"},
                                                                  {"12am-12pm", "0:00-12:00"},
                                                                  {"1:00 PM", "13:00"},
                                                                  {"8h30-12h", "8:30-12:00"},
                                                                  {"8.30-16.00 Uhr", "8:30-16:00"},
                                                                  {"0800-1600", "8:00-16:00"},
                                                                  {"Shift 1 - 08:00", "8:00"},
                                                                  {"Ward 3-08:00-16:00", "8:00-16:00"},
                                                                  {"08:00 Room 2-4", "8:00"},
                                                                  {"Start 08:00 End 16:00", "8:00-16:00"}}) {
    EXPECT_EQ(drawn_times(shift), expected) << shift;
  }
}

TEST(ShiftTimes, MayNameAZone) {
  for (const char* zone : {"UTC", "Z", "+01:00", "-05:00", "+0530", "UTC+1", "GMT-3:30", "UTC+5.5", "PDT",
                           "ist", "Europe/London", "america/port-au-prince", "Etc/GMT+5", "US/Pacific"}) {
    for (const char* shape : {"09:00-17:00 {}", "Desk 09:00 to 17:00 ({}) backup"})
      EXPECT_EQ(drawn_times(fmt::format(fmt::runtime(shape), zone)), std::string("9:00-17:00 in ") + zone);
  }
  using Case = std::pair<const char*, const char*>;
  for (const auto& [shift, expected] : {Case{"09:00Z", "9:00 in Z"},
                                        {"08:00+01:00", "8:00 in +01:00"},
                                        {"22:00:00-06:00", "22:00 in -06:00"},
                                        {"22:00 UTC-06:00", "22:00 in UTC-06:00"},
                                        {"9-17 (UTC + 2)", "9:00-17:00 in UTC+2"},
                                        {"9am-5pm EST", "9:00-17:00 in EST"},
                                        {"UTC 09:00-17:00", "9:00-17:00 in UTC"},
                                        {"08:00 UTC - 12:00 UTC", "8:00-12:00 in UTC"},
                                        {"22:00 -06:00", "22:00-30:00"},
                                        {"22:00-06:00 +1", "22:00-30:00"},
                                        {"08:00-16:00 Est", "8:00-16:00"},
                                        {"08:00-16:00 Asia/Pacific", "8:00-16:00"},
                                        {"EST 2", "none"}}) {
    EXPECT_EQ(drawn_times(shift), expected) << shift;
  }
}

TEST(ShiftTimes, AreNotGuessed) {
  for (const char* shift :
       {"1:00-5:00", "09:00-05:00", "night 8:00-8:00", "night 11:00-7:00", "2:00", "1-2", "25:00", "8:75",
        "08:00-12:00, 14:00-18:00", "08:00 +2", "08:00-12:00+14:00-18:00", "08:00-10:00-12:00",
        "09:00 GMT - 17:00 CET", "Ward 2 PM"}) {
    EXPECT_EQ(drawn_times(shift), "doubt") << shift;
  }
  for (const char* shift : {"", "night", "Room 2-4", "#2", "AM", "24h", "Bed 1200"}) {
    EXPECT_EQ(drawn_times(shift), "none") << shift;
  }
}

}  // namespace
}  // namespace distmatch
