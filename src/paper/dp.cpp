// Decides one edge at a time, in slot order. A state's key is how full the current slot is, the loads
// that count, and the edges taken that can still share a window with one to come. On a cycle the
// earliest edges stay in the key until the sweep comes round to them.
#include <fmt/core.h>

#include <algorithm>

#include "base/meter.hpp"
#include "base/text.hpp"
#include "paper/dp_states.hpp"
#include "paper/guarantee.hpp"
#include "paper/paper.hpp"

namespace distmatch::paper {
namespace {

constexpr std::size_t mebibyte = 1 << 20;

// For each candidate, the last one that can share a window with it.
std::vector<int> last_rivals(const Candidates& candidates) {
  const Instance& instance = candidates.instance();
  const auto position = [&](int edge) { return candidates.position(candidates.slot(edge)); };
  std::vector<std::vector<int>> by_resource(candidates.limits().size());
  for (const int edge : candidates.all()) by_resource[candidates.resource(edge)].push_back(edge);
  std::vector<int> last(instance.edge_count(), -1);
  for (std::size_t r = 0; r < by_resource.size(); ++r) {
    if (!candidates.limits()[r].spaced) continue;
    const std::int64_t distance = candidates.limits()[r].distance;
    const std::vector<int>& mine = by_resource[r];
    std::size_t end = 0;
    for (const int edge : mine) {
      while (end < mine.size() && position(mine[end]) - position(edge) < distance) ++end;
      const bool wraps =
          instance.data().cyclic && position(edge) + instance.period() - position(mine.back()) < distance;
      last[edge] = wraps ? mine.back() : mine[end - 1];
    }
  }
  return last;
}

class DpSweep {
 public:
  DpSweep(const Candidates& candidates, Budget& budget, std::size_t most_bytes)
      : candidates_(candidates),
        data_(candidates.instance().data()),
        meter_(budget),
        most_bytes_(most_bytes),
        last_rival_(last_rivals(candidates)) {
    for (const Candidates::Limits& limits : candidates.limits()) {
      load_field_.push_back(limits.counts_load() ? fields_++ : 0);
      edges_left_.push_back(limits.degree);
    }
    layer_.reset(1, fields_);
    layer_.improve(std::vector<int>(fields_, 0), 0);
  }

  Outcome run() {
    for (int slot = 0; slot < std::ssize(data_.slots); ++slot) {
      auto left = static_cast<int>(candidates_.of(slot).size());
      for (const int edge : candidates_.of(slot)) {
        if (!decide(edge, --left)) return outcome_when_stopped(slot);
        if (layer_.states().empty()) return {Status::infeasible};
      }
    }
    const DpState& best = best_state();
    return {Status::optimal, StopReason::finished, paths_.edges(best.path), best.gain, 1.0};
  }

 private:
  const DpState& best_state() { return *std::ranges::max_element(layer_.states(), {}, &DpState::gain); }

  Outcome outcome_when_stopped(int slot) {
    const bool asks_for_more =
        data_.perfect || !data_.pinned.empty() ||
        std::ranges::any_of(data_.resources, [](const Resource& r) { return r.min_load > 0; });
    Outcome outcome{asks_for_more ? Status::unknown : Status::feasible, meter_.reason(),
                    paths_.edges(best_state().path)};
    // The slot in hand is counted twice, which only negative gains could make too low.
    outcome.bound = candidates_.slot_bound();
    if (!asks_for_more) {
      outcome.bound = static_cast<Gain>(
          std::min<__int128>(*outcome.bound, __int128{best_state().gain} + candidates_.slot_bound(slot)));
    }
    return outcome;
  }

  // Builds the next layer by leaving the edge and by taking it. False if stopped.
  bool decide(int edge, int left_in_slot) {
    --edges_left_[candidates_.resource(edge)];
    const std::span<DpState> states = layer_.states();
    make_room(edge, 2 * states.size(), 2 * layer_.numbers() + states.size());
    for (std::size_t i = 0; i < states.size(); ++i) {
      const std::span<const int> key = layer_.key(i);
      if (!meter_.spend(std::ssize(key))) return false;
      if (!candidates_.pinned(edge) && advance(key, edge, 0, left_in_slot)) {
        if (DpState* state = next_.improve(key_, states[i].gain)) state->path = states[i].path;
      }
      if (fits(key, edge) && advance(key, edge, 1, left_in_slot)) {
        DpState* state = next_.improve(key_, states[i].gain + candidates_.gains()[edge]);
        if (state != nullptr) state->path = paths_.extend(states[i].path, edge);
      }
    }
    std::swap(layer_, next_);
    paths_.tidy(layer_.states());
    return true;
  }

  void make_room(int edge, std::size_t states, std::size_t numbers) {
    if (2 * (DpLayer::bytes_for(states, numbers) + paths_.bytes()) > most_bytes_) {
      refuse_instance("dp",
                      fmt::format("its states would pass the memory limit of {} MiB at slot {}, where "
                                  "there are {}; use auto",
                                  most_bytes_ / mebibyte, quote(data_.slots[candidates_.slot(edge)].name),
                                  layer_.states().size()));
    }
    next_.reset(states, numbers);
  }

  [[nodiscard]] bool fits(std::span<const int> key, int edge) {
    const int resource = candidates_.resource(edge);
    const Candidates::Limits& limits = candidates_.limits()[resource];
    if (key[0] == candidates_.demand(candidates_.slot(edge))) return false;
    if (limits.counts_load() && key[load_field_[resource]] >= limits.most) return false;
    duties_.clear();
    for (const int taken : key.subspan(fields_)) {
      if (candidates_.resource(taken) == resource)
        duties_.push_back(candidates_.position(candidates_.slot(taken)));
    }
    const std::int64_t here = candidates_.position(candidates_.slot(edge));
    const int others = data_.per_window - candidates_.remembered(resource, here);
    const auto count = static_cast<int>(duties_.size());
    if (count < others) return true;
    // A crowded window has some of the latest duties and, round a cycle, some of the earliest.
    for (int earliest = 0; earliest <= (data_.cyclic ? others : 0); ++earliest) {
      const std::int64_t opens = earliest == others ? here : duties_[count - (others - earliest)];
      const std::int64_t closes =
          earliest == 0 ? here : duties_[earliest - 1] + candidates_.instance().period();
      if (closes - opens < limits.distance) return false;
    }
    return true;
  }

  // Sets `key_` to the key after the decision. False if a lower limit is out of reach.
  bool advance(std::span<const int> key, int edge, int taken, int left_in_slot) {
    key_.assign(key.begin(), key.begin() + fields_);
    key_[0] += taken;
    if (data_.perfect && key_[0] + left_in_slot < candidates_.demand(candidates_.slot(edge))) return false;
    if (left_in_slot == 0) key_[0] = 0;

    const int resource = candidates_.resource(edge);
    if (const Candidates::Limits& limits = candidates_.limits()[resource]; limits.counts_load()) {
      int& load = key_[load_field_[resource]];
      load += taken;
      if (load + edges_left_[resource] < limits.least) return false;
      // Loads that can no longer break a limit are all alike.
      if (load >= limits.least)
        load = std::max(load, std::min(limits.most, limits.degree) - edges_left_[resource]);
    }
    for (const int earlier : key.subspan(fields_)) {
      if (last_rival_[earlier] > edge) key_.push_back(earlier);
    }
    if (taken == 1 && last_rival_[edge] > edge) key_.push_back(edge);
    return true;
  }

  const Candidates& candidates_;
  const InstanceData& data_;
  Meter meter_;
  std::size_t most_bytes_;
  std::vector<int> last_rival_;
  std::vector<int> load_field_;  // by resource: its place in a key
  std::vector<int> edges_left_;
  int fields_ = 1;  // numbers before a key's edges
  DpLayer layer_;
  DpLayer next_;
  DpPaths paths_;
  std::vector<int> key_;
  std::vector<std::int64_t> duties_;
};

}  // namespace

Outcome dp_within(const Instance& instance, const Gains& gains, Budget& budget, std::size_t most_bytes) {
  require_known_rules(instance, "dp");
  Candidates candidates(instance, gains);
  if (candidates.too_few()) return {Status::infeasible};
  candidates.drop_dominated();
  return DpSweep(candidates, budget, most_bytes).run();
}

Outcome dp(const Instance& instance, const Gains& gains, Budget& budget) {
  return dp_within(instance, gains, budget, 512 * mebibyte);
}

}  // namespace distmatch::paper
