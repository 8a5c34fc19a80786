#include "order/matching.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "backend/flow.hpp"
#include "base/text.hpp"
#include "model/wording.hpp"
#include "order/sifting.hpp"
#include "order/spread/items.hpp"

namespace distmatch::ordering {
namespace {

class Matcher {
 public:
  Matcher(const Problem& problem, Capacities capacities, Budget& budget)
      : problem_(problem), budget_(budget), rounds_(problem.slots()) {
    if (capacities == Capacities::each || problem.data().cyclic || !problem.uniform()) return;
    rounds_ = problem.slots() / problem.longest_distance();
    std::vector<int> demands(problem.slots());
    for (int s = 0; s < problem.slots(); ++s) demands[s] = problem.places(s);
    const int stretches = rounds_ + 1;
    const auto last =
        demands.begin() + std::int64_t{problem.slots() % problem.longest_distance()} * stretches;
    std::nth_element(demands.begin(), last, demands.end(), std::greater<>());
    extras_ = std::accumulate(demands.begin(), last, 0) / stretches;
  }

  Matching run() {
    Matching matching = greedy();
    if (matching.end == Matching::End::heaviest || budget_.expired()) return matching;
    const auto end = heaviest(matching.edges);
    if (end == backend::Circulation::End::optimal) {
      matching.end = Matching::End::heaviest;
      matching.deficit = 0;
      matching.bound = problem_.total(matching.edges);
    } else if (end == backend::Circulation::End::infeasible) {
      matching.end = Matching::End::infeasible;
      const bool fullest = flow(nullptr, matching.edges).end == backend::Circulation::End::optimal;
      matching.obstacle = obstacle(matching.edges, fullest);
    }
    return matching;
  }

 private:
  [[nodiscard]] Matching greedy() const {
    Matching matching;
    std::vector<int> loads(problem_.resources(), 0);
    int extras = extras_;
    std::int64_t deficit = problem_.needs();
    const bool perfect = problem_.data().perfect;
    for (int s = 0; s < problem_.slots(); ++s) {
      int rank = 0;
      int taken = 0;
      for (const int edge : problem_.edges(s)) {
        if (taken == problem_.demand(s)) break;
        if (!perfect && !problem_.required(edge) && problem_.gain(edge) <= 0) break;
        if (rank++ < problem_.demand(s)) matching.bound += problem_.gain(edge);
        const int r = problem_.resource(edge);
        if (loads[r] == problem_.capacity(r) || (loads[r] == rounds_ && extras == 0)) continue;
        if (loads[r] == rounds_) --extras;
        deficit -=
            (perfect ? 1 : 0) + (problem_.required(edge) ? 1 : 0) + (loads[r] < problem_.min_load(r) ? 1 : 0);
        ++loads[r];
        ++taken;
        matching.edges.push_back(edge);
      }
    }
    matching.deficit = deficit;
    if (deficit == 0 && problem_.total(matching.edges) == matching.bound)
      matching.end = Matching::End::heaviest;
    return matching;
  }

  backend::Circulation::End heaviest(std::vector<int>& chosen) {
    using End = backend::Circulation::End;
    for (Sifting sifting(problem_, budget_);;) {
      std::vector<int> edges;
      const backend::Circulation found = flow(&sifting, edges);
      if (found.end == End::stopped || (found.end == End::infeasible && sifting.all_open())) return found.end;
      if (!sifting.all_open() && found.prices.empty()) {
        sifting.widen();
      } else if (sifting.all_open() ||
                 !sifting.open_where_beaten(std::span(found.prices).subspan(1), found.prices[hub])) {
        chosen = std::move(edges);
        return End::optimal;
      }
    }
  }

  // The heaviest edges within all limits, given the choices of the settled slots. Without a sifting, the
  // most edges within the upper limits.
  backend::Circulation flow(const Sifting* sifting, std::vector<int>& chosen) {
    const bool strict = sifting != nullptr;
    backend::Network network{1 + problem_.resources(), {}};
    const int extra = network.add_node();
    std::vector<std::pair<int, int>> arcs;  // with their edges
    for (int s = 0; s < problem_.slots(); ++s) {
      if (strict && !sifting->is_open(s)) continue;
      const int node = network.add_node();
      network.add_arc(hub, node, strict && problem_.data().perfect ? problem_.demand(s) : 0,
                      problem_.places(s), 0);
      for (const int edge : problem_.edges(s)) {
        const int least = strict && problem_.required(edge) ? 1 : 0;
        arcs.emplace_back(
            network.add_arc(node, 1 + problem_.resource(edge), least, 1, strict ? -problem_.gain(edge) : -1),
            edge);
      }
    }
    std::vector<int> settled = strict ? sifting->settled_edges() : std::vector<int>{};
    std::vector<int> loads(problem_.resources(), 0);
    for (const int edge : settled) ++loads[problem_.resource(edge)];
    for (int r = 0; r < problem_.resources(); ++r) {
      const int least = strict ? problem_.min_load(r) : 0;
      const int most = problem_.capacity(r);
      if (loads[r] > 0) network.add_arc(hub, 1 + r, loads[r], loads[r], 0);
      network.add_arc(1 + r, hub, std::min(least, rounds_), std::min(most, rounds_), 0);
      if (std::max(least, most) <= rounds_) continue;
      network.add_arc(1 + r, extra, std::max(least - rounds_, 0), most - rounds_, 0);
    }
    network.add_arc(extra, hub, 0, extras_, 0);
    backend::Circulation found = backend::cheapest_circulation(network, budget_);
    budget_.spend(found.work);
    if (found.end != backend::Circulation::End::optimal) return found;
    chosen = std::move(settled);
    for (const auto& [arc, edge] : arcs) {
      if (found.flow[arc] > 0) chosen.push_back(edge);
    }
    std::ranges::stable_sort(chosen, {}, [&](int edge) { return problem_.slot(edge); });
    return found;
  }

  // The slots that compete with an unfilled one in a fullest matching: they cannot all be filled.
  [[nodiscard]] std::vector<int> rivals(const std::vector<int>& fullest, int unfilled) const {
    std::vector<std::vector<int>> served(problem_.resources());
    std::vector<char> used(problem_.data().edges.size(), 0);
    for (const int edge : fullest) {
      served[problem_.resource(edge)].push_back(problem_.slot(edge));
      used[edge] = 1;
    }
    std::vector<int> found{unfilled};
    std::vector<char> seen(problem_.slots(), 0);
    seen[unfilled] = 1;
    const auto reach = [&](std::vector<int>& slots) {
      for (; !slots.empty(); slots.pop_back()) {
        if (std::exchange(seen[slots.back()], 1) == 0) found.push_back(slots.back());
      }
    };
    std::vector<int> with_extra;
    for (const auto& slots : served) {
      if (std::ssize(slots) > rounds_) with_extra.insert(with_extra.end(), slots.begin(), slots.end());
    }
    for (std::size_t next = 0; next < found.size();) {
      for (const int edge : problem_.edges(found[next++])) {
        if (used[edge] != 0) continue;
        const int r = problem_.resource(edge);
        if (std::ssize(served[r]) == rounds_ && problem_.capacity(r) > rounds_) reach(with_extra);
        reach(served[r]);
      }
    }
    std::sort(found.begin(), found.end());
    return found;
  }

  [[nodiscard]] Explanation shortage(std::vector<int> slots, const std::vector<int>& filled) const {
    const Wording words(problem_.instance());
    std::int64_t needed = 0;
    std::int64_t possible = 0;
    std::vector<int> resources;
    for (const int s : slots) {
      needed += problem_.demand(s);
      possible += filled[s];
      for (const Edge& edge : problem_.instance().edges_of(s)) resources.push_back(edge.resource);
    }
    sort_distinct(resources);
    std::string text = fmt::format("{} {} {} to fill, but ", words.slots(slots).text(),
                                   slots.size() == 1 ? "has" : "have", counted(needed, "place"));
    text += resources.empty() ? "no resource is available."
                              : fmt::format("in any order {} can fill only {}.",
                                            words.resources(resources).text(), possible);
    return {std::move(text), std::move(slots), std::move(resources)};
  }

  [[nodiscard]] Explanation obstacle(const std::vector<int>& edges, bool fullest) const {
    std::vector<int> filled(problem_.slots(), 0);
    for (const int edge : edges) ++filled[problem_.slot(edge)];
    for (int s = 0; s < problem_.slots() && fullest && problem_.data().perfect; ++s) {
      if (filled[s] < problem_.demand(s)) return shortage(rivals(edges, s), filled);
    }
    const Wording words(problem_.instance());
    Explanation why{"The demands, pins and load limits cannot all be met, in any order.",
                    ascending_indices(problem_.slots()), ascending_indices(problem_.resources())};
    std::vector<int> pins(problem_.resources(), 0);
    for (const Assignment pin : problem_.data().pinned) ++pins[pin.resource];
    for (int r = 0; r < problem_.resources(); ++r) {
      const int least = std::max(pins[r], problem_.min_load(r));
      const int most = std::min(problem_.capacity(r), problem_.degree(r));
      if (least <= most) continue;
      why.text = fmt::format("{} must take {}, but in any order can take only {}.", words.resource(r).text(),
                             counted(least, "slot"), most);
      why.resources = {r};
      break;
    }
    return why;
  }

  static constexpr int hub = 0;  // the resources' nodes follow it

  const Problem& problem_;
  Budget& budget_;
  int rounds_;      // a resource's load beyond this is an extra
  int extras_ = 0;  // so many there may be
};

}  // namespace

Matching heaviest_matching(const Problem& problem, Capacities capacities, Budget& budget) {
  return Matcher(problem, capacities, budget).run();
}

void rule_out(const Problem& problem, Matching& matching) {
  matching.end = Matching::End::infeasible;
  matching.obstacle = {"Every order puts too close together some slots that one resource would have to take.",
                       ascending_indices(problem.slots()), ascending_indices(problem.resources())};
}

}  // namespace distmatch::ordering
