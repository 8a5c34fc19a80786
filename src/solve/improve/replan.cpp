#include "solve/improve/replan.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <optional>

#include "solve/core/occupancy.hpp"
#include "solve/improve/rounding.hpp"
#include "solve/lab.hpp"

namespace distmatch::engine {
namespace {

class Replanner {
 public:
  Replanner(const Problem& problem, const Guide& guide, const Solution& from, Random& random, Meter& meter)
      : problem_(problem),
        random_(random),
        meter_(meter),
        price_(guide.prices.begin(), guide.prices.begin() + problem.rows()),
        asked_(problem.slots()),
        stride_(problem.counters(), 0.1),
        count_(problem.rows(), 0),
        chosen_(problem.resources()),
        occupancy_(problem) {
    stops_.reserve(problem.edges());
    for (const int edge : problem.timeline) {
      stops_.push_back({static_cast<double>(problem.gain[edge]), problem.slot[edge], problem.group[edge]});
    }
    for (const int edge : from.edges) {
      chosen_[problem.resource[edge]].push_back(problem.place[edge]);
      use(problem.place[edge], 1);
    }
    for (auto& places : chosen_) std::ranges::sort(places);
    group_price_.resize(problem.groups());
    meter.count(std::int64_t{3} * problem.edges());
  }

  struct Standing {
    bool valid = true;
    bool settled = true;  // no row with a price has room to spare, either
    double value = 0;
  };

  Standing round(double penalty, const std::vector<int>& turns) {
    penalty_ = penalty;
    for (int slot = 0; slot < problem_.slots(); ++slot)
      asked_[slot] = charge(slot, count_[slot] + 0.5, penalty);
    for (const int resource : turns) {
      respond(resource);
      if (meter_.expired()) break;
    }
    Standing standing = {.value = value_};
    for (int row = 0; row < problem_.rows(); ++row) {
      standing.valid =
          standing.valid && count_[row] >= problem_.least[row] && count_[row] <= problem_.most[row];
      standing.settled = standing.settled && excess(row) == 0;
      if (row < problem_.slots()) price_[row] = charge(row, count_[row], penalty * knob("rstep", 0.3));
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
    int group;
  };

  // The row's price, moved by how far `count` is past the limit that binds.
  [[nodiscard]] double charge(int row, double count, double penalty) const {
    return std::max(price_[row] + penalty * (count - problem_.most[row]),
                    std::min(price_[row] + penalty * (count - problem_.least[row]), 0.0));
  }

  void use(int place, int times) {
    const Stop& stop = stops_[place];
    count_[stop.slot] += times;
    value_ += times * stop.gain;
    asked_[stop.slot] = charge(stop.slot, count_[stop.slot] + 0.5, penalty_);
    for (const int counter : problem_.counters_of(stop.group)) count_[problem_.slots() + counter] += times;
    if (problem_.per_window == 1) return;
    times > 0 ? occupancy_.add(problem_.timeline[place]) : occupancy_.remove(problem_.timeline[place]);
  }

  // Re-plans every `per_window`th edge of the resource round the others, which stay. On a cycle one more
  // stays, and the path runs from there round to there.
  void respond(int resource) {
    const int first = problem_.timeline_start[resource];
    const int count = problem_.timeline_start[resource + 1] - first;
    std::vector<int>& chosen = chosen_[resource];
    kept_.clear();
    const int phase = random_.below(problem_.per_window);
    int anchor = -1;
    if (problem_.period > 0)
      anchor = chosen.empty() ? random_.below(count) + first : chosen[random_.below(size_of(chosen))];
    for (int i = 0; i < size_of(chosen); ++i) {
      const bool stays = (problem_.per_window > 1 && i % problem_.per_window != phase) || chosen[i] == anchor;
      stays ? kept_.push_back(chosen[i]) : use(chosen[i], -1);
    }
    lay_out(first, count, anchor);

    meet_counters();
    for (int& index : path_) index = steps_[index].place;
    for (const int place : path_) use(place, 1);
    chosen = kept_;
    chosen.insert(chosen.end(), path_.begin(), path_.end());
    if (problem_.per_window > 1 || problem_.period > 0) std::ranges::sort(chosen);
  }

  // Lists the places that the path may use, in order, with their net gains and where each leads.
  void lay_out(int first, int count, int anchor) {
    const int start = anchor < 0 ? 0 : anchor - first + problem_.reach[anchor] + 1;
    const int length = anchor < 0 ? count : anchor - first + count - start;
    const double noise = penalty_ * knob("noise", 0.2) * 0x1p-16;
    std::uint64_t draw = random_.next();
    steps_.resize(length);
    groups_.clear();
    for (int i = 0; i < length; ++i) {
      const int place =
          first + (start + i) - (start + i >= count ? count : 0) - (start + i >= 2 * count ? count : 0);
      const Stop& stop = stops_[place];
      draw = draw * 6364136223846793005 + 1442695040888963407;
      steps_[i] = {
          stop.gain - asked_[stop.slot] + noise * static_cast<double>(static_cast<std::int64_t>(draw) >> 48),
          place, i + problem_.reach[place] + 1, stop.group};
      if (steps_[i].next > length || (problem_.per_window > 1 && !may_add(place)))
        steps_[i] = {-1e300, place, length, stop.group};
      if (groups_.empty() ||
          (stop.group != groups_.back() && std::ranges::find(groups_, stop.group) == groups_.end())) {
        groups_.push_back(stop.group);
      }
    }
    meter_.count(length + 10);
  }

  [[nodiscard]] bool may_add(int place) const {
    return occupancy_.fits(problem_.timeline[place]) && !std::ranges::binary_search(kept_, place);
  }

  void choose_path() {
    const int length = size_of(steps_);
    onward_.resize(length + 1);
    double best = onward_[length] = 0;
    for (int i = length - 1; i >= 0; --i) {
      const double taking = steps_[i].net - group_price_[steps_[i].group] + onward_[steps_[i].next];
      onward_[i] = best = taking > best ? taking : best;
    }
    path_.clear();
    for (int i = 0; i < length;) {
      const bool taken = onward_[i] > onward_[i + 1];
      if (taken) path_.push_back(i);
      i = taken ? steps_[i].next : i + 1;
    }
    meter_.count(length + 5);
  }

  // Moves the prices of the resource's counters until its path suits them, or until two paths lie on either
  // side of its load limit.
  void meet_counters() {
    tallies_.clear();
    for (const int group : groups_) {
      for (const int counter : problem_.counters_of(group)) tallies_.push_back({problem_.slots() + counter});
    }
    std::ranges::sort(tallies_, {}, &Tally::row);
    tallies_.erase(std::ranges::unique(tallies_, {}, &Tally::row).begin(), tallies_.end());
    for (int attempt = 1;; ++attempt) {
      for (const int group : groups_) {
        group_price_[group] = 0;
        for (const int counter : problem_.counters_of(group))
          group_price_[group] += price_[problem_.slots() + counter];
      }
      std::swap(path_, earlier_path_);
      choose_path();
      count_path(1);
      bool suits = true;
      int load = -1;
      for (Tally& tally : tallies_) {
        const int before = tally.excess;
        const double price_before = tally.price;
        tally.price = price_[tally.row];
        tally.excess = excess(tally.row);
        if (tally.excess == 0) continue;
        double& stride = stride_[tally.row - problem_.slots()];
        if (tally.excess * std::int64_t{before} < 0) {
          stride = std::max(stride * 0.5, 1e-6);
          price_[tally.row] += (price_before - tally.price) * tally.excess / (tally.excess - before);
          if (problem_.is_load[tally.row - problem_.slots()] != 0) {
            load = size_of(path_) - tally.excess;
            continue;
          }
        } else {
          if (before != 0) stride = std::min(stride * 2, 10.0);
          price_[tally.row] = charge(tally.row, count_[tally.row], penalty_ * stride);
        }
        suits = false;
      }
      count_path(-1);
      if (suits || attempt == knob("tries", 5)) {
        if (load >= 0) splice(load);
        return;
      }
    }
  }

  // How far the row's count is above the limit that binds, or below.
  [[nodiscard]] int excess(int row) const {
    const int low = price_[row] > 0 ? problem_.most[row] : problem_.least[row];
    const int high = price_[row] < 0 ? problem_.least[row] : problem_.most[row];
    return count_[row] - std::clamp(count_[row], low, high);
  }

  void count_path(int times) {
    for (int i = 0; i < size_of(path_) && !tallies_.empty(); ++i) {
      for (const int counter : problem_.counters_of(steps_[path_[i]].group))
        count_[problem_.slots() + counter] += times;
    }
  }

  // Joins the head of one of the last two paths to the tail of the other, to make the best of `length` edges.
  void splice(int length) {
    const auto worth = [&](int index) { return steps_[index].net - group_price_[steps_[index].group]; };
    double best = -1e299;
    std::vector<int>* best_head = nullptr;
    int best_cut = 0;
    for (const auto& [head, tail] : {std::pair(&path_, &earlier_path_), std::pair(&earlier_path_, &path_)}) {
      const int offset = size_of(*tail) - length;  // after `cut` edges of the head, the tail starts so far on
      const int first_cut = std::max(-offset, 0);
      const int last_cut = std::min(size_of(*head), length);
      if (first_cut > last_cut) continue;
      double value = 0;
      for (int i = 0; i < first_cut; ++i) value += worth((*head)[i]);
      for (int i = first_cut + offset; i < size_of(*tail); ++i) value += worth((*tail)[i]);
      for (int cut = first_cut;; ++cut) {
        if (value > best &&
            (cut == 0 || cut == length || steps_[(*head)[cut - 1]].next <= (*tail)[cut + offset])) {
          best = value;
          best_head = head;
          best_cut = cut;
        }
        if (cut == last_cut) break;
        value += worth((*head)[cut]) - worth((*tail)[cut + offset]);
      }
    }
    if (best_head == nullptr) return;
    if (best_head != &path_) std::swap(path_, earlier_path_);
    path_.resize(best_cut);
    path_.insert(path_.end(), earlier_path_.end() - (length - best_cut), earlier_path_.end());
  }

  struct Tally {
    int row;
    int excess = 0;
    double price = 0;
  };

  struct Step {
    double net;
    int place;
    int next;
    int group;
  };

  const Problem& problem_;
  Random& random_;
  Meter& meter_;
  double penalty_ = 0;
  double value_ = 0;
  std::vector<double> price_;   // by row
  std::vector<double> asked_;   // by slot: for one more edge
  std::vector<double> stride_;  // by counter: its price's move for each edge too many, in penalties
  std::vector<double> group_price_;
  std::vector<int> count_;
  std::vector<Stop> stops_;               // by place
  std::vector<std::vector<int>> chosen_;  // by resource: places
  Occupancy occupancy_;

  // Of the resource at hand.
  std::vector<int> kept_;
  std::vector<int> groups_;
  std::vector<Tally> tallies_;
  std::vector<Step> steps_;
  std::vector<double> onward_;
  std::vector<int> path_;  // indices into `steps_`
  std::vector<int> earlier_path_;
};

}  // namespace

Solution replan(const Problem& problem, const Guide& guide, const Solution& from, const Replanning& plan,
                Random& random, Meter& meter) {
  Replanner planner(problem, guide, from, random, meter);
  std::vector<int> turns(problem.resources());
  std::iota(turns.begin(), turns.end(), 0);
  const double growth = std::pow(plan.last_penalty / plan.first_penalty, 1.0 / plan.rounds);
  double penalty = plan.first_penalty;
  std::optional<double> best;
  std::vector<int> edges;
  for (int round = 0; round < plan.rounds && !meter.over(); ++round, penalty *= growth) {
    random.shuffle(turns);
    const auto standing = planner.round(penalty, turns);
    if (knob("LOGR", 0) > 0)
      LOG("   round %d pen %.3f valid %d value %.0f", round, penalty, standing.valid, standing.value);
    if (standing.valid && standing.value > best) {
      best = standing.value;
      edges = planner.edges();
    }
    if (standing.settled || (best && *best >= plan.enough)) break;
  }
  if (!best) {
    edges = planner.edges();
    std::ranges::stable_sort(edges, {}, [&](int edge) { return -guide.shares[edge]; });
  }
  return pack(problem, edges, {}, meter);
}

}  // namespace distmatch::engine
