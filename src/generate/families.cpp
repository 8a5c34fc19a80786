#include "generate/families.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/random.hpp"
#include "base/text.hpp"
#include "base/vectors.hpp"
#include "distmatch/error.hpp"
#include "generate/planted.hpp"
#include "generate/rotas.hpp"

namespace distmatch::paper {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
constexpr int most_generated_nodes = 10'000'000;
constexpr std::int64_t most_generated_edges = 100'000'000;

InstanceData without_edges(const Shape& shape) {
  InstanceData data{shape.distance, shape.cyclic};
  data.slots.reserve(shape.slots);
  for (int s = 0; s < shape.slots; ++s) data.slots.push_back({fmt::format("s{}", s), shape.demand});
  for (int r = 0; r < shape.resources; ++r) data.resources.push_back({fmt::format("r{}", r)});
  data.edges.reserve(std::int64_t{shape.slots} * shape.degree);
  return data;
}

// Joins each slot to `degree` random resources.
template <class Weigh>
InstanceData with_random_edges(const Shape& shape, Random& random, Weigh weigh) {
  InstanceData data = without_edges(shape);
  std::vector<int> pool = ascending_indices(shape.resources);
  for (int s = 0; s < shape.slots; ++s) {
    for (int i = 0; i < shape.degree; ++i) std::swap(pool[i], pool[random.between(i, shape.resources - 1)]);
    std::sort(pool.begin(), pool.begin() + shape.degree);
    for (int i = 0; i < shape.degree; ++i)
      data.edges.push_back({s, pool[i], static_cast<double>(weigh(s, pool[i]))});
  }
  return data;
}

InstanceData draw_uniform(const Shape& shape) {
  Random random(shape.seed);
  return with_random_edges(shape, random, [&](int, int) { return random.between(1, 100); });
}

InstanceData draw_unweighted(const Shape& shape) {
  Random random(shape.seed);
  return with_random_edges(shape, random, [](int, int) { return 1; });
}

InstanceData draw_mixed(const Shape& shape) {
  InstanceData data = draw_uniform(shape);
  Random random(~shape.seed);
  for (Slot& slot : data.slots) slot.demand = random.between(1, shape.demand);
  for (Resource& resource : data.resources) {
    if (random.chance(0.5)) resource.max_load = random.between(1, std::max(1, shape.slots / shape.distance));
  }
  return data;
}

InstanceData draw_ads(const Shape& shape) {
  constexpr int breaks_a_day = 96;
  Random random(shape.seed);
  std::vector<double> price(shape.resources);
  for (double& each : price) {  // log-normal, by Box and Muller
    const double radius = std::sqrt(-2 * std::log(1 - random.real()));
    each = 100 * std::exp(0.5 * radius * std::cos(full_turn * random.real()));
  }
  std::array<double, breaks_a_day> audience{};
  for (int i = 0; i < breaks_a_day; ++i) audience[i] = 1.5 + std::sin(full_turn * i / breaks_a_day);
  InstanceData data = with_random_edges(shape, random, [&](int slot, int campaign) {
    return std::max(
        1.0, std::round(price[campaign] * audience[slot % breaks_a_day] * (0.8 + 0.4 * random.real())));
  });
  const int most = std::max(1, shape.slots / shape.distance);
  for (Resource& campaign : data.resources) campaign.max_load = random.between(std::max(1, most / 4), most);
  return data;
}

// An equal share of all places, rounded up.
int fair_share(const InstanceData& data) {
  std::int64_t places = 0;
  for (const Slot& slot : data.slots) places += slot.demand;
  const auto resources = std::ssize(data.resources);
  return static_cast<int>(
      std::min<std::int64_t>((places + resources - 1) / resources, std::ssize(data.slots)));
}

InstanceData draw_nurses(const Shape& shape) {
  Random random(shape.seed);
  InstanceData data = without_edges(shape);
  for (int s = 0; s < shape.slots; ++s) {
    data.slots[s].demand = random.between((shape.demand + 1) / 2, shape.demand);
    for (int r = 0; r < shape.resources; ++r) {
      data.edges.push_back({s, r, static_cast<double>(random.between(1, 4))});
    }
  }
  const int share = fair_share(data);
  for (Resource& nurse : data.resources) nurse.max_load = share;
  return data;
}

InstanceData draw_staff(const Shape& shape) {
  constexpr int shifts_a_day = 8;
  Random random(shape.seed);
  InstanceData data = without_edges(shape);
  std::vector<std::array<bool, shifts_a_day>> skills(shape.resources);
  for (auto& mine : skills) std::ranges::generate(mine, [&] { return random.chance(0.7); });
  std::vector<bool> off(shape.resources);
  for (int s = 0; s < shape.slots; ++s) {
    data.slots[s].position = s / shifts_a_day;
    data.slots[s].demand = random.between(1, shape.demand);
    for (int r = 0; r < shape.resources; ++r) {
      if (s % shifts_a_day == 0) off[r] = random.chance(0.1);
      if (off[r] || !skills[r][s % shifts_a_day]) continue;
      data.edges.push_back({s, r, 10.0 + (random.chance(0.05) ? random.between(-3, 3) : 0)});
    }
  }
  const int share = fair_share(data);
  for (Resource& person : data.resources) person.max_load = random.chance(0.25) ? (share + 1) / 2 : share + 1;
  return data;
}

InstanceData draw_oncall(const Shape& shape) {
  struct Person {
    std::array<int, 7> taste;
    int back_on = 0;
  };
  Random random(shape.seed);
  std::vector<Person> people(shape.resources);
  for (Person& person : people) {
    for (int day = 0; day < 7; ++day)
      person.taste[day] = day < 5 ? random.between(2, 7) : random.between(1, 3);
  }
  InstanceData data = without_edges(shape);
  data.perfect = true;
  for (int day = 0; day < shape.slots; ++day) {
    for (int r = 0; r < shape.resources; ++r) {
      Person& person = people[r];
      if (random.chance(1.0 / 90)) person.back_on = std::max(person.back_on, day + random.between(3, 10));
      if (day < person.back_on || !random.chance(0.85)) continue;
      data.edges.push_back({day, r, static_cast<double>(person.taste[day % 7] + random.below(4))});
    }
  }
  const int share = fair_share(data);
  for (Resource& person : data.resources) person.max_load = share + 1;
  return data;
}

InstanceData draw_menu(const Shape& shape) {
  struct Dish {
    int liking;
    double season;
  };
  Random random(shape.seed);
  std::vector<Dish> dishes(shape.resources);
  for (Dish& dish : dishes) dish = {random.between(30, 70), full_turn * random.real()};
  InstanceData data = without_edges(shape);
  data.perfect = data.cyclic = true;
  for (int day = 0; day < shape.slots; ++day) {
    for (int r = 0; r < shape.resources; ++r) {
      if (!random.chance(0.5)) continue;
      const double in_season = 15 * std::sin(full_turn * day / shape.slots + dishes[r].season);
      data.edges.push_back({day, r, std::round(dishes[r].liking + in_season + 15 * random.real())});
    }
  }
  return data;
}

template <bool spoiled>
InstanceData draw_planted(const Shape& shape) {
  InstanceData data = without_edges(shape);
  data.perfect = true;
  plant_edges(shape, spoiled, data.edges);
  return data;
}

// One resource, with an edge of weight 1 to each of the first `load` slots.
InstanceData tight_example(const Shape& shape, std::int64_t slots, int load, bool cyclic) {
  if (shape.per_window > 1) throw Error("per_window: does not apply to a tight example");
  if (shape.cyclic && !cyclic) throw Error("cyclic: does not apply, as this example is tight on a line");
  if (slots > 2 * std::int64_t{most_generated_nodes})
    throw Error(fmt::format("distance: would give more than {} slots", 2 * most_generated_nodes));
  InstanceData data = without_edges({static_cast<int>(slots), 1, 0, shape.distance, 1, cyclic});
  for (int s = 0; s < load; ++s) data.edges.push_back({s, 0});
  return data;
}

InstanceData draw_tight(const Shape& shape) {
  return tight_example(shape, 2 * shape.distance - 1, 2 * shape.distance - 1, true);
}

// The fewest slots in which some order keeps every edge. Without a load, it grows with the distance.
template <bool cyclic>
InstanceData draw_crowded(const Shape& shape) {
  const int load = shape.load > 0 ? shape.load : shape.distance;
  const std::int64_t round = std::int64_t{load} * shape.distance;
  return tight_example(shape, cyclic ? round : round - shape.distance + 1, load, cyclic);
}

InstanceData draw_two_ends(const Shape& shape) { return tight_example(shape, shape.distance + 1, 2, false); }

constexpr std::array<Family, 24> all_families = {{
    {"random",
     "Random weights, demands up to --demand, load limits on half the resources",
     {30, 6, 3, 4, 2},
     draw_mixed},
    {"uniform", "Random weights from 1 to 100, without load limits", {200, 10, 5, 8, 1}, draw_uniform},
    {"unweighted", "Random edges of weight 1", {300, 10, 3, 10, 1}, draw_unweighted},
    {"oncall",
     "A full duty rota with holidays, weekday tastes and near-equal loads",
     {91, 14, 0, 4, 2},
     draw_oncall},
    {"ads", "Campaigns with budgets, all wanting the same breaks", {192, 30, 12, 8, 3}, draw_ads},
    {"menu", "A full cyclic plan of dishes with a popularity and a season", {56, 30, 0, 10, 2}, draw_menu},
    {"nurses",
     "Everybody can take every shift, at a preference from 1 to 4",
     {84, 60, 0, 6, 10},
     draw_nurses},
    {"staff",
     "Eight shifts on each day, with skills, days off and requests",
     {224, 120, 0, 2, 12},
     draw_staff},
    {"planted", "A perfect assignment hidden among decoys", {300, 12, 4, 10, 1}, draw_planted<false>},
    {"barely-infeasible",
     "As planted, but exactly one place cannot be filled",
     {300, 12, 4, 10, 1},
     draw_planted<true>},
    {"mixed",
     "A rota with shifts, even quotas and balance, of a size drawn by the seed",
     {},
     draw_mixed_rota},
    {"ward",
     "Doctors on call: part-timers, points, carried totals and a rest between weekends",
     {},
     draw_ward},
    {"pager", "Primary and backup, with weekend blocks and a wish for longer rests", {}, draw_pager},
    {"volunteers", "Teams with a leader each, couples, and pairs to keep apart", {}, draw_volunteers},
    {"shifts", "Three shifts, with rests, weekly hours and a senior at night", {}, draw_shifts},
    {"repair", "A rota by turns, to be mended after absences and for a newcomer", {}, draw_repair},
    {"roster", "Nurses on three shifts, with staffing ranges, contracts and runs", {}, draw_roster},
    {"understaffed",
     "Too few people, who share the duties fairly, and trainees beside seniors",
     {},
     draw_understaffed},
    {"tight", "Theorem 1's cycle, whose LP is 2 - 1/distance times its optimum", {0, 0, 0, 3, 0}, draw_tight},
    {"theorem-11",
     "A cycle on which a random order keeps least, for its distance and load",
     {.distance = 20, .load = 3},
     draw_crowded<true>},
    {"theorem-12",
     "The same with the distance as load: the share kept tends to 1/e",
     {.distance = 20},
     draw_crowded<true>},
    {"theorem-13", "As theorem-11, on a line", {.distance = 20, .load = 3}, draw_crowded<false>},
    {"theorem-14", "As theorem-12, on a line", {.distance = 20}, draw_crowded<false>},
    {"conjecture-1",
     "Two edges, of which T-Greedy keeps just the conjectured share",
     {.distance = 3},
     draw_two_ends},
}};

}  // namespace

std::span<const Family> families() { return all_families; }

const Family& find_family(std::string_view name) {
  const auto found = std::ranges::find(all_families, name, &Family::name);
  if (found == all_families.end()) throw Error(fmt::format("there is no family {}", quote(name)));
  return *found;
}

InstanceData generate(const Family& family, Shape shape) {
  const bool usual_degree = shape.degree == 0;
  for (const auto& [name, size] : {std::pair{"slots", &Shape::slots},
                                   {"resources", &Shape::resources},
                                   {"degree", &Shape::degree},
                                   {"distance", &Shape::distance},
                                   {"demand", &Shape::demand},
                                   {"load", &Shape::load}}) {
    if (shape.*size != 0 && family.usual.*size == 0) {
      throw Error(fmt::format("{}: does not apply to the family {}", name, family.name));
    }
    if (shape.*size < 0 || shape.*size > most_generated_nodes) {
      throw Error(fmt::format("{}: must be from 1 to {}", name, most_generated_nodes));
    }
    if (shape.*size == 0) shape.*size = family.usual.*size;
  }
  if (shape.degree > shape.resources && !usual_degree) {
    throw Error(fmt::format("degree: {} is more than the {} resources", shape.degree, shape.resources));
  }
  shape.degree = std::min(shape.degree, shape.resources);
  const int edges_at_slot = shape.degree > 0 ? std::max(shape.degree, shape.demand) : shape.resources;
  if (std::int64_t{shape.slots} * edges_at_slot > most_generated_edges) {
    throw Error(fmt::format("slots: so many could give more than {} edges", most_generated_edges));
  }
  InstanceData data = family.draw(shape);
  if (shape.per_window != 1) data.per_window = shape.per_window;
  if (shape.balance) {
    if (!data.perfect) throw Error(fmt::format("balance: the family {} is not perfect", family.name));
    data.balance = true;
    for (Resource& resource : data.resources) resource.max_load.reset();
  }
  return data;
}

}  // namespace distmatch::paper
