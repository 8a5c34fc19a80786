#include "order/conjecture.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "base/meter.hpp"
#include "base/thread_pool.hpp"
#include "distmatch/error.hpp"

namespace distmatch::ordering {
namespace {

// One place more in front: it holds none of the resource's slots, or one. In place, from the top down.
void add_place(std::vector<double>& kept, const std::vector<double>& miss, const std::vector<double>& hit,
               int top) {
  for (int load = top; load > 0; --load) kept[load] = miss[load] * kept[load] + hit[load] * kept[load - 1];
}

ConjectureCheck check_distance(int distance, int most_slots, Meter meter) {
  ConjectureCheck check{distance};
  const double claimed = conjectured_share(distance);
  expected_kept(distance, most_slots, [&](int slots, std::span<const double> kept) {
    const double error = share_error(slots);
    for (int load = 1; load < std::ssize(kept); ++load, ++check.cases) {
      // At distance 1 all is kept. Two slots among d + 1 are both kept only at the two ends.
      if (distance == 1 || (load == 2 && slots == distance + 1)) {
        ++check.ties;
        continue;
      }
      const double share = kept[load] / load;
      if (share <= claimed * (1 + error))
        ++(share < claimed * (1 - error) ? check.violations : check.undecided);
      if (check.closest.slots == 0 || share < check.closest.share) check.closest = {slots, load, share};
    }
    meter.count(most_slots);
    return !meter.expired();
  });
  return check;
}

}  // namespace

double conjectured_share(int distance) {
  const double pairs = static_cast<double>(distance) * (distance + 1);
  return (pairs + 2) / (2 * pairs);
}

// Each place adds four roundings to a sum of products of numbers that are not negative, and the
// comparison a few more. Five a place cover the terms of higher order.
double share_error(int slots) { return (5.0 * slots + 8) * 0x1p-53; }

void expected_kept(int distance, int most_slots,
                   const std::function<bool(int, std::span<const double>)>& visit) {
  const int most_load = (most_slots - 1) / distance + 1;
  // barred[b][load]: the expectation if the resource is barred from the first b + 1 places.
  std::vector<std::vector<double>> barred(distance - 1, std::vector<double>(most_load + 1, 0));
  std::vector<double> open(most_load + 1, 0);
  std::vector<double> next = open;
  std::vector<double> miss = open;
  std::vector<double> hit = open;
  for (int slots = 1; slots <= most_slots; ++slots) {
    const int top = std::min(slots, most_load);
    const std::vector<double>& after_hit = barred.empty() ? open : barred.back();
    for (int load = 1; load <= top; ++load) {
      miss[load] = static_cast<double>(slots - load) / slots;
      hit[load] = static_cast<double>(load) / slots;
      next[load] = miss[load] * open[load] + hit[load] * (1 + after_hit[load - 1]);
    }
    if (!barred.empty()) {
      std::rotate(barred.begin(), barred.end() - 1, barred.end());
      barred.front().swap(open);
      for (auto& row : barred) add_place(row, miss, hit, top);
    }
    open.swap(next);
    if (!visit(slots, std::span(open).first((slots - 1) / distance + 2))) return;
  }
}

void ConjectureRange::validate(std::string_view slots_name, std::string_view distance_name) const {
  constexpr int most = 1'000'000;
  for (const auto& [name, value] : {std::pair(slots_name, slots), std::pair(distance_name, distance)}) {
    if (value < 1 || value > most)
      throw Error(fmt::format("{}: must be from 1 to {}, not {}", name, most, value));
  }
}

ConjectureReport check_conjecture(const ConjectureRange& range, const Options& options) {
  ConjectureReport report{range.slots, std::vector<ConjectureCheck>(std::min(range.distance, range.slots))};
  Budget budget(options);
  ThreadPool(budget).run(static_cast<int>(report.checks.size()), [&](int i) {
    if (!budget.expired()) report.checks[i] = check_distance(i + 1, range.slots, Meter(budget));
  });
  budget.rethrow();
  report.stop_reason = budget.reason();
  for (const ConjectureCheck& check : report.checks) {
    for (const auto count : {&ConjectureCheck::cases, &ConjectureCheck::ties, &ConjectureCheck::undecided,
                             &ConjectureCheck::violations})
      report.total.*count += check.*count;
  }
  return report;
}

}  // namespace distmatch::ordering
