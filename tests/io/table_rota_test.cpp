#include <gmock/gmock.h>

#include "io/table_support.hpp"
#include "job/draft.hpp"
#include "job/names/rota.hpp"
#include "job/pattern.hpp"

namespace distmatch::table {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

InstanceData two_shifts() {
  return to_instance(read(",2027-02-05 08:00,2027-02-05 20:00,2027-02-06 20:00\n"
                          "Zoë,1,2,3\n=Bob,4,,6\n007,7,8,9\n"))
      .data;
}

InstanceData plain_week() { return to_instance(read("Name,Fri,Sat,Sun\nAnn,1,2,3\nBob,4,5,6\n")).data; }

std::vector<Assignment> read_back(const std::string& text) {
  return to_assignments(rota_lines(read(text)), two_shifts());
}

auto refuses(const std::string& part) { return ThrowsMessage<Error>(HasSubstr(part)); }

TEST(TableRota, SurvivesWhatSpreadsheetsAndHandsDo) {
  for (const char* text : {
           "slot,resource,weight\n2027-02-05 08:00,'=Bob,4\n2027-02-05 20:00,Zoë,2\n2027-02-06 20:00,007,9\n",
           "February\n\nResource;Slot;Note\n=bob ;05.02.2027 08:00;swapped\nZOË;05.02.2027 "
           "20:00\n7;06.02.2027\n",
           "slot,resource\n2/5/27 8:00 AM,=Bob\n2/5/27 8:00 AM,\n2/5/27 8:00 PM,Zoë\n2/6/27 8:00 "
           "PM,007\nTotal,\n",
           "Date,Time,Name\n5 Feb,8:00,=Bob\n5 Feb,20:00,Zo\xEB\n6 Feb,20:00,007\n\nChanged after the "
           "meeting\n",
       }) {
    EXPECT_THAT(read_back(text), ElementsAre(Assignment{0, 1}, Assignment{1, 0}, Assignment{2, 2})) << text;
  }
}

TEST(TableRota, UnknownNamesGiveTheRow) {
  EXPECT_THAT([] { read_back("slot,resource\n2027-02-06,Eve"); },
              refuses("row 2: there is no resource \"Eve\""));
  EXPECT_THAT([] { read_back("slot,resource\n2027-02-05,Zoë"); }, refuses("row 2: there is no slot"));
  EXPECT_THAT([] { read_back("slot,resource\n2027-02-06 08:00,Zoë"); }, refuses("row 2: there is no slot"));
  EXPECT_THAT([] { read_back("slot,resource\n,Zoë"); }, refuses("cell A2: the slot is missing"));
  EXPECT_THAT([] { read_back("a,b\nc,d"); }, refuses("headed \"slot\" and \"resource\""));
}

// The data with one rule applied for each text, and the remarks on them. A text may name the file "rota.csv".
struct Shaped {
  InstanceData data;
  std::vector<std::string> remarks;
};

Shaped shaped(InstanceData data, std::string_view kind, const job::Texts& texts,
              const std::string& rota = "") {
  job::Job job{.sources = {{{"rota.csv", rota}}, false}};
  for (const std::string& text : texts) job.rules.push_back(job::written_rule(job::find_kind(kind), {text}));
  job::Draft draft(job, {}, {std::move(data)}, true);
  draft.add_rules();
  return {std::move(draft.data), mapped(draft.remarks, &Message::text)};
}

TEST(TableHistory, DatesKeepTheirDistance) {
  const auto [data, remarks] =
      shaped(two_shifts(), "history", {"rota.csv"},
             "slot,resource\n2027-01-29,zoë\n2027-01-30,Eve\n2027-01-31 late,'=Bob\n");
  EXPECT_THAT(remarks, ElementsAre("rota.csv: history: 2 assignments, from 2027-01-29 to 2027-01-31; "
                                   "not in this rota: \"Eve\""));
  EXPECT_THAT(data.resources[0].history, ElementsAre(-7));
  EXPECT_THAT(data.resources[1].history, ElementsAre(-5));
  EXPECT_THAT([] { shaped(two_shifts(), "history", {"rota.csv"}, "slot,resource\n2027-02-05,Zoë"); },
              refuses("row 2: \"2027-02-05\" is not before"));
}

TEST(TableHistory, AnUndatedRotaEndsJustBefore) {
  const InstanceData data =
      shaped(plain_week(), "history", {"rota.csv"}, "slot,resource\nFri,Ann\nSat,Bob\nSun,\n").data;
  EXPECT_THAT(data.resources[0].history, ElementsAre(-3));
  EXPECT_THAT(data.resources[1].history, ElementsAre(-2));
}

TEST(TableRules, QuotasTakeRangesTagsAndNames) {
  const InstanceData data =
      shaped(two_shifts(), "quota", {"weekend=1..3", "Fri=..2", "zoë:8:00 PM=1..", "20:00=2"}).data;
  const auto is = [](const char* tag, int min, std::optional<int> max, std::optional<int> resource) {
    return ::testing::FieldsAre(tag, min, max, resource, std::nullopt, std::nullopt, std::nullopt, false,
                                std::nullopt, std::nullopt);
  };
  EXPECT_THAT(data.quotas, ElementsAre(is("weekend", 1, 3, {}), is("fri", 0, 2, {}), is("20:00", 1, {}, 0),
                                       is("20:00", 2, 2, {})));
  EXPECT_THAT(data.slots[1].tags, ::testing::Contains("fri"));
  EXPECT_THAT([] { shaped(two_shifts(), "quota", {"weekend=3..1"}); },
              refuses("the least is above the most"));
  EXPECT_THAT([] { shaped(two_shifts(), "quota", {"weekend"}); }, refuses("is not TAG=MIN..MAX"));
  EXPECT_THAT([] { shaped(two_shifts(), "quota", {"holiday=1"}); },
              refuses("no slot has the tag \"holiday\""));
  EXPECT_THAT([] { shaped(two_shifts(), "quota", {"Eve:weekend=1"}); },
              refuses("there is no resource \"Eve\""));
}

TEST(TableRules, UndatedWeekdaysHaveAWeekend) {
  const InstanceData data = shaped(plain_week(), "quota", {"weekend=1"}).data;
  EXPECT_THAT(data.slots[0].tags, ElementsAre());
  EXPECT_THAT(data.slots[2].tags, ElementsAre("weekend"));
}

TEST(TableRules, PinsGoEitherWayRound) {
  const InstanceData data =
      shaped(two_shifts(), "pin", {"2027-02-05 08:00==Bob", "zoë=6 Feb", "2027-02-06=Zoë"}).data;
  EXPECT_THAT(data.pinned, ElementsAre(Assignment{0, 1}, Assignment{2, 0}));
  EXPECT_THAT([] { shaped(two_shifts(), "pin", {"2027-02-05 20:00==Bob"}); }, refuses("is not available"));
  EXPECT_THAT([] { shaped(two_shifts(), "pin", {"2027-02-07=Zoë"}); },
              refuses("there is no slot \"2027-02-07\""));
  EXPECT_THAT([] { shaped(two_shifts(), "pin", {"2027-02-06=Eve"}); },
              refuses("there is no resource \"Eve\""));
  EXPECT_THAT([] { shaped(two_shifts(), "pin", {"Zoë"}); }, refuses("is not SLOT=RESOURCE"));
}

}  // namespace
}  // namespace distmatch::table
