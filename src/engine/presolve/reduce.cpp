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
  // The sums of a row's coefficients.
  struct Sums {
    int taken = 0;
    int rise = 0;  // of its open edges, the positive ones
    int fall = 0;  // and the negative ones
    int largest = 0;

    [[nodiscard]] int lowest() const { return taken + fall; }
    [[nodiscard]] int highest() const { return taken + rise; }
  };

  Propagation(const Problem& problem, Decisions& decisions, Meter& meter)
      : sums(problem.rows()),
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
      problem_.for_rows_of(edge, [&](int row, int times) {
        (times > 0 ? sums[row].rise : sums[row].fall) += times;
        sums[row].largest = std::max(sums[row].largest, std::abs(times));
      });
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
          if (fix_[edge] == Fix::open) settle(edge, slot, 1);
        }
      }
      if (pass == tuning::most_propagation_passes || !settle_side_rows()) break;
    }
    for (int row = 0; row < problem_.rows(); ++row) {
      if (std::max(sums[row].lowest(), least(row)) > std::min(sums[row].highest(), most(row))) return false;
    }
    return true;
  }

  std::vector<Sums> sums;

 private:
  [[nodiscard]] int least(int row) const { return decisions_.lenient ? -Limit::none : decisions_.least[row]; }
  [[nodiscard]] int most(int row) const {
    const bool waived =
        decisions_.lenient && row >= problem_.slots() && problem_.side[row - problem_.slots()].is_signed;
    return waived ? Limit::none : decisions_.most[row];
  }

  // Whether the row may leave one of its open edges no choice.
  [[nodiscard]] bool settles(int row) const {
    const Sums& sum = sums[row];
    return sum.rise > sum.fall &&
           (sum.lowest() + sum.largest > most(row) || sum.highest() - sum.largest < least(row));
  }

  // False if the edge stays open.
  bool settle(int edge, int row, int times) {
    const bool must_lower = sums[row].lowest() + std::abs(times) > most(row);
    if (!must_lower && sums[row].highest() - std::abs(times) >= least(row)) return false;
    must_lower == (times > 0) ? close(edge, Fix::dropped) : take(edge);
    return true;
  }

  bool settle_side_rows() {
    bool any = false;
    for (int row = problem_.slots(); row < problem_.rows(); ++row) any = any || settles(row);
    if (!std::exchange(any, false)) return false;
    meter_.count(problem_.edges() + std::ssize(problem_.pattern_term) / 2);
    for (int edge = 0; edge < problem_.edges(); ++edge) {
      if (fix_[edge] != Fix::open) continue;
      for (const auto [side_row, times] : problem_.terms_of(problem_.pattern[edge])) {
        if (!settle(edge, problem_.slots() + side_row, times)) continue;
        any = true;
        break;
      }
    }
    return any;
  }

  void close(int edge, Fix fix) {
    fix_[edge] = fix;
    problem_.for_rows_of(edge, [&](int row, int times) {
      (times > 0 ? sums[row].rise : sums[row].fall) -= times;
      if (fix == Fix::taken) sums[row].taken += times;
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

// A load can rise only by what its timelines hold.
void limit_loads(const Problem& problem, const std::vector<Fix>& fix, std::vector<Propagation::Sums>& sums) {
  for (int side_row = 0; side_row < problem.side_rows(); ++side_row) {
    if (problem.side[side_row].is_load) sums[problem.slots() + side_row].rise = 0;
  }
  for (int resource = 0; resource < problem.resources() && problem.side_rows() > 0; ++resource) {
    const auto timeline = problem.timeline_of(resource);
    if (timeline.empty()) continue;
    for (const Term term : problem.terms_of(problem.pattern[timeline.back()])) {
      if (problem.side[term.index].is_load)
        sums[problem.slots() + term.index].rise += line_capacity(problem, resource, &fix);
    }
  }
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
  meter.count(std::int64_t{reduce_steps_per_edge} * problem.edges() + problem.rows() +
              std::ssize(problem.pattern_term));
  meter.check(problem.edges());
  Propagation counts(problem, decisions, meter);
  if (!counts.run()) return std::nullopt;
  meter.check(problem.edges());
  const std::vector<Fix>& fix = decisions.fix;

  std::vector<Propagation::Sums>& sums = counts.sums;
  limit_loads(problem, fix, sums);
  std::vector<char> idle(problem.side_rows());
  for (int side_row = 0; side_row < problem.side_rows(); ++side_row) {
    const int row = problem.slots() + side_row;
    const auto [low, high] = std::pair(sums[row].lowest(), sums[row].highest());
    if (high < decisions.least[row] && !decisions.lenient) return std::nullopt;
    const Penalty& penalty = problem.side[side_row].penalty;
    const bool free =
        !penalty || low == high || (penalty.curve.square == 0 && low >= penalty.low && high <= penalty.high);
    idle[side_row] = static_cast<char>(free && low >= decisions.least[row] && high <= decisions.most[row]);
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
    if (fix[edge] == Fix::taken)
      problem.for_rows_of(edge, [&](int row, int times) { staying[row] += times; });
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
  std::vector<char> remains(problem.side_rows(), 0);
  for (int row = 0; row < rest.rows(); ++row) {
    const int theirs = part.row[row];
    const int origin =
        part.origin.emplace_back(sums[theirs].taken - (row < rest.slots() ? 0 : staying[theirs]));
    if (row < rest.slots() && fix[part.edge[rest.slot_start[row]]] == Fix::taken) {
      rest.least[row] = rest.most[row] = 1;
      continue;
    }
    const auto within = [&](int sum) {
      return std::clamp(sum, sums[theirs].lowest(), sums[theirs].highest()) - origin;
    };
    rest.most[row] = within(decisions.most[theirs]);
    rest.least[row] = std::min(within(decisions.least[theirs]), rest.most[row]);
    if (row < rest.slots()) continue;
    remains[theirs - problem.slots()] = 1;
    part.taken_gain -= rest.side[row - rest.slots()].penalty.shift(origin);
  }
  for (int side_row = 0; problem.soft && side_row < problem.side_rows(); ++side_row) {
    if (remains[side_row] == 0)
      part.taken_gain -= problem.side[side_row].penalty.at(sums[problem.slots() + side_row].taken);
  }
  if (rest.period > 0) cut_open(rest);
  part.taken = std::move(gone);
  for (const int edge : part.taken) part.taken_gain += problem.gain[edge];
  return part;
}

}  // namespace distmatch::engine
