#include "engine/presolve/reduce.hpp"

#include <algorithm>
#include <utility>

#include "base/assert.hpp"
#include "engine/problem/occupancy.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

constexpr int reduce_steps_per_edge = 3;

class Propagation {
 public:
  Propagation(const Problem& problem, Decisions& decisions, Meter& meter)
      : taken(problem.rows(), 0),
        open(problem.rows(), 0),
        problem_(problem),
        decisions_(decisions),
        fix_(decisions.fix),
        meter_(meter),
        occupancy_(problem) {}

  // False on a contradiction.
  bool run() {
    std::vector<int> wanted;
    for (int edge = 0; edge < problem_.edges(); ++edge) {
      if (fix_[edge] == Fix::dropped) continue;
      if (fix_[edge] == Fix::taken) wanted.push_back(edge);
      fix_[edge] = Fix::open;
      problem_.for_rows_of(edge, [&](int row) { ++open[row]; });
    }
    for (const int edge : wanted) {
      if (fix_[edge] != Fix::open) return false;
      take(edge);
    }
    for (int slot = 0; slot < problem_.slots(); ++slot) pending_.push_back(slot);
    for (int pass = 0;; ++pass) {
      while (!pending_.empty()) {
        const int slot = pending_.back();
        pending_.pop_back();
        for (int edge = problem_.slot_start[slot]; settles(slot) && edge < problem_.slot_start[slot + 1];
             ++edge) {
          settle(edge, slot);
        }
      }
      if (pass == tuning::most_propagation_passes || !settle_side_rows()) break;
    }
    for (int row = 0; row < problem_.rows(); ++row) {
      if (std::max(taken[row], least(row)) > std::min(taken[row] + open[row], decisions_.most[row])) {
        return false;
      }
    }
    return true;
  }

  std::vector<int> taken;
  std::vector<int> open;

 private:
  [[nodiscard]] int least(int row) const { return decisions_.lenient ? 0 : decisions_.least[row]; }

  // Whether the row leaves its open edges no choice.
  [[nodiscard]] bool settles(int row) const {
    return open[row] > 0 && (taken[row] >= decisions_.most[row] || taken[row] + open[row] <= least(row));
  }

  void settle(int edge, int row) {
    if (fix_[edge] != Fix::open) return;
    taken[row] >= decisions_.most[row] ? close(edge, Fix::dropped) : take(edge);
  }

  bool settle_side_rows() {
    bool any = false;
    for (int row = problem_.slots(); row < problem_.rows(); ++row) any = any || settles(row);
    if (!any) return false;
    meter_.count(problem_.edges());
    for (int edge = 0; edge < problem_.edges(); ++edge) {
      if (fix_[edge] != Fix::open) continue;
      for (const int side_row : problem_.side_rows_of(problem_.pattern[edge])) {
        if (settles(problem_.slots() + side_row)) settle(edge, problem_.slots() + side_row);
      }
    }
    return true;
  }

  void close(int edge, Fix fix) {
    fix_[edge] = fix;
    problem_.for_rows_of(edge, [&](int row) {
      --open[row];
      if (fix == Fix::taken) ++taken[row];
    });
    if (settles(problem_.slot[edge])) pending_.push_back(problem_.slot[edge]);
  }

  // Every open edge fits, since those that stop fitting are dropped here.
  void take(int edge) {
    DISTMATCH_ASSERT(occupancy_.fits(edge));
    close(edge, Fix::taken);
    occupancy_.add(edge);
    meter_.count(2 * problem_.reach[problem_.place[edge]] + 4);
    if (meter_.expired()) meter_.check(problem_.edges());
    for_neighbours(problem_, edge, [&](int other) {
      if (fix_[other] == Fix::open && (problem_.per_window == 1 || !occupancy_.fits(other))) {
        close(other, Fix::dropped);
      }
    });
  }

  const Problem& problem_;
  Decisions& decisions_;
  std::vector<Fix>& fix_;
  Meter& meter_;
  Occupancy occupancy_;
  std::vector<int> pending_;
};

// How many more edges each side row could get.
std::vector<int> side_row_capacities(const Problem& problem, const std::vector<Fix>& fix,
                                     const std::vector<int>& open) {
  std::vector<int> capacity(problem.side_rows(), 0);
  for (int resource = 0; resource < problem.resources() && problem.side_rows() > 0; ++resource) {
    const auto timeline = problem.timeline_of(resource);
    if (timeline.empty()) continue;
    for (const int side_row : problem.side_rows_of(problem.pattern[timeline.back()])) {
      if (problem.is_load[side_row] != 0) capacity[side_row] += line_capacity(problem, resource, &fix);
    }
  }
  for (int side_row = 0; side_row < problem.side_rows(); ++side_row) {
    if (problem.is_load[side_row] == 0) capacity[side_row] = open[problem.slots() + side_row];
  }
  return capacity;
}

void cut_open(Problem& problem) {
  for (int resource = 0; resource < problem.resources(); ++resource) {
    if (problem.reach[problem.timeline_start[resource + 1] - 1] > 0) return;
  }
  problem.period = 0;
  problem.first_wrapping = problem.edges();
}

}  // namespace

int line_capacity(const Problem& problem, int resource, const std::vector<Fix>* fix) {
  std::vector<int> ends;  // the last place that each chosen edge covers; kept only if several may overlap
  int count = 0;
  for (int place = problem.timeline_start[resource]; place < problem.timeline_start[resource + 1]; ++place) {
    if (fix != nullptr && (*fix)[problem.timeline[place]] != Fix::open) continue;
    if (problem.per_window == 1) {
      place += problem.reach[place];
    } else if (count < problem.per_window || ends[count - problem.per_window] < place) {
      ends.push_back(place + problem.reach[place]);
    } else {
      continue;
    }
    ++count;
  }
  return count;
}

std::optional<Part> reduce(const Problem& problem, Decisions& decisions, Meter& meter) {
  meter.count(std::int64_t{reduce_steps_per_edge} * problem.edges() + problem.rows());
  meter.check(problem.edges());
  Propagation counts(problem, decisions, meter);
  if (!counts.run()) return std::nullopt;
  meter.check(problem.edges());
  const std::vector<Fix>& fix = decisions.fix;

  const std::vector<int> capacity = side_row_capacities(problem, fix, counts.open);
  std::vector<char> idle(problem.side_rows());
  for (int side_row = 0; side_row < problem.side_rows(); ++side_row) {
    const int row = problem.slots() + side_row;
    if (counts.taken[row] + capacity[side_row] < decisions.least[row] && !decisions.lenient)
      return std::nullopt;
    idle[side_row] = static_cast<char>(counts.taken[row] >= decisions.least[row] &&
                                       counts.taken[row] + capacity[side_row] <= decisions.most[row]);
  }

  std::vector<int> kept;
  std::vector<int> gone;
  std::vector<char> alone(problem.per_window > 1 ? problem.edges() : 0, 0);
  for (int edge = 0; edge < problem.edges(); ++edge) {
    if (fix[edge] == Fix::dropped) continue;
    bool stays = fix[edge] == Fix::open;
    if (!stays && !alone.empty()) {
      for_neighbours(problem, edge, [&](int other) { stays = stays || fix[other] == Fix::open; });
      alone[edge] = static_cast<char>(stays);
    }
    (stays ? kept : gone).push_back(edge);
  }

  // A slot's open edges must stay together, so those that stay alone go first.
  std::vector<int> staying(problem.rows(), 0);
  for (const int edge : kept) {
    if (fix[edge] == Fix::taken) problem.for_rows_of(edge, [&](int row) { ++staying[row]; });
  }
  if (!alone.empty()) {
    for (auto from = kept.begin(); from != kept.end();) {
      const int slot = problem.slot[*from];
      const auto to = std::find_if(from, kept.end(), [&](int edge) { return problem.slot[edge] != slot; });
      if (staying[slot] > 0) std::stable_partition(from, to, [&](int edge) { return alone[edge] != 0; });
      from = to;
    }
  }

  Part part = extract(problem, std::move(kept), meter, {alone.empty() ? nullptr : &alone, &idle});
  Problem& rest = part.problem;
  for (int row = 0; row < rest.rows(); ++row) {
    const int theirs = part.row[row];
    if (row < rest.slots() && fix[part.edge[rest.slot_start[row]]] == Fix::taken) {
      rest.least[row] = rest.most[row] = 1;
      continue;
    }
    const int kept_taken = row < rest.slots() ? 0 : staying[theirs];
    rest.least[row] = std::max(decisions.least[theirs] - counts.taken[theirs], 0) + kept_taken;
    rest.most[row] =
        std::min(decisions.most[theirs] - counts.taken[theirs], counts.open[theirs]) + kept_taken;
    rest.least[row] = std::min(rest.least[row], rest.most[row]);
  }
  if (rest.period > 0) cut_open(rest);
  part.taken = std::move(gone);
  for (const int edge : part.taken) part.taken_gain += problem.gain[edge];
  return part;
}

}  // namespace distmatch::engine
