// The techniques that improve the incumbent: large neighbourhood searches, each with its own regions.
#include <cmath>
#include <utility>

#include "engine/heuristics/neighbourhoods.hpp"
#include "engine/schedule/technique.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

class NeighbourhoodSearch : public Technique {
 public:
  using Method = Proposal (*)(Attempt&, Meter&);

  NeighbourhoodSearch(std::string_view name_, SearchState& shared, Method method,
                      const tuning::Variation& settings)
      : Technique(name_, shared), method_(method), tuner_(settings) {}

 protected:
  double draw(tuning::Span span) { return span.at(state.random.real()); }
  [[nodiscard]] double all_slots() const { return problem.slots(); }
  [[nodiscard]] double window() const { return state.regions.window(); }

  // A task on a region of about so many slots. With side rows it may be in two pieces.
  Task search(double slots, std::int64_t effort) {
    Region region =
        state.regions.next_region(state.incumbent.packing, slots, problem.side_rows() > 0, state.random);
    return search(std::move(region), slots >= all_slots(), effort, state.widest_cost);
  }

  Task search(Region region, bool whole, std::int64_t effort, double widest_cost) {
    Settings settings = tuner_.draw(state.random);
    if (whole) {
      effort = std::max(
          effort, std::min(state.spent / tuning::whole_effort_divisor, tuning::most_whole_effort * effort));
      settings.reduced_cost = std::min(settings.reduced_cost, widest_cost);
    }
    Attempt attempt = {problem,
                       state.duals,
                       std::move(region),
                       settings,
                       state.gap(),
                       effort,
                       Random(state.random.next()),
                       state.incumbent.bound() - state.incumbent.value()};
    return [this, attempt = std::move(attempt)](Meter& meter) mutable -> Apply {
      Proposal proposal = method_(attempt, meter);
      return [this, settings = attempt.settings, ranges = std::move(attempt.region.ranges),
              proposal = std::move(proposal)] {
        const auto before = state.incumbent.rank();
        notice(proposal);
        if (proposal) adopt(problem, ranges, *proposal, state.incumbent.packing);
        if (state.incumbent.rank() > before) tuner_.reward(settings);
      };
    };
  }

  // Sees each proposal before it is adopted.
  virtual void notice(const Proposal& /*proposal*/) {}

 private:
  Method method_;
  Tuner tuner_;
};

class BeamSearch : public NeighbourhoodSearch {
 public:
  explicit BeamSearch(SearchState& shared)
      : NeighbourhoodSearch("beam", shared, improve_by_beam, tuning::beam_settings),
        regions_(shared.regions) {}

  [[nodiscard]] double weight() const override {
    return (recent_closed > 0 ? std::sqrt(state.beam_fit()) : state.beam_fit()) * tuning::beam_weight *
           stalled_merit() / (1 + state.beam_refusals * state.beam_refusals);
  }

  Task plan(std::int64_t effort) override {
    const bool valid = state.incumbent.valid();
    double slots = tuning::beam_windows * window() * draw(tuning::region_variation);
    if (problem.period > 0) {
      slots = std::min(slots, all_slots() - tuning::cycle_margin_windows * window());
    } else if ((!std::exchange(tried_, true) && !valid) ||
               all_slots() < tuning::whole_beam_windows * window()) {
      slots = all_slots();  // with no end to meet, it is likeliest to fill every slot
    }
    const bool whole = slots >= all_slots();
    if (whole && !valid) effort = std::max(effort, state.spent / tuning::filling_effort_divisor);
    regions_.favourites = state.regions.favourites;
    return search(regions_.next_region(state.incumbent.packing, slots, false, state.random), whole && valid,
                  effort, 1e300);
  }

 private:
  void notice(const Proposal& proposal) override {
    state.beam_refusals = proposal ? 0 : std::min(state.beam_refusals + 1, tuning::most_beam_refusals);
  }

  RegionChooser regions_;  // its regions are shorter than the others', and it should miss none
  bool tried_ = false;
};

// On all slots; or on long regions, as without side rows distant slots have nothing to do with each other.
struct ResponseSearch : NeighbourhoodSearch {
  explicit ResponseSearch(SearchState& shared)
      : NeighbourhoodSearch("responses", shared, improve_by_responses, tuning::response_settings) {
    if (problem.side_rows() > 0)
      last_steps = static_cast<double>(tuning::first_response_steps_per_edge * problem.edges());
  }

  [[nodiscard]] double weight() const override {
    const bool beam_works = state.beam_fit() == 1 && problem.per_window == 1 && state.beam_refusals == 0;
    return (beam_works ? tuning::beside_beam : 1) * stalled_merit();
  }

  Task plan(std::int64_t effort) override {
    // Two tasks on all slots at once are of use only while they still gain.
    busy = problem.side_rows() > 0 && recent_closed == 0;
    const double slots = std::max(tuning::long_region_windows * window(),
                                  tuning::long_region_edges * all_slots() / state.promising_edges) *
                         draw(tuning::region_variation);
    return search(problem.side_rows() > 0 ? all_slots() : slots, effort);
  }
};

struct ChainSearch : NeighbourhoodSearch {
  explicit ChainSearch(SearchState& shared)
      : NeighbourhoodSearch("chains", shared, improve_by_chains, tuning::chain_settings) {}

  [[nodiscard]] double weight() const override {
    const bool waits = state.tree_leads && state.incumbent.valid() &&
                       state.spent < tuning::plain_chain_wait * problem.edges();
    if (problem.side_rows() == 0 || waits) return 0;
    return tuning::chain_weight * stalled_merit() * std::min(1.0, tuning::chain_edges / problem.edges());
  }
  Task plan(std::int64_t effort) override {
    return search(all_slots() * tuning::chain_region_edges / problem.edges(), effort);
  }
};

}  // namespace

void add_heuristics(SearchState& state, Techniques& techniques) {
  techniques.push_back(std::make_unique<ChainSearch>(state));
  techniques.push_back(std::make_unique<BeamSearch>(state));
  techniques.push_back(std::make_unique<ResponseSearch>(state));
}

}  // namespace distmatch::engine
