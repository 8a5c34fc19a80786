#include "generate/rotas.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "base/random.hpp"
#include "base/vectors.hpp"
#include "rules/rule.hpp"

namespace distmatch::paper {
namespace {

constexpr int friday = 4;
constexpr std::array<const char*, 7> day_tags = {"monday", "tuesday",  "wednesday", "thursday",
                                                 "friday", "saturday", "sunday"};

// Each draw is a statement of its own, or stands in braces, so that every compiler makes them in one order.
struct RotaDice : Random {
  using Random::Random;

  int one_of(std::initializer_list<int> values) { return values.begin()[below(std::ssize(values))]; }
  double within(double least, double most) { return least + (most - least) * real(); }
  int times(int count, double least, double most) {
    return static_cast<int>(std::lround(count * within(least, most)));
  }
};

struct Staffing {
  std::vector<const char*> shifts;
  int demand;
  int distance;
  int days;
  int people;
  double availability;  // of a slot outside holidays, on average
  int best_weight;
};

// Each person has holidays, a taste for each weekday, and an availability of their own.
InstanceData staffed_rota(const Staffing& plan, const Shape& shape, RotaDice& dice) {
  constexpr int days_a_holiday = 70;
  InstanceData data{.distance = plan.distance, .cyclic = shape.cyclic, .perfect = true};
  for (int day = 0; day < plan.days; ++day) {
    for (const char* shift : plan.shifts) {
      data.slots.push_back(
          {fmt::format("d{} {}", day, shift), plan.demand, day, {shift, day_tags.at(day % 7)}});
      if (day % 7 > friday) data.slots.back().tags.emplace_back("weekend");
    }
  }
  for (int person = 0; person < plan.people; ++person) {
    data.resources.push_back({fmt::format("p{}", person)});
    std::vector<bool> is_away(plan.days);
    for (int holiday = 0; holiday < std::max(1, plan.days / days_a_holiday); ++holiday) {
      const int first = dice.below(plan.days);
      std::fill_n(is_away.begin() + first, std::min(dice.between(2, 9), plan.days - first), true);
    }
    const double availability = plan.availability * dice.within(0.85, 1.2);
    std::array<double, 7> taste{};
    std::ranges::generate(taste, [&] { return dice.real(); });
    for (int slot = 0; slot < std::ssize(data.slots); ++slot) {
      const std::size_t day = slot / plan.shifts.size();
      if (is_away[day] || !dice.chance(availability)) continue;
      data.edges.push_back(
          {slot, person, 1 + std::floor(plan.best_weight * (taste.at(day % 7) + dice.real()) / 2)});
    }
  }
  return data;
}

// Everybody gets an equal part of the slots with the tag, if there are any.
void share_evenly(InstanceData& data, const std::string& tag) {
  int places = 0;
  for (const Slot& slot : data.slots) places += rules::has_tag(slot, tag) ? slot.demand : 0;
  const auto people = static_cast<int>(data.resources.size());
  if (places > 0) data.quotas.push_back({tag, places / people, (places + people - 1) / people});
}

Group every_nth(const InstanceData& data, int step, std::string tag) {
  Group group{.min = 1, .tag = std::move(tag)};
  for (int person = 0; person < std::ssize(data.resources); person += step) group.resources.push_back(person);
  return group;
}

}  // namespace

InstanceData draw_mixed_rota(const Shape& shape) {
  RotaDice dice(shape.seed);
  std::vector<const char*> shifts{"day", "late", "night"};
  shifts.resize(dice.one_of({1, 1, 2, 3}));
  const int demand = dice.one_of({1, 1, 2, 3});
  const int per_window = dice.one_of({1, 1, 1, 2, 3});
  const int distance = dice.between(2, 7) + 2 * (per_window - 1);
  const double fewest = static_cast<double>(shifts.size()) * demand * distance / per_window;
  InstanceData data = staffed_rota({shifts, demand, distance, dice.one_of({28, 56, 91, 182, 365}),
                                    std::max(4, static_cast<int>(std::ceil(fewest * dice.within(1.2, 2)))),
                                    dice.within(0.6, 0.9), dice.one_of({2, 5, 10})},
                                   shape, dice);
  for (const auto& [tag, chance] : {std::pair{"weekend", 0.7}, {"friday", 0.3}, {"late", 0.5}}) {
    if (dice.chance(chance)) share_evenly(data, tag);
  }
  data.per_window = per_window;
  data.cyclic = dice.chance(0.15) || shape.cyclic;
  data.balance = dice.chance(0.5);
  return data;
}

InstanceData draw_ward(const Shape& shape) {
  RotaDice dice(shape.seed);
  const int demand = dice.one_of({1, 1, 2});
  InstanceData data = staffed_rota({{"call"},
                                    demand,
                                    dice.between(3, 4),
                                    dice.one_of({28, 56, 91, 182}),
                                    dice.times(demand, 8, 13),
                                    0.85,
                                    2},
                                   shape, dice);
  for (Slot& slot : data.slots)
    slot.points = rules::has_tag(slot, "weekend") ? 3 : rules::has_tag(slot, "friday") ? 2 : 1;
  for (Resource& doctor : data.resources) {
    doctor.share = dice.one_of({100, 100, 100, 80, 50});
    doctor.carried = dice.between(0, 4);
  }
  data.balance = true;
  data.balance_tags = {"weekend"};
  data.rests = {{"weekend", "weekend", 9}};
  return data;
}

InstanceData draw_pager(const Shape& shape) {
  RotaDice dice(shape.seed);
  const int weeks = dice.one_of({4, 8, 13, 26});
  InstanceData data =
      staffed_rota({{"primary", "backup"}, 1, 2, 7 * weeks, dice.between(9, 14), 0.95, 2}, shape, dice);
  for (int week = 0; week < weeks; ++week) {
    const int primary = 2 * (7 * week + friday);
    for (const int first : {primary, primary + 1}) data.blocks.push_back({first, first + 2, first + 4});
  }
  data.quotas = {{.tag = "saturday", .max = 1, .window = 14}, {.max = 3, .window = 7, .cost = 2}};
  data.balance = true;
  return data;
}

InstanceData draw_volunteers(const Shape& shape) {
  RotaDice dice(shape.seed);
  const int demand = dice.between(3, 5);
  InstanceData data = staffed_rota(
      {{"team"}, demand, 2, dice.one_of({13, 26, 52}), dice.times(demand, 4.5, 6), 0.85, 2}, shape, dice);
  data.groups = {every_nth(data, 3, "")};
  std::vector<int> people = ascending_indices(data.resources.size());
  dice.shuffle(people);
  for (const int at : {0, 2})
    data.groups.push_back({.resources = {people[at], people[at + 1]}, .together = true});
  for (const int at : {4, 6, 8}) data.groups.push_back({.resources = {people[at], people[at + 1]}, .max = 1});
  data.quotas = {{.max = 1, .window = 4, .cost = 1}};
  data.balance = dice.chance(0.6);
  return data;
}

InstanceData draw_shifts(const Shape& shape) {
  RotaDice dice(shape.seed);
  const int demand = dice.between(1, 3);
  const int days = dice.one_of({14, 28, 56});
  InstanceData data = staffed_rota(
      {{"early", "late", "night"}, demand, 1, days, dice.times(demand, 6.5, 8), 0.85, 5}, shape, dice);
  for (Slot& slot : data.slots) slot.points = rules::has_tag(slot, "night") ? 10 : 8;
  data.rests = {{"late", "early", 2}, {"night", "early", 3}, {"night", "late", 3}};
  for (int monday = 0; monday < days; monday += 7)
    data.quotas.push_back({.max = 40, .from = monday, .to = monday + 6, .points = true});
  data.quotas.push_back({.max = 5, .window = 6});
  data.quotas.push_back({.tag = "night", .max = 3, .window = 7});
  data.groups = {every_nth(data, 2, "night")};
  return data;
}

InstanceData draw_repair(const Shape& shape) {
  RotaDice dice(shape.seed);
  const int demand = dice.between(1, 2);
  const int distance = dice.between(3, 5);
  const int people = dice.times(demand * distance, 1.8, 2.6);
  InstanceData data = staffed_rota(
      {{"duty"}, demand, distance, dice.one_of({28, 56, 91, 182}), people, 0.95, 2}, shape, dice);
  for (int turn = 0; turn < demand * std::ssize(data.slots); ++turn)
    data.previous.push_back({turn / demand, turn % (people - 1)});  // the last is a newcomer
  data.balance = dice.chance(0.7);
  return data;
}

InstanceData draw_roster(const Shape& shape) {
  constexpr double gap_cost = 20;
  RotaDice dice(shape.seed);
  const int demand = dice.between(2, 3);
  const int weeks = dice.one_of({2, 4, 4, 6});
  InstanceData data = staffed_rota(
      {{"early", "late", "night"}, demand, 1, 7 * weeks, dice.times(demand, 5.2, 6.2), 1.2, 3}, shape, dice);
  for (Slot& slot : data.slots) {
    const bool is_night = rules::has_tag(slot, "night");
    slot.demand -= is_night || rules::has_tag(slot, "weekend") ? 1 : 0;
    slot.points = is_night ? 10 : 8;
    slot.min_demand = slot.demand - 1;
    slot.gap_cost = gap_cost;
  }
  for (int nurse = 0; nurse < std::ssize(data.resources); ++nurse)
    data.quotas.push_back({.max = weeks * dice.one_of({38, 38, 30, 22}), .resource = nurse, .points = true});
  data.rests = {{"late", "early", 2}, {"night", "early", 3}, {"night", "late", 3}};
  data.runs = {{.tag = "night", .min = 2, .max = 4},
               {.max = 5},
               {.min = 2, .cost = 3},
               {.off = true, .min = 2},
               {.tag = "weekend", .max = 1, .step = 7}};
  return data;
}

InstanceData draw_understaffed(const Shape& shape) {
  RotaDice dice(shape.seed);
  const int demand = dice.between(2, 3);
  const int distance = dice.between(2, 4);
  const int days = dice.one_of({28, 56, 91});
  InstanceData data = staffed_rota(
      {{"duty"}, demand, distance, days, dice.times(demand * distance, 1.1, 1.5), 0.75, 2}, shape, dice);
  for (Slot& slot : data.slots) slot.min_demand = 0;
  Group trainees{.resources = {0, 1}};
  for (int senior = 2; senior < std::ssize(data.resources); senior += 2) trainees.beside.push_back(senior);
  data.groups = {trainees};
  data.runs = {{.tag = "weekend", .max = 2, .step = 7}};
  data.balance = true;
  return data;
}

}  // namespace distmatch::paper
