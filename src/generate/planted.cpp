#include "generate/planted.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "base/random.hpp"
#include "base/vectors.hpp"
#include "distmatch/error.hpp"

namespace distmatch::paper {
namespace {

void require_resources(const Shape& shape, std::int64_t slots_at_once) {
  if (shape.resources >= slots_at_once * shape.demand) return;
  throw Error(fmt::format("resources: a perfect assignment of this shape needs {} or more",
                          slots_at_once * shape.demand));
}

// The resource of each place; a slot has `demand` places in a row. Each draws from those at rest.
std::vector<int> hide_on_line(const Shape& shape, Random& random) {
  require_resources(shape, std::min(shape.distance, shape.slots));
  std::vector<int> rested = ascending_indices(shape.resources);
  std::vector<int> hidden;
  for (int s = 0; s < shape.slots; ++s) {
    for (int k = 0; k < shape.demand && s >= shape.distance; ++k) {
      rested.push_back(hidden[(s - shape.distance) * shape.demand + k]);
    }
    for (int k = 0; k < shape.demand; ++k) {
      std::swap(rested[random.below(std::ssize(rested))], rested.back());
      hidden.push_back(rested.back());
      rested.pop_back();
    }
  }
  return hidden;
}

// Drawing freely could leave the last slots nobody, so this starts from near-equal rounds of the same
// resources and then redraws each place where the slots on both sides allow it.
std::vector<int> hide_on_cycle(const Shape& shape, Random& random) {
  const int slots = shape.slots;
  const int rounds = std::max(1, slots / shape.distance);
  require_resources(shape, (slots + rounds - 1) / rounds);
  std::vector<int> hidden;
  for (int round = 0; round < rounds; ++round) {
    const int length = slots / rounds + (round < slots % rounds ? 1 : 0);
    for (int place = 0; place < length * shape.demand; ++place) hidden.push_back(place);
  }
  if (rounds > 1) {
    std::vector<int> nearby(shape.resources, 0);
    const auto count = [&](int slot, int change) {
      for (int k = 0; k < shape.demand; ++k)
        nearby[hidden[(slot + slots) % slots * shape.demand + k]] += change;
    };
    for (int s = 1 - shape.distance; s < shape.distance - 1; ++s) count(s, 1);
    for (int s = 0; s < slots; ++s) {
      count(s + shape.distance - 1, 1);
      for (int attempt = 0; attempt < 8 * shape.demand; ++attempt) {
        const int other = random.below(shape.resources);
        if (nearby[other] > 0) continue;
        --nearby[std::exchange(hidden[s * shape.demand + attempt % shape.demand], other)];
        ++nearby[other];
      }
      count(s + 1 - shape.distance, -1);
    }
  }
  std::vector<int> renamed = ascending_indices(shape.resources);
  random.shuffle(renamed);
  for (int& resource : hidden) resource = renamed[resource];
  return hidden;
}

}  // namespace

void plant_edges(const Shape& shape, bool spoiled, std::vector<Edge>& edges) {
  if (spoiled && shape.slots < shape.distance) throw Error("slots: must be at least the distance");
  if (spoiled && shape.per_window > 1)
    throw Error("per_window: must be 1, or the last place could be filled");
  Random random(shape.seed);
  const std::vector<int> hidden = shape.cyclic ? hide_on_cycle(shape, random) : hide_on_line(shape, random);
  const auto places = [&](int slot) { return hidden.begin() + std::ptrdiff_t{slot} * shape.demand; };

  std::vector<int> everyone = ascending_indices(shape.resources);
  const int window = (shape.slots - shape.distance) / 2;
  std::vector<int> too_few;  // those hidden in the window, but for the last
  if (spoiled) too_few.assign(places(window), places(window + shape.distance) - 1);

  std::vector<int> joined_at(shape.resources, -1);
  std::vector<int> joined;
  for (int s = 0; s < shape.slots; ++s) {
    const bool short_handed = spoiled && s >= window && s < window + shape.distance;
    joined.assign(places(s), places(s + 1));
    if (short_handed && s == window + shape.distance - 1) joined.pop_back();
    for (const int resource : joined) joined_at[resource] = s;
    std::vector<int>& decoys = short_handed ? too_few : everyone;
    for (int i = 0; i < std::ssize(decoys) && std::ssize(joined) < shape.degree; ++i) {
      std::swap(decoys[i], decoys[i + random.below(std::ssize(decoys) - i)]);
      if (joined_at[decoys[i]] != s) joined.push_back(decoys[i]);
    }
    std::ranges::sort(joined);
    for (const int resource : joined)
      edges.push_back({s, resource, static_cast<double>(random.between(1, 100))});
  }
}

}  // namespace distmatch::paper
