#include "paper/block_flow.hpp"

#include <algorithm>

namespace distmatch::paper {
namespace {

// Smaller flows cost more to set up than to solve.
constexpr std::size_t least_piece_edges = 48;

}  // namespace

Line::Line(const Candidates& candidates) {
  const Instance& instance = candidates.instance();
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    if (!candidates.of(slot).empty()) stops.push_back({slot, false, candidates.position(slot)});
  }
  const std::int64_t reach = candidates.reach();
  if (!instance.data().cyclic || stops.empty() ||
      stops.front().position + instance.period() - stops.back().position >= reach) {
    return;
  }
  const auto hole = std::ranges::adjacent_find(
      stops, [reach](const Stop& a, const Stop& b) { return b.position - a.position >= reach; });
  if (hole == stops.end()) {
    period = instance.period();
    return;
  }
  for (auto stop = stops.begin(); stop <= hole; ++stop) stop->position += instance.period();
  std::ranges::rotate(stops, hole + 1);
}

bool any_load_counts(const Candidates& candidates) {
  return std::ranges::any_of(candidates.limits(), &Candidates::Limits::counts_load);
}

BlockFlow::BlockFlow(const Candidates& candidates, Budget& budget)
    : candidates_(candidates),
      budget_(budget),
      reach_(candidates.reach()),
      coupled_(any_load_counts(candidates)),
      traces_(candidates.limits().size()) {}

BlockFlow::End BlockFlow::solve(std::span<const Stop> stops, std::vector<int>& edges) {
  edges.clear();
  if (coupled_) return solve_piece(stops, edges);
  struct Piece {
    std::size_t first_stop;
    std::size_t first_edge;
  };
  std::vector<Piece> solved;
  for (std::size_t end = 0; end < stops.size();) {
    Piece piece{end, edges.size()};
    end = piece_end(stops, end, 1);
    for (;;) {
      const End result = solve_piece(stops.subspan(piece.first_stop, end - piece.first_stop), edges);
      if (result != End::optimal) return result;
      if (solved.empty() || !stops[piece.first_stop - 1].bridge ||
          !clash(stops[piece.first_stop - 1].slot, stops[piece.first_stop].slot, edges, piece.first_edge)) {
        break;
      }
      // A joined piece grows by half at least, or a run of clashes would cost quadratic time.
      const std::size_t longer =
          std::max(piece.first_stop - solved.back().first_stop, end - piece.first_stop);
      piece = solved.back();
      solved.pop_back();
      edges.resize(piece.first_edge);
      const std::size_t wanted = piece.first_stop + longer + longer / 2;
      if (end < wanted) end = piece_end(stops, end, wanted - end);
    }
    solved.push_back(piece);
  }
  return End::optimal;
}

// The first place to cut at least `least` stops after `begin`.
std::size_t BlockFlow::piece_end(std::span<const Stop> stops, std::size_t begin, std::size_t least) const {
  std::size_t edges = 0;
  for (std::size_t end = begin + 1; end < stops.size(); ++end) {
    const Stop& last = stops[end - 1];
    edges += candidates_.of(last.slot).size();
    const bool may_cut = last.bridge || stops[end].position - last.position >= reach_;
    if (may_cut && edges >= least_piece_edges && end - begin >= least) return end;
  }
  return stops.size();
}

// Whether a resource takes both slots, whose edges lie just before and from `border`.
bool BlockFlow::clash(int left_slot, int right_slot, std::span<const int> edges, std::size_t border) const {
  if (candidates_.per_window() > 1) return false;
  std::vector<int> resources;
  for (std::size_t i = border; i < edges.size() && candidates_.slot(edges[i]) == right_slot; ++i) {
    resources.push_back(candidates_.resource(edges[i]));
  }
  for (std::size_t i = border; i > 0 && candidates_.slot(edges[i - 1]) == left_slot; --i) {
    const int resource = candidates_.resource(edges[i - 1]);
    if (candidates_.limits()[resource].spaced && std::ranges::binary_search(resources, resource)) return true;
  }
  return false;
}

BlockFlow::End BlockFlow::solve_piece(std::span<const Stop> stops, std::vector<int>& edges) {
  network_.nodes = 0;
  network_.arcs.clear();
  links_.clear();
  runs_.clear();
  bool in_time = add_slots(stops);
  for (Run& run : runs_) run.node = run_node(run);
  for (const Run& run : runs_) traces_[run.resource] = {};

  const std::size_t first_arc = network_.arcs.size();
  network_.arcs.reserve(first_arc + links_.size());
  for (std::size_t i = 0; in_time && i < links_.size(); ++i) {
    const Link& link = links_[i];
    network_.add_arc(link.tail, runs_[link.run].node, candidates_.pinned(link.edge) ? 1 : 0, 1,
                     -candidates_.gains()[link.edge]);
    in_time = i % 65536 != 65535 || !budget_.expired();
  }
  if (!in_time || budget_.expired()) return End::stopped;
  const auto take = [&](const backend::Circulation& best) {
    budget_.spend(best.work);
    for (std::size_t i = 0; best.end == End::optimal && i < links_.size(); ++i) {
      if (best.flow[first_arc + i] > 0) edges.push_back(links_[i].edge);
    }
    return best.end;
  };
  return price_for_paths() ? take(paths_.solve(network_, prices_))
                           : take(backend::cheapest_circulation(network_, budget_));
}

// Prices each slot at its best gain. False if the network is too large for PathFlow.
bool BlockFlow::price_for_paths() {
  if (network_.arcs.size() > PathFlow::most_arcs) return false;
  prices_.assign(network_.nodes, 0);
  for (const Link& link : links_) {
    const Gain gain = candidates_.gains()[link.edge];
    if (std::abs(gain) > PathFlow::largest_cost) return false;
    for (const int node : {link.slot_node, link.tail}) prices_[node] = std::max(prices_[node], gain);
  }
  return true;
}

// False if time ran out.
bool BlockFlow::add_slots(std::span<const Stop> stops) {
  const bool perfect = candidates_.instance().data().perfect;
  int hub = network_.add_node();
  int node = 0;
  for (int i = 0; i < std::ssize(stops); ++i) {
    if (i > 0 && stops[i - 1].bridge) {
      hub = network_.add_node();
    } else {
      node = network_.add_node();
    }
    const int demand = candidates_.demand(stops[i].slot);
    network_.add_arc(hub, node, perfect ? demand : 0, demand, 0);
    for (const int edge : candidates_.of(stops[i].slot)) {
      add_link(stops, i, edge, node, hub);
      if (links_.size() % 65536 == 0 && budget_.expired()) return false;
    }
  }
  return true;
}

void BlockFlow::add_link(std::span<const Stop> stops, int index, int edge, int slot_node, int hub) {
  const int resource = candidates_.resource(edge);
  const Candidates::Limits& limits = candidates_.limits()[resource];
  Trace& trace = traces_[resource];
  Link link{edge, slot_node, slot_node, -1};
  if (trace.link >= 0) {
    Link& previous = links_[trace.link];
    const bool near = stops[index].position - stops[trace.stop].position < limits.distance;
    if (runs_[previous.run].hub == hub) {
      if (near || !limits.spaced) link.run = previous.run;
    } else if (near && limits.spaced && candidates_.per_window() == 1) {
      link.tail = previous.tail = network_.add_node();
      network_.add_arc(slot_node, link.tail, 0, 1, 0);
    }
  }
  if (link.run < 0) {
    link.run = static_cast<int>(runs_.size());
    runs_.push_back({resource, hub});
  }
  ++runs_[link.run].size;
  trace.link = static_cast<int>(links_.size());
  trace.stop = index;
  links_.push_back(link);
}

// Where the run's edges lead. A limit that cannot bind gets no node.
int BlockFlow::run_node(const Run& run) {
  const Candidates::Limits& limits = candidates_.limits()[run.resource];
  int next = run.hub;
  if (limits.counts_load()) {
    int& node = traces_[run.resource].node;
    if (node < 0) {
      node = network_.add_node();
      network_.add_arc(node, run.hub, limits.least, std::min(limits.most, limits.degree), 0);
    }
    next = node;
  }
  if (!limits.spaced || run.size <= candidates_.per_window()) return next;
  const int node = network_.add_node();
  network_.add_arc(node, next, 0, candidates_.per_window(), 0);
  return node;
}

}  // namespace distmatch::paper
