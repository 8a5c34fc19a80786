#include "engine/heuristics/best_response.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "base/vectors.hpp"
#include "engine/heuristics/rounding.hpp"
#include "engine/problem/occupancy.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr double barred = -1e300;

class BestResponses {
 public:
  struct Round {
    bool valid = true;
    bool settled = true;  // and no row with a price has room to spare
    double value = 0;
  };

  BestResponses(const Problem& problem, const Smoothed& smoothed, const Solution& from, double stiffness,
                Random& random, Meter& meter)
      : problem_(problem),
        stiffness_(stiffness),
        random_(random),
        meter_(meter),
        price_(smoothed.prices.begin(), smoothed.prices.begin() + problem.rows()),
        asked_(problem.slots()),
        pattern_price_(problem.patterns()),
        count_(problem.rows(), 0),
        chosen_(problem.resources()),
        patterns_(problem.resources()),
        occupancy_(problem) {
    stops_.reserve(problem.edges());
    softness_.assign(problem.rows(), 1.0);
    for (const auto [side_row, times] : problem.pattern_term) {
      double& softness = softness_[problem.slots() + side_row];
      softness = std::min(softness, 1.0 / std::abs(times));
    }
    has_shared_ = std::ranges::any_of(problem.side, &SideRow::is_shared);
    std::vector<int> seen_by(problem.patterns(), -1);
    for (const int edge : problem.timeline) {
      const int pattern = problem.pattern[edge];
      const int resource = problem.resource[edge];
      stops_.push_back({static_cast<double>(problem.gain[edge]), problem.slot[edge], pattern});
      if (pattern > 0 && std::exchange(seen_by[pattern], resource) != resource)
        patterns_[resource].push_back(pattern);
    }
    for (const int edge : from.edges) {
      chosen_[problem.resource[edge]].push_back(problem.place[edge]);
      use(problem.place[edge], 1);
      tally(problem.pattern[edge], 1);
    }
    for (auto& places : chosen_) std::ranges::sort(places);
    meter.count(std::int64_t{3} * problem.edges());
  }

  Round round(double penalty, const std::vector<int>& turns) {
    penalty_ = penalty;
    for (int slot = 0; slot < problem_.slots(); ++slot)
      asked_[slot] = charge(slot, count_[slot] + 0.5, penalty);
    for (int turn = 0; turn < size_of(turns) && !meter_.expired(); ++turn) respond(turns[turn]);
    Round standing = {.value = value_};
    for (int row = 0; row < problem_.rows(); ++row) {
      const double price = charge(row, count_[row], penalty * tuning::price_step * softness_[row]);
      if (problem_.soft && row >= problem_.slots())
        standing.value -= static_cast<double>(problem_.side[row - problem_.slots()].penalty.at(count_[row]));
      standing.valid =
          standing.valid && count_[row] >= problem_.least[row] && count_[row] <= problem_.most[row];
      standing.settled = standing.settled && price == price_[row];
      price_[row] = price;
    }
    meter_.count(std::int64_t{3} * problem_.rows());
    return standing;
  }

  [[nodiscard]] std::vector<int> edges() const {
    std::vector<int> all;
    for (const auto& places : chosen_) {
      for (const int place : places) all.push_back(problem_.timeline[place]);
    }
    return all;
  }

 private:
  struct Stop {
    double gain;
    int slot;
    int pattern;
  };
  struct Step {
    double net;  // of its slot's price alone
    int place;
    int next;
    int pattern;
  };
  // A stretch over which the old path and the new differ, as ranges of both.
  struct Detour {
    int old_from;
    int old_to;
    int new_from;
    int new_to;
    double gain;
    bool taken;
  };

  // The row's price, moved by how far `count` is past the limit that binds. A penalty of its own draws it
  // towards that penalty's slope.
  [[nodiscard]] double charge(int row, double count, double penalty) const {
    const auto moved = [&](int limit) { return price_[row] + penalty * (count - limit); };
    double inside = 0;
    if (problem_.soft && row >= problem_.slots()) {
      const auto [cost, low, high, curve] = problem_.side[row - problem_.slots()].penalty;
      const auto cap = static_cast<double>(cost);
      const double bend = 2 * static_cast<double>(curve.square);
      inside = bend > 0 ? (bend * moved(0) + penalty * static_cast<double>(curve.linear)) / (bend + penalty)
                        : std::clamp(std::max(moved(high), std::min(moved(low), 0.0)), -cap, cap);
    }
    return std::max(moved(problem_.most[row]), std::min(moved(problem_.least[row]), inside));
  }

  [[nodiscard]] double side_charge(int side_row, double more) const {
    const int row = problem_.slots() + side_row;
    return charge(row, count_[row] + more, penalty_ * stiffness_ * softness_[row]);
  }

  void use(int place, int times) {
    const Stop& stop = stops_[place];
    count_[stop.slot] += times;
    value_ += times * stop.gain;
    asked_[stop.slot] = charge(stop.slot, count_[stop.slot] + 0.5, penalty_);
    if (problem_.per_window == 1) return;
    times > 0 ? occupancy_.add(problem_.timeline[place]) : occupancy_.remove(problem_.timeline[place]);
  }

  // Counts an edge in or out of its side rows. Returns what that costs.
  double tally(int pattern, int times) {
    double cost = 0;
    for (const Term term : problem_.terms_of(pattern)) {
      cost += times * term.times * side_charge(term.index, 0.5 * times * term.times);
      count_[problem_.slots() + term.index] += times * term.times;
    }
    return cost;
  }

  // Re-plans every `per_window`th edge of the resource round the others, which stay. On a cycle one more
  // stays, and the path runs from there round to there.
  [[gnu::flatten]] void respond(int resource) {
    const int first = problem_.timeline_start[resource];
    const int count = problem_.timeline_start[resource + 1] - first;
    std::vector<int>& chosen = chosen_[resource];
    int start = 0;
    int length = count;
    if (problem_.period > 0) {
      const int anchor =
          chosen.empty() ? first + random_.below(count) : chosen[random_.below(size_of(chosen))];
      start = (anchor - first + problem_.reach[anchor] + 1) % count;
      length = count - problem_.reach[anchor] - 1;
    }
    kept_.clear();
    old_path_.clear();
    for (int i = 0, phase = random_.below(problem_.per_window); i < size_of(chosen); ++i) {
      const int index = chosen[i] - first - start + (chosen[i] - first < start ? count : 0);
      const bool moves = phase == 0 && index + problem_.reach[chosen[i]] < length;
      phase = phase == 0 ? problem_.per_window - 1 : phase - 1;
      moves ? old_path_.push_back(index) : kept_.push_back(chosen[i]);
      if (moves) use(chosen[i], -1);
    }
    if (start > 0) std::ranges::sort(old_path_);
    lay_out(first, count, start, length);

    price_patterns(resource);
    choose_path();
    if (!patterns_[resource].empty() && path_ != old_path_) mix_paths();
    chosen = kept_;
    for (const int index : path_) {
      chosen.push_back(steps_[index].place);
      use(chosen.back(), 1);
    }
    if (problem_.per_window > 1 || problem_.period > 0) std::ranges::sort(chosen);
    meter_.count(2 * length + 3 * size_of(path_) + 20);
  }

  // A row that others share is priced for the resource's own edge in it. In its own rows it does not know yet
  // whether it will add or drop, so it draws a price between the two.
  void price_patterns(int resource) {
    const auto count_shared = [&](int sign) {
      for (int i = 0; has_shared_ && i < size_of(old_path_); ++i) {
        for (const auto [side_row, times] : problem_.terms_of(steps_[old_path_[i]].pattern)) {
          if (problem_.side[side_row].is_shared) count_[problem_.slots() + side_row] += sign * times;
        }
      }
    };
    count_shared(-1);
    for (const int pattern : patterns_[resource]) {
      pattern_price_[pattern] = 0;
      for (const auto [side_row, times] : problem_.terms_of(pattern)) {
        const double more = problem_.side[side_row].is_shared ? 0.5 : random_.real() - 0.5;
        pattern_price_[pattern] += times * side_charge(side_row, more * times);
      }
      meter_.count(2 * std::ssize(problem_.terms_of(pattern)));
    }
    count_shared(1);
  }

  // Lists the places that the path may use, in order, with their net gains and where each leads.
  void lay_out(int first, int count, int start, int length) {
    const double noise = penalty_ * tuning::response_noise * 0x1p-15;
    std::uint64_t draw = random_.next();
    steps_.resize(length);
    for (int i = 0; i < length; ++i) {
      const int place = first + start + i - (start + i >= count ? count : 0);
      const Stop& stop = stops_[place];
      draw = draw * 6364136223846793005 + 1442695040888963407;
      const double net = stop.gain - asked_[stop.slot] + noise * static_cast<std::int16_t>(draw >> 48);
      steps_[i] = {net, place, i + problem_.reach[place] + 1, stop.pattern};
      if (steps_[i].next > length || (problem_.per_window > 1 && !may_add(place))) {
        steps_[i] = {barred, place, length, stop.pattern};
      }
    }
  }

  [[nodiscard]] bool may_add(int place) const {
    return occupancy_.fits(problem_.timeline[place]) && !std::ranges::binary_search(kept_, place);
  }

  void choose_path() {
    const int length = size_of(steps_);
    onward_.resize(length + 1);
    double best = onward_[length] = 0;
    for (int i = length - 1; i >= 0; --i) {
      const double taking = steps_[i].net - pattern_price_[steps_[i].pattern] + onward_[steps_[i].next];
      onward_[i] = best = taking > best ? taking : best;
    }
    path_.clear();
    for (int i = 0; i < length;) {
      const bool taken = onward_[i] > onward_[i + 1];
      if (taken) path_.push_back(i);
      i = taken ? steps_[i].next : i + 1;
    }
  }

  void find_detours() {
    detours_.clear();
    const auto at = [&](const std::vector<int>& path, int i) {
      return i < size_of(path) ? path[i] : size_of(steps_);
    };
    for (int i = 0, j = 0; i < size_of(old_path_) || j < size_of(path_);) {
      if (at(old_path_, i) == at(path_, j)) {
        ++i;
        ++j;
        continue;
      }
      Detour detour = {i, i, j, j, 0, false};
      int clear = 0;
      do {
        const bool old = at(old_path_, i) < at(path_, j);
        const Step& step = steps_[old ? old_path_[i++] : path_[j++]];
        detour.gain += old ? -step.net : step.net;
        clear = std::max(clear, step.next);
      } while (std::min(at(old_path_, i), at(path_, j)) < clear);
      detour.old_to = i;
      detour.new_to = j;
      detours_.push_back(detour);
    }
  }

  // Takes the detour or goes back on it. Returns what that gains, the side rows' penalties included.
  double flip(Detour& detour) {
    detour.taken = !detour.taken;
    const int sign = detour.taken ? 1 : -1;
    double gain = sign * detour.gain;
    for (int i = detour.old_from; i < detour.old_to; ++i) gain -= tally(steps_[old_path_[i]].pattern, -sign);
    for (int j = detour.new_from; j < detour.new_to; ++j) gain -= tally(steps_[path_[j]].pattern, sign);
    meter_.count(3 * (detour.old_to - detour.old_from + detour.new_to - detour.new_from));
    return gain;
  }

  // The path knew the side rows' prices but not their penalties. This takes those of its detours that pay
  // with them: all at first, less those whose loss is best made up, or none if that is no gain.
  void mix_paths() {
    find_detours();
    double total = 0;
    for (Detour& detour : detours_) total += flip(detour);
    for (int pass = 0; pass < tuning::detour_passes; ++pass) {
      ranked_.clear();
      for (Detour& detour : detours_) {
        const double gain = flip(detour);
        flip(detour);
        if (gain > 0)
          ranked_.emplace_back(
              -gain /
                  std::max(std::abs(detour.old_to - detour.old_from - detour.new_to + detour.new_from), 1),
              &detour);
      }
      if (ranked_.empty()) break;
      std::ranges::sort(ranked_);
      for (const auto& [rank, detour] : ranked_) {
        const double gain = flip(*detour);
        total += gain > 0 ? gain : gain + flip(*detour);
      }
    }
    std::vector<int>& mixed = spare_path_;
    mixed.clear();
    int next = 0;
    for (Detour& detour : detours_) {
      if (total < 0 && detour.taken) flip(detour);
      if (!detour.taken) continue;
      mixed.insert(mixed.end(), old_path_.begin() + next, old_path_.begin() + detour.old_from);
      mixed.insert(mixed.end(), path_.begin() + detour.new_from, path_.begin() + detour.new_to);
      next = detour.old_to;
    }
    mixed.insert(mixed.end(), old_path_.begin() + next, old_path_.end());
    std::swap(path_, mixed);
  }

  const Problem& problem_;
  double stiffness_;
  Random& random_;
  Meter& meter_;
  double penalty_ = 0;
  double value_ = 0;
  std::vector<double> price_;  // by row
  std::vector<double> asked_;  // by slot: for one more edge
  std::vector<double> pattern_price_;
  std::vector<double> softness_;  // by row: its part of the penalty, less where its coefficients are large
  bool has_shared_ = false;
  std::vector<int> count_;
  std::vector<Stop> stops_;                 // by place
  std::vector<std::vector<int>> chosen_;    // by resource: places
  std::vector<std::vector<int>> patterns_;  // by resource
  Occupancy occupancy_;

  // Of the resource at hand. Paths are indices into `steps_`.
  std::vector<int> kept_;
  std::vector<Step> steps_;
  std::vector<double> onward_;
  std::vector<int> old_path_;
  std::vector<int> path_;
  std::vector<int> spare_path_;
  std::vector<Detour> detours_;
  std::vector<std::pair<double, Detour*>> ranked_;
};

}  // namespace

Solution best_responses(const Problem& problem, const Smoothed& smoothed, const Solution& from,
                        const ResponsePlan& plan, Random& random, Meter& meter) {
  BestResponses planner(problem, smoothed, from, plan.stiffness, random, meter);
  std::vector<int> turns = ascending_indices(problem.resources());
  const double growth = std::pow(plan.last_penalty / plan.first_penalty, 1.0 / plan.rounds);
  double penalty = plan.first_penalty;
  std::optional<double> best;
  std::vector<int> edges;
  // If the paths do not agree in time, it goes on for a while with penalties that grow faster.
  for (int round = 0; round < plan.rounds * (best ? 1 : tuning::overtime_factor) && !meter.over(); ++round) {
    random.shuffle(turns);
    const auto standing = planner.round(penalty, turns);
    penalty *= round < plan.rounds ? growth : growth * std::sqrt(growth);
    if (standing.valid && standing.value > best) {
      best = standing.value;
      edges = planner.edges();
    }
    if (best && (standing.settled || *best >= plan.enough)) break;
  }
  meter.check(problem.edges());
  if (!best) {
    edges = planner.edges();
    std::ranges::stable_sort(edges, {}, [&](int edge) { return -smoothed.fractions[edge]; });
  }
  return pack(problem, edges, {}, meter);
}

}  // namespace distmatch::engine
