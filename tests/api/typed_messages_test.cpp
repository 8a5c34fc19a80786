// What the page reads: findings, reasons, remedies, refusals and errors, each in typed parts.
#include <gmock/gmock.h>

#include <regex>

#include "api/instrumented.hpp"
#include "base/random.hpp"
#include "order/assess.hpp"
#include "rules/checker.hpp"
#include "support/random_instance.hpp"
#include "support/seeds.hpp"

namespace distmatch {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

// Shows each part that is not plain text in its own kind of brackets.
std::string marked(const Message& message) {
  std::string line;
  for (const auto& [kind, text, detail] : message.parts()) {
    if (kind == Message::Kind::text) line += text;
    if (kind == Message::Kind::term) line += '{' + text + '}';
    if (kind == Message::Kind::slot_name) line += '<' + text + '>';
    if (kind == Message::Kind::name) line += '[' + text + ']';
  }
  return line;
}

InstanceData desks() {
  InstanceData data{.distance = 2, .perfect = true};
  data.slots = {{.name = "front table"}, {.name = "Time slot 2"}};
  data.resources = {{.name = "resource desk"}, {.name = "at least one"}};
  data.edges = {{0, 0}, {1, 0}};
  return data;
}

TEST(TypedMessages, GiveTheReasonAndTheRemediesApart) {
  const api::Answer answer = api::solve(Instance(desks()), {}, nullptr);
  const explain::Diagnosis why = answer.diagnosis.value_or(explain::Diagnosis{});
  EXPECT_EQ(marked(why.reason),
            "<front table> and <Time slot 2> need 2 {resources}, since no {resource} may serve twice in 2 "
            "{positions}, but only [resource desk] is available.");
  ASSERT_EQ(why.remedies.size(), 3);
  EXPECT_THAT(marked(why.remedies[0].clause), testing::StartsWith("1 place may stay unfilled (<"));
  EXPECT_THAT(marked(why.remedies[1].clause), testing::StartsWith("[at least one] is also available for <"));
  EXPECT_THAT(why.remedies[1].new_edges, ElementsAre(testing::Field(&Assignment::resource, 1)));
  EXPECT_EQ(marked(why.remedies[2].clause), "the distance is 1 instead of 2");
  EXPECT_THAT(why.remedies[2].new_edges, testing::IsEmpty());
  EXPECT_EQ(answer.result.explanation.value_or(Explanation{}).text,
            say("{} It works if {}, or if {}, or if {}.", why.reason, why.remedies[0].clause,
                why.remedies[1].clause, why.remedies[2].clause)
                .text());
}

TEST(TypedMessages, LeaveANameThatOpensAReasonAsItIs) {
  InstanceData data = desks();
  data.edges = {{0, 1}, {1, 1}};
  data.perfect = false;
  data.pinned = {{0, 1}};
  data.slots[1].tags = {"late"};
  data.quotas = {{.tag = "late", .min = 1, .resource = 1}};
  EXPECT_THAT(solve(Instance(data)).explanation.value_or(Explanation{}).text,
              testing::StartsWith("at least one is pinned to front table"));
}

TEST(TypedMessages, CoverRefusalsNotesAndErrors) {
  InstanceData data = desks();
  data.resources[0].distance = data.resources[1].distance = 1;
  const Instance instance(data);
  EXPECT_EQ(marked(api::cover(instance, {{0, 0}, {1, 0}}, {0, 0}).refusals.at(0).reason),
            "[at least one] is not available for <front table>.");
  const api::Answer answer = api::solve(instance, {.max_distance = true}, nullptr);
  EXPECT_THAT(marked(answer.notes.at(0)), HasSubstr("since no {resource} goes by it"));
  EXPECT_THAT(answer.result.notes, ElementsAre(answer.notes[0].text()));
  data.slots[1].demand = -1;
  const auto says = testing::ResultOf(marked, "{slots}[1].{demand}: must be from 0 to 1000000000, not -1");
  EXPECT_THAT([&] { Instance{data}; }, testing::Throws<Fault>(testing::Property(&Fault::message, says)));
}

// A front can word only the terms, so none of those words may be left in plain text.
TEST(TypedMessages, MarkEveryWordThatAFrontHasItsOwnFor) {
  const std::regex terms(R"(\b(resources?|slots?|edges?|positions?|instance|assignments|demand|quota)\b)");
  int count = 0;
  const auto expect_marked = [&](const Message& message) {
    ++count;
    for (const Message::Part& part : message.parts())
      EXPECT_FALSE(part.kind == Message::Kind::text && std::regex_search(part.text, terms)) << message.text();
  };
  for (int seed = 0; seed < test::scaled(400) && !HasFailure(); ++seed) {
    const Instance instance(test::random_instance(seed, {.team_rules = true}));
    Random random(seed);
    std::vector<Assignment> pairs;
    for (int slot = 0; slot < instance.slot_count() && instance.resource_count() > 0; ++slot)
      pairs.push_back({slot, random.below(instance.resource_count())});
    const Findings findings = judge(instance, pairs);
    for (const Finding& finding : findings.broken) expect_marked(finding.text);
    for (const Finding& finding : findings.missed) expect_marked(finding.text);
    const api::Answer answer = api::solve(instance, {.time_limit = 1e9, .threads = 1}, nullptr);
    if (!answer.diagnosis) continue;
    expect_marked(answer.diagnosis->reason);
    for (const explain::Remedy& remedy : answer.diagnosis->remedies) expect_marked(remedy.clause);
  }
  EXPECT_GT(count, test::scaled(1000));
}

TEST(TypedMessages, ShowPointsAsTheUserGaveThem) {
  InstanceData data = desks();
  data.distance = 1;
  data.point_scale = 100;
  data.slots[0].points = 750;
  data.slots[1].points = 25;
  data.quotas = {{.max = 100, .resource = 0, .points = true}};
  const std::vector<Assignment> pairs = {{0, 0}, {1, 0}};
  EXPECT_THAT(broken_rules(Instance(data), pairs),
              ElementsAre("resource desk has 7.75 points, but the quota is at most 1."));
  EXPECT_THAT(
      solve(Instance(data)).explanation.value_or(Explanation{}).text,
      testing::AllOf(HasSubstr("more than 1 point (a quota)"), HasSubstr("is at most 7.75 instead of 1")));
  data.quotas.clear();
  data.balance = true;
  // Each of the two is 3.875 points from the target.
  EXPECT_THAT(check(Instance(data), {.assignments = pairs, .unevenness = 10'000}),
              ElementsAre("The unevenness is stated as 1, but is 30.03125."));
}

TEST(TypedMessages, TellAContradictionByItsClass) {
  Separation show{.items = std::vector<std::vector<std::string>>(3), .before = {{0, 1}, {1, 0}}};
  EXPECT_THAT([&] { separate(show); }, ThrowsMessage<ordering::Contradiction>(HasSubstr("comes before")));
  show.before.clear();
  show.first = show.last = 0;
  EXPECT_THROW(separate(show), ordering::Contradiction);
}

}  // namespace
}  // namespace distmatch
