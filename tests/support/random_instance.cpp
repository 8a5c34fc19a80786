#include "support/random_instance.hpp"

#include <string>

#include "base/random.hpp"

namespace distmatch::test {
namespace {

void draw_slots(InstanceData& data, const Mix& mix, Random& random) {
  const int count = random.between(random.chance(0.1) ? 0 : (mix.slots + 1) / 2, mix.slots);
  const bool positions = mix.positions && random.chance(0.3);
  const int demand = random.between(1, mix.demand);
  std::int64_t position = positions ? random.below(2) : 0;
  for (int s = 0; s < count; ++s) {
    Slot& slot = data.slots.emplace_back();
    slot.name = std::string("s").append(std::to_string(s));
    slot.demand = random.chance(0.1) ? 0 : random.between(1, demand);
    if (positions) slot.position = position += random.below(4);
    if (mix.quotas && random.chance(0.4)) slot.tags.emplace_back("red");
    if (mix.quotas && random.chance(0.4)) slot.tags.emplace_back("blue");
  }
  if (data.cyclic && mix.positions && random.chance(0.3)) {
    data.period = (positions ? position : count) + random.between(1, 3);
  }
}

void draw_resources(InstanceData& data, const Mix& mix, Random& random) {
  const int count = random.between(random.chance(0.1) ? 0 : (mix.resources + 1) / 2, mix.resources);
  const int share = 1 + static_cast<int>(data.slots.size()) / std::max(count, 1);
  const bool max_loads = mix.max_loads && random.chance(0.4);
  const bool min_loads = mix.min_loads && random.chance(0.2);
  const bool distances = mix.own_distances && random.chance(0.3);
  const bool history = mix.history && !data.cyclic && random.chance(0.3);
  for (int r = 0; r < count; ++r) {
    Resource& resource = data.resources.emplace_back();
    resource.name = std::string("r").append(std::to_string(r));
    if (min_loads) resource.min_load = random.below(share);
    if (max_loads && random.chance(0.8)) resource.max_load = resource.min_load + random.below(2 * share);
    if (distances && random.chance(0.5)) resource.distance = random.between(1, mix.distance + 3);
    for (int k = history ? random.below(4) : 0; k > 0; --k) resource.history.push_back(-random.between(1, 5));
  }
  for (int k = mix.quotas && count > 0 && random.chance(0.25) ? random.between(1, 3) : 0; k > 0; --k) {
    Quota& quota = data.quotas.emplace_back();
    quota.tag = random.chance(0.5) ? "red" : "blue";
    quota.min = mix.min_loads && random.chance(0.3) ? 1 : 0;
    if (random.chance(0.8)) quota.max = quota.min + random.below(share);
    if (random.chance(0.5)) quota.resource = random.below(count);
  }
}

void draw_edges(InstanceData& data, const Mix& mix, Random& random) {
  const double density = data.perfect ? 0.7 + 0.3 * random.real() : 0.3 + 0.7 * random.real();
  const int heaviest = random.chance(0.2) ? 1 : (random.chance(0.5) ? 9 : 100);
  const int lightest = mix.odd_weights && random.chance(0.3) ? -heaviest : 1;
  const double divisor = mix.odd_weights && random.chance(0.2) ? 100 : 1;
  const double pin_chance = mix.pins && random.chance(0.2) ? 1.5 : 0;
  const auto cells = static_cast<double>(data.slots.size() * data.resources.size());
  for (int s = 0; s < std::ssize(data.slots); ++s) {
    for (int r = 0; r < std::ssize(data.resources); ++r) {
      if (!random.chance(density)) continue;
      data.edges.push_back({s, r, random.between(lightest, heaviest) / divisor});
      if (random.chance(pin_chance / cells)) data.pinned.push_back({s, r});
    }
  }
  random.shuffle(data.edges);
}

}  // namespace

InstanceData random_instance(std::uint64_t seed, const Mix& mix) {
  Random random(seed);
  InstanceData data;
  data.cyclic = mix.cyclic && random.chance(0.35);
  data.perfect = mix.perfect && random.chance(0.4);
  data.minimize = mix.odd_weights && random.chance(data.perfect ? 0.3 : 0.1);
  data.balance = mix.balance && data.perfect && random.chance(0.35);
  data.per_window = mix.per_window && random.chance(0.3) ? random.between(2, 3) : 1;
  data.distance = random.between(1, data.perfect ? (mix.distance + 1) / 2 : mix.distance);
  if (random.chance(0.04)) data.distance = mix.slots + random.below(mix.slots + 1);
  draw_slots(data, mix, random);
  draw_resources(data, mix, random);
  draw_edges(data, mix, random);
  if (mix.team_rules) add_team_rules(data, random.next());
  return data;
}

InstanceData tight_instance(std::uint64_t seed, int slots, bool plain) {
  Random random(seed);
  const auto sometimes = [&](double chance) { return random.chance(chance) && !plain; };
  InstanceData data;
  data.per_window = sometimes(0.25) ? 2 : 1;
  data.distance = random.between(3, 6);
  data.cyclic = sometimes(0.3);
  data.perfect = sometimes(0.4);
  data.balance = data.perfect && sometimes(0.3);
  const int demand = sometimes(0.4) ? 2 : 1;
  const int resources = static_cast<int>(data.distance) * demand / data.per_window + random.between(2, 3);
  const int share = slots * demand / resources;
  const bool loads = sometimes(0.4);
  for (int r = 0; r < resources; ++r) {
    Resource& resource = data.resources.emplace_back(Resource{"r" + std::to_string(r)});
    if (loads) resource.max_load = std::max(share + random.between(data.perfect ? 1 : -1, 2), 0);
    if (loads && sometimes(0.3)) resource.min_load = share / 2;
    if (!data.cyclic && sometimes(0.2)) resource.history = {-random.between(1, 3)};
  }
  if (sometimes(0.25)) data.quotas.push_back({"red", random.below(2), share / 3 + 2});
  for (int s = 0; s < slots; ++s) {
    data.slots.push_back({"s" + std::to_string(s), demand});
    if (s % 3 == 0) data.slots.back().tags = {"red"};
    for (int r = 0; r < resources; ++r) {
      if (random.chance(data.perfect ? 0.8 : 0.6)) data.edges.push_back({s, r, 1.0 * random.between(1, 50)});
    }
  }
  if (sometimes(0.3))
    data.pinned.push_back(
        {data.edges[data.edges.size() / 2].slot, data.edges[data.edges.size() / 2].resource});
  return data;
}

}  // namespace distmatch::test
