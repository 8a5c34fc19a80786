#include "solve/improve/recombine.hpp"

#include "solve/core/reduce.hpp"
#include "solve/improve/exchange.hpp"
#include "solve/improve/replan.hpp"
#include "solve/improve/rounding.hpp"
#include "solve/prices/pricer.hpp"

namespace distmatch::engine {
namespace {

constexpr int recombining_stages = 8;
constexpr int recombining_tries = 2;
constexpr int recombining_rounds = 150;

}  // namespace

Solution recombine(const Problem& problem, const Solution& one, const Solution& other, double scale,
                   Random& random, Meter& meter) {
  Solution best = other.beats(one) ? other : one;
  Decisions decisions(problem);
  std::ranges::fill(decisions.fix, Fix::dropped);
  for (const int edge : one.edges) decisions.fix[edge] = Fix::open;
  for (const int edge : other.edges)
    decisions.fix[edge] = decisions.fix[edge] == Fix::open ? Fix::taken : Fix::open;
  const auto part = reduce(problem, decisions, meter);
  if (!part || part->problem.edges() == 0) return best;
  const Problem& rest = part->problem;

  Pricer pricer(rest);
  const auto hopeless = [&] {
    return meter.expired() || pricer.outlook().certificate->bound <= best.value - part->taken_gain;
  };
  for (int stage = 0; stage < recombining_stages; ++stage) {
    pricer.advance(best.value + 1 - part->taken_gain, nullptr, meter);
    if (hopeless()) return best;
  }
  const Guide& guide = *pricer.outlook().guide;
  for (int attempt = 0; attempt < recombining_tries && !hopeless(); ++attempt) {
    Solution found = pack(rest, {}, by_promise(guide, 0.1, random, meter), meter);
    found = replan(rest, guide, found, {recombining_rounds, 0.005 * scale, 0.1 * scale, 0.7}, random, meter);
    found = exchange(rest, guide, found, by_promise(guide, 0.7, random, meter), random, meter);
    Solution whole(problem, part->lift(found.edges));
    if (!best.beats(whole)) best = std::move(whole);
  }
  return best;
}

}  // namespace distmatch::engine
