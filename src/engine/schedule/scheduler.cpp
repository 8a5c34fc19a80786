#include "engine/schedule/scheduler.hpp"

#include <cmath>
#include <numeric>

#include "engine/heuristics/rounding.hpp"
#include "engine/tuning.hpp"

namespace distmatch::engine {
namespace {

// One more stage of the dual solver.
struct Repricing : Technique {
  explicit Repricing(SearchState& shared) : Technique("prices", shared) {}

  [[nodiscard]] double weight() const override {
    const bool is_overtaken = static_cast<double>(state.incumbent.bound()) + 1 < state.duals.bound;
    const double part = is_overtaken ? tuning::overtaken_price_part : 1;
    if (state.restarts > 0) return part * merit() / state.restarts;
    const double blame = std::clamp(state.duals.slack / state.gap(), 0.0, 1.0);
    return part * (tuning::first_descent_weight + tuning::slack_weight * blame + merit());
  }

  Task plan(std::int64_t /*effort*/) override {
    busy = true;
    return [this, target = state.incumbent.target()](Meter& meter) -> Apply {
      state.dual_solver->advance(target, nullptr, meter);
      return [this] { state.read_duals(); };
    };
  }
};

// On a small problem, or with side rows, one technique often does all that counts, task after task. It should
// have a whole thread.
bool is_serial(const Problem& problem) {
  return problem.side_rows() > 0 || problem.edges() <= tuning::most_cut_edges;
}

int lanes_for(const Problem& problem, int threads) {
  return threads == 1 || is_serial(problem) ? threads : threads + (threads + 1) / 2;
}

// The mean number of rows that an edge is in, of those that concern its resource alone.
double own_rows_an_edge(const Problem& problem) {
  std::vector<int> by_pattern(problem.patterns());
  for (int pattern = 0; pattern < problem.patterns(); ++pattern) {
    for (const Term term : problem.terms_of(pattern))
      by_pattern[pattern] += problem.side[term.index].is_own ? 1 : 0;
  }
  double sum = 0;
  for (const int pattern : problem.pattern) sum += by_pattern[pattern];
  return sum / problem.edges();
}

int opening_stages_for(const SearchState& state) {
  const int edges = state.problem.edges();
  if (state.beam_fit() == 1 && edges > tuning::short_opening_edges) return tuning::short_opening_stages;
  return !state.problem.plain && edges <= tuning::most_cut_edges ? tuning::chain_opening_stages
                                                                 : tuning::opening_stages;
}

}  // namespace

void SearchState::read_duals() {
  duals = dual_solver->duals();
  restarts = dual_solver->restarts();
  if (duals.certificate) incumbent.add_bound(duals.certificate->bound);
}

double SearchState::beam_fit() const {
  if (mean_demand > tuning::most_beam_demand || !problem.plain) return 0;
  return (problem.side_rows() > 0 ? tuning::beam_with_side_rows : 1) / (mean_demand * mean_demand);
}

double SearchState::smallness() const {
  return std::min(1.0, std::pow(tuning::small_core / core_edges, tuning::smallness_power));
}

double SearchState::cut_fit(double wait) const {
  const auto waited = [&](double delay) { return static_cast<double>(spent) >= wait * delay; };
  if (!tree_leads) return waited(1) ? 1 : 0;
  if (problem.side_rows() > 0 && !incumbent.valid() && waited(tuning::unfilled_cut_delay)) return 1;
  return waited(tuning::plain_cut_delay) ? tuning::plain_cut_part : 0;
}

double Technique::merit() const {
  if (recent_steps == 0) return 1;
  return state.best_rate > 0 ? tuning::least_merit + rate() / state.best_rate : tuning::even_merit;
}

double Technique::stalled_merit() const {
  return std::lerp(merit(), tuning::stalled_merit, std::min(tuning::stall_forgetting * state.stalled(), 1.0));
}

Scheduler::Scheduler(const Problem& problem, const std::vector<int>& start, Budget& budget, ThreadPool& pool)
    : budget_(budget),
      pool_(pool),
      state_{problem,
             Random(budget.options().seed),
             Incumbent(problem),
             RegionChooser(problem, lanes_for(problem, pool.size())),
             std::accumulate(problem.most.begin(), problem.most.begin() + problem.slots(), 0.0) /
                 problem.slots(),
             ColumnRoot(problem, budget.options().seed)} {
  state_.tree_leads = problem.plain && budget.uses("tree");
  const double own_rows = budget.uses("columns") ? own_rows_an_edge(problem) : 0;
  columns_lead_ = own_rows >= (problem.edges() > tuning::most_cut_edges ? tuning::leading_own_rows_if_large
                                                                        : tuning::leading_own_rows) ||
                  (budget.uses("columns") && !budget.uses("edges"));
  if (columns_lead_) {
    add_column_methods(state_, techniques_);
  } else {
    add_edge_methods();
    if (own_rows > 0 && problem.edges() <= tuning::most_following_edges)
      second_family_at_ = tuning::column_wait_per_edge * problem.edges();
  }
  Meter meter(budget);
  meter.check(problem.edges());
  state_.incumbent.offer(pack(problem, start, by_slot_and_gain(problem, meter), meter));
  budget.spend(meter.steps());
}

void Scheduler::add_edge_methods() {
  has_edge_methods_ = true;
  techniques_.insert(techniques_.begin(), std::make_unique<Repricing>(state_));
  add_heuristics(state_, techniques_);
  add_exact_methods(state_, techniques_);
}

void Scheduler::open_columns() {
  if (!pricers_) pricers_.emplace(&pool_);
  Meter meter(budget_);
  const double began = budget_.elapsed();
  const bool has_start = incumbent().valid() && !state_.columns.parts;
  state_.column_root.advance(has_start ? incumbent().packing.solution().edges : std::vector<int>(), *pricers_,
                             meter);
  record("columns", meter.steps(), budget_.elapsed() - began,
         [this] { state_.column_root.publish(state_.columns, state_.incumbent); });
  state_.improved_at = state_.spent += meter.steps();
  budget_.spend(meter.steps());
  if (state_.column_root.is_opening()) return;
  pricers_.reset();
  second_family_at_ = static_cast<std::int64_t>(tuning::edge_wait * static_cast<double>(state_.spent));
}

void Scheduler::advance(std::int64_t steps, const std::function<bool()>& enough,
                        const std::function<void()>& tick) {
  const std::int64_t until = state_.spent + steps;
  bool is_over = incumbent().proven();
  const auto over = [&] { return is_over = enough() || incumbent().proven(); };
  const auto next = [&] { return state_.spent < until && !is_second_family_due() ? plan() : Task(); };
  while (!is_over && state_.spent < until && !budget_.exhausted()) {
    if (is_second_family_due()) {
      second_family_at_ = Meter::unlimited;
      columns_lead_ ? add_edge_methods() : add_column_methods(state_, techniques_);
    }
    const bool opens_columns = !has_edge_methods_ && state_.column_root.is_opening();
    const int stages = budget_.uses("prices") ? opening_stages_for(state_) : 1;
    if (!opens_columns && (!has_edge_methods_ || opening_stages_ == stages)) {
      Pipeline{lanes_for(state_.problem, pool_.size()), next, over, tick}.run(pool_, budget_);
      continue;
    }
    try {
      opens_columns ? open_columns() : open();
    } catch (const Meter::Expired&) {
      return;
    }
    over();
    tick();
  }
}

// Where columns lead, the methods on edges are of use only on a small problem, or as a last resort.
bool Scheduler::is_second_family_due() const {
  if (!columns_lead_ || has_edge_methods_) return state_.spent >= second_family_at_;
  if (state_.columns.has_failed || state_.columns.has_given_up) return true;
  return state_.spent >= second_family_at_ && budget_.uses("edges") &&
         (state_.problem.edges() <= tuning::most_cut_edges || !incumbent().valid());
}

// Columns get more of the work, the more of the gap their bound closes beyond that of the prices.
double Scheduler::share_of_columns() const {
  if (!state_.columns.root || !incumbent().valid() || !state_.duals.certificate)
    return tuning::undecided_column_share;
  const double closed = (state_.duals.bound - state_.columns.root->fine_bound()) / state_.gap();
  const double share =
      std::max(tuning::least_column_share + tuning::column_share_slope * closed, tuning::least_column_share);
  // On a problem of some size, a single task of branch and cut may hold its thread for seconds.
  const bool is_small = state_.problem.edges() <= tuning::most_shared_edges || state_.columns.has_given_up;
  return std::min(share, is_small ? tuning::most_column_share : 1);
}

void Scheduler::weigh_techniques() {
  std::array<double, 2> totals = {};
  for (const auto& one : techniques_) {
    const bool keeps_its_thread = one->busy && is_serial(state_.problem);  // it goes on earning
    if (!keeps_its_thread) one->wanted_weight = one->busy || !budget_.uses(one->name) ? 0 : one->weight();
    totals.at(one->prices_schedules ? 1 : 0) += one->wanted_weight;
  }
  const double share = share_of_columns();
  for (const auto& one : techniques_) {
    const double scale = one->prices_schedules ? share / totals[1] : (1 - share) / totals[0];
    one->last_weight = one->wanted_weight > 0 ? one->wanted_weight * scale : 0;
  }
}

// The first stages of prices have all threads to themselves, as nothing else is of use without them.
void Scheduler::open() {
  const Problem& problem = state_.problem;
  Incumbent& incumbent = state_.incumbent;
  Meter meter(budget_);
  const auto run = [&](std::string_view technique, const Apply& work) {
    if (incumbent.proven()) return;
    const auto [steps, began] = std::pair(meter.steps(), budget_.elapsed());
    record(technique, 0, 0, work);
    record(technique, meter.steps() - steps, budget_.elapsed() - began, nullptr);
  };
  if (opening_stages_ == 0 && problem.edges() <= tuning::tiny_edges && budget_.uses("opening-sweep")) {
    run("opening-sweep", [&] {
      const auto prices = std::make_shared<Prices>(opening_prices(problem));
      const auto certificate =
          std::make_shared<Certificate>(problem, *prices, Certificate::Detail::reduced_costs, meter);
      const Gain target = incumbent.target();
      incumbent.accept(
          exact_sweep(problem, {nullptr, certificate, prices}, target, tuning::tiny_sweep_steps, meter),
          target);
    });
  }
  run("prices", [&] {
    if (!state_.dual_solver) state_.dual_solver.emplace(problem);
    state_.dual_solver->advance(incumbent.target(), &pool_, meter);
    state_.read_duals();
  });
  const bool last =
      ++opening_stages_ == tuning::short_opening_stages || opening_stages_ == tuning::opening_stages;
  if (last && !budget_.expired() && budget_.uses("rounding")) {
    run("rounding", [&] {
      incumbent.offer(pack(problem, {}, by_promise(*state_.duals.smoothed, 0, state_.random, meter), meter));
    });
  }
  techniques_.front()->last_steps = static_cast<double>(meter.steps());
  if (!budget_.uses("prices")) state_.restarts = 1;  // they are as good as they will get
  state_.improved_at = state_.spent += meter.steps();
  budget_.spend(meter.steps());
}

void Scheduler::survey() {
  const Problem& problem = state_.problem;
  const Duals& duals = state_.duals;
  if (surveyed_at_ >= 0 && state_.spent < surveyed_at_ + tuning::survey_steps_per_edge * problem.edges())
    return;
  surveyed_at_ = state_.spent;
  const Gain room = duals.certificate->room(incumbent().target());
  const auto promising = static_cast<float>(tuning::promising_cost * duals.scale);
  int core = 1;
  int near = 1;
  for (const Gain cost : duals.certificate->reduced_cost) core += cost <= room ? 1 : 0;
  state_.bound_core_edges = static_cast<int>(std::ranges::count_if(
      duals.certificate->reduced_cost,
      [least = duals.certificate->room(incumbent().bound())](Gain cost) { return cost <= least; }));
  for (const float cost : duals.smoothed->reduced_costs) near += cost <= promising ? 1 : 0;
  std::tie(state_.core_edges, state_.promising_edges) = std::pair(core, near);
  if (state_.gap() < tuning::local_gap * duals.scale) {
    std::vector<int> costly = costly_slots(problem, incumbent().packing, *duals.smoothed, duals.scale);
    state_.regions.favourites = size_of(costly) > tuning::most_costly_slots ? std::vector<int>() : costly;
  }
  if (problem.edges() < tuning::thinned_edges) return;
  std::vector<float> sample;
  for (int edge = 0; edge < problem.edges(); edge += tuning::survey_stride)
    sample.push_back(duals.smoothed->reduced_costs[edge]);
  const auto quartile = sample.begin() + size_of(sample) / tuning::thinning_divisor;
  std::ranges::nth_element(sample, quartile);
  state_.widest_cost = std::max<double>(*quartile, promising) / duals.scale;
}

Task Scheduler::plan() {
  if (state_.duals.certificate) survey();
  const double regions = std::max(state_.promising_edges / double{tuning::long_region_edges},
                                  state_.problem.slots() / (tuning::beam_windows * state_.regions.window()));
  const double tasks = std::max(tuning::tasks_per_region * regions, tuning::least_tasks);
  const double effort = std::clamp<double>(std::floor(static_cast<double>(state_.spent) / tasks),
                                           tuning::least_task_steps, tuning::most_task_steps);

  weigh_techniques();
  share_out(effort);
  Technique& chosen = **std::ranges::max_element(techniques_, {}, [](const auto& one) {
    return std::pair(one->last_weight > 0 && !one->busy, one->credit);
  });
  // Only with techniques left out: those that wait for work done get nearer.
  if (chosen.last_weight == 0 || chosen.busy) {
    return [this, steps = static_cast<std::int64_t>(effort)](Meter& meter) -> Apply {
      meter.count(steps);
      return [this, steps] { state_.spent += steps; };
    };
  }
  // A task that overran had a least size, which does not grow with the effort.
  const double expected = std::max(chosen.last_steps, std::min(chosen.overrun, 1.0) * effort);
  chosen.credit -= expected;
  share_out(expected - effort);

  return [=, this, &chosen, task = chosen.plan(static_cast<std::int64_t>(effort))](Meter& meter) -> Apply {
    const double began = budget_.elapsed();
    Apply apply = task(meter);
    meter.count(tuning::task_overhead_steps);  // so that even tasks that do nothing reach a work limit
    return [=, this, &chosen, apply = std::move(apply), seconds = budget_.elapsed() - began,
            steps = meter.steps()] {
      const auto [lack, value] = incumbent().rank();
      const double bound = state_.duals.bound - state_.section_fall;
      record(chosen.name, steps, seconds, apply);
      DISTMATCH_ASSERT(incumbent().rank() >= std::pair(lack, value));
      state_.spent += steps;
      const auto filled = static_cast<double>(incumbent().rank().first - lack);
      const double gained = filled > 0 ? filled * tuning::shortfall_worth * state_.duals.scale
                                       : static_cast<double>(incumbent().value() - value) *
                                             (lack < 0 ? tuning::invalid_gain_worth : 1);
      if (gained > 0) state_.improved_at = state_.spent;
      settle(chosen, effort, expected, steps, gained + (bound - (state_.duals.bound - state_.section_fall)));
    };
  };
}

void Scheduler::settle(Technique& technique, double effort, double expected, std::int64_t steps,
                       double closed) {
  const double charged =
      std::max(static_cast<double>(steps), std::floor(effort / tuning::least_charge_divisor));
  technique.busy = false;
  technique.credit -= charged - expected;
  share_out(charged - expected);
  // While busy it may have earned more than a thread can spend. Elsewhere this cap would starve short tasks.
  if (is_serial(state_.problem)) technique.credit = std::min(technique.credit, charged);
  technique.overrun = charged / effort;
  technique.last_steps = std::max(charged, tuning::size_memory * technique.last_steps);
  technique.recent_steps = tuning::merit_memory * technique.recent_steps + static_cast<double>(steps) + 1;
  technique.recent_closed = tuning::merit_memory * technique.recent_closed + (technique.gradual ? closed : 0);
  state_.best_rate = 0;
  for (const auto& one : techniques_) state_.best_rate = std::max(state_.best_rate, one->rate());
}

void Scheduler::share_out(double steps) {
  double total = 0;
  for (const auto& one : techniques_) total += one->last_weight;
  for (const auto& one : techniques_) one->credit += total > 0 ? steps * one->last_weight / total : 0;
}

// Applies a task's result, if any, and adds to the technique's totals.
void Scheduler::record(std::string_view technique, std::int64_t steps, double seconds, const Apply& apply) {
  const Incumbent& now = incumbent();
  const auto [before, bound, open] = std::tuple(now.rank(), now.bound(), !now.proven());
  if (apply) apply();
  if (budget_.instruments() == nullptr) return;
  Instruments::Totals& totals = budget_.instruments()->totals[technique];
  totals.tasks += apply ? 1 : 0;
  totals.steps += steps;
  totals.seconds += seconds;
  totals.improvements += now.rank() > before ? 1 : 0;
  totals.value_gained += before.first == 0 ? static_cast<double>(now.value() - before.second) : 0;
  totals.bound_lowered += now.valid() || !now.proven() ? static_cast<double>(bound - now.bound()) : 0;
  totals.proofs += open && now.proven() ? 1 : 0;
}

}  // namespace distmatch::engine
