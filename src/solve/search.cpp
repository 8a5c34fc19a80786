#include "solve/search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "solve/improve/rounding.hpp"
#include "solve/lab.hpp"

namespace distmatch::engine {
namespace {

constexpr int tiny_edges = 60;
constexpr int region_edges = 20'000;  // promising ones; flows slow down beyond
constexpr int beam_windows = 20;      // in a region: the ends of a shorter one constrain it too much
constexpr int small_core = 2500;
constexpr std::int64_t largest_quantum = 100'000'000;
constexpr std::int64_t least_highs_effort = 30'000'000;

bool lower_bound_first(const Node& one, const Node& other) {
  return std::pair(one.bound, one.branches.size()) < std::pair(other.bound, other.branches.size());
}

// How many slots a window holds, roughly.
double window_slots(const Problem& problem) {
  const auto span = static_cast<double>(problem.position.back() - problem.position.front() + 1);
  double sum = 0;
  for (int resource = 0; resource < problem.resources(); ++resource) {
    sum += std::min(static_cast<double>(problem.distance[resource]), span) *
           size_of(problem.timeline_of(resource));
  }
  return std::max(sum / problem.edges() * problem.slots() / span, 1.0);
}

}  // namespace

Search::Search(const Problem& problem, const std::vector<int>& start, std::uint64_t seed, Meter& meter)
    : problem_(problem),
      random_(seed),
      packing_(problem),
      floor_(problem.floor()),
      bound_(problem.ceiling()) {
  for (const int edge : pack(problem, start, by_slot_and_gain(problem, meter), meter).edges)
    packing_.add(edge);
}

Search::~Search() { highs_cancelled_ = true; }

Solution Search::best() const { return packing_.solution(); }

void Search::advance(std::int64_t steps, Context& context) {
  budget_ = &context.budget;
  const std::int64_t until = spent_ + steps;
  const auto over = [&] { return context.changed() || proven(); };
  while (opening_stages_ < knob("open", 5) && !proven()) {
    if (spent_ >= until || context.budget.exhausted()) return;
    open(context);
    const bool ended = over();
    context.tick();
    if (ended) return;
  }
  if (proven()) return;
  const Pipeline pipeline = {[&] { return spent_ < until ? plan(context.pool.size()) : nullptr; }, over,
                             context.tick};
  pipeline.run(context.pool, context.budget);
}

void Search::open(Context& context) {
  Meter meter(context.budget);
  if (!pricer_) pricer_.emplace(problem_);
  if (opening_stages_ == 0 && problem_.edges() <= tiny_edges) {
    const auto prices = std::make_shared<Prices>(opening_prices(problem_));
    const auto certificate =
        std::make_shared<Certificate>(problem_, *prices, Certificate::Detail::regrets, meter);
    take(finish_by_sweep(problem_, {nullptr, certificate, prices}, target(), 20'000, meter));
  }
  if (!proven()) {
    pricer_->advance(target(), &context.pool, meter);
    take(pricer_->outlook());
  }
  if (++opening_stages_ % 3 == 2 && !proven() && !meter.expired()) {
    take(pack(problem_, {}, by_promise(*outlook_.guide, 0, random_, meter), meter));
  }
  if (opening_stages_ == 1) open_nodes_.push_back({{}, bound_});
  spent_ += meter.steps();
  context.budget.spend(meter.steps());
  LOG("%.4f open %d: %ld/%ld %.2f", context.budget.elapsed(), opening_stages_, value(), packing_.missing(),
      outlook_.bound);
}

void Search::take(const Solution& solution) {
  if (std::pair(-solution.missing, solution.value) <= std::pair(-packing_.missing(), value())) return;
  Packing packing(problem_);
  for (const int edge : solution.edges) packing.add(edge);
  packing_ = std::move(packing);
}

void Search::take(const Verdict& verdict) {
  if (verdict.found) take(*verdict.found);
  if (verdict.found && (!valid() || value() < verdict.found->value)) return;  // it broke a rule
  if (verdict.proven) bound_ = std::min(bound_, target() - 1);
}

void Search::take(const Outlook& outlook) {
  outlook_ = outlook;
  bound_ = std::min(bound_, outlook.certificate->bound);
}

void Search::bound_by_tree() {
  Gain bound = target() - 1;
  if (!open_nodes_.empty()) bound = std::max(bound, open_nodes_.front().bound);
  for (const Gain busy : busy_bounds_) bound = std::max(bound, busy);
  bound_ = std::min(bound_, bound);
}

Task Search::plan(int threads) {
  count_core();
  if (highs_.valid() && spent_ >= highs_due_) return collect_highs_task();
  const std::int64_t effort = quantum();
  const Arm arm = portfolio_.choose(weights(), effort);
  return [this, arm, effort, task = task_for(arm, effort, threads)](Meter& meter) -> Apply {
    const double t0 = meter.budget().elapsed();
    Apply apply = task(meter);
    const double t1 = meter.budget().elapsed();
    return [this, arm, effort, steps = meter.steps(), apply = std::move(apply), t0, t1] {
      const auto [missing, worth, bound] = std::tuple(packing_.missing(), value(), outlook_.bound);
      apply();
      busy_[Portfolio::index(arm)] = false;
      spent_ += steps;
      double closed = static_cast<double>(missing - packing_.missing()) * 10 * outlook_.scale;
      if (missing == packing_.missing()) closed += static_cast<double>(value() - worth);
      if (closed > 0) improved_at_ = spent_;
      portfolio_.settle(arm, effort, steps, arm < Arm::sweep ? closed + bound - outlook_.bound : 0);
      static const char* names[] = {"prices", "flows", "replan", "beam", "sweep", "tree", "highs", "refute"};
      LOG("%.4f %-6s %7.2fms eff %ldk steps %ldk  +%.0f %ld/%ld %.2f %ld core %d", t1,
          names[Portfolio::index(arm)], (t1 - t0) * 1e3, effort / 1000, steps / 1000, closed, value(),
          packing_.missing(), outlook_.bound, bound_, core_edges_);
    };
  };
}

// Tasks grow with the work done, so that each pass over the slots searches a few times harder than the last.
std::int64_t Search::quantum() const {
  const double regions = std::max(promising_edges_ / double{region_edges},
                                  problem_.slots() / (beam_windows * window_slots(problem_)));
  const auto steps = static_cast<std::int64_t>(static_cast<double>(spent_) /
                                               std::max(knob("qr", 1.5) * regions, knob("qm", 10)));
  return std::clamp<std::int64_t>(steps, 10'000, largest_quantum);
}

void Search::count_core() {
  if (counted_at_ >= 0 && spent_ < counted_at_ + std::int64_t{20} * problem_.edges()) return;
  counted_at_ = spent_;
  const Gain room = outlook_.certificate->room(target());
  const auto promising = static_cast<float>(0.3 * outlook_.scale);
  core_edges_ = promising_edges_ = 1;
  for (const Gain regret : outlook_.certificate->regret) core_edges_ += regret <= room ? 1 : 0;
  for (const float regret : outlook_.guide->regrets) promising_edges_ += regret <= promising ? 1 : 0;
}

Portfolio::Weights Search::weights() {
  Portfolio::Weights weights{};
  const auto set = [&](Arm arm, double weight) {
    weights[Portfolio::index(arm)] = busy_[Portfolio::index(arm)] ? 0 : weight;
  };
  set(Arm::prices,
      coolings_ == 0 ? 0.5 + portfolio_.merit(Arm::prices) : portfolio_.merit(Arm::prices) / coolings_);
  set(Arm::flows, portfolio_.merit(Arm::flows) / 2);
  set(Arm::replanning, portfolio_.merit(Arm::replanning));
  set(Arm::beam, portfolio_.merit(Arm::beam) / (1 + beam_refusals_ * beam_refusals_));
  if (!valid()) set(Arm::refutation, 0.5);

  // A proof is worth more the smaller the core, and once the assignment has stopped improving.
  if (spent_ < std::int64_t{100} * problem_.edges() || spent_ < std::int64_t{200} * core_edges_)
    return weights;
  const double stalled = 1 - static_cast<double>(improved_at_) / static_cast<double>(spent_);
  const double smallness = std::min(1.0, std::pow(double{small_core} / core_edges_, 2));
  const double proof = (0.01 + smallness) * (0.3 + knob("pw", 8) * stalled * stalled);
  set(Arm::sweep, proof * sweep_promise_);
  if (!open_nodes_.empty() && (coolings_ > 0 || !valid())) set(Arm::tree, proof);
  const std::int64_t highs_effort =
      std::max({least_highs_effort, 4 * highs_effort_, std::int64_t{10'000} * core_edges_});
  if (!highs_.valid() && spent_ > 4 * highs_effort && knob("highs", 1) > 0) set(Arm::highs, proof / 4);
  return weights;
}

Task Search::task_for(Arm arm, std::int64_t effort, int threads) {
  busy_[Portfolio::index(arm)] = arm == Arm::prices || arm == Arm::sweep;
  switch (arm) {
    case Arm::prices:
      return price_task();
    case Arm::sweep:
      return sweep_task(effort);
    case Arm::tree:
      return tree_task(effort);
    case Arm::highs:
      return highs_task(effort, threads);
    case Arm::refutation:
      return refute_task(effort);
    default:
      return improve_task(arm, effort);
  }
}

Task Search::price_task() {
  return [this, target = target()](Meter& meter) -> Apply {
    pricer_->advance(target, nullptr, meter);
    return [this] {
      take(pricer_->outlook());
      coolings_ = pricer_->coolings();
    };
  };
}

// Round a slot that lacks something, or else the next in turn, overlapping the last a little.
int Search::stretch_start(int length) {
  const int slots = problem_.slots();
  if (length >= slots) return 0;
  for (int i = 0, slot = random_.below(slots); !valid() && i < slots;
       ++i, slot = slot + 1 < slots ? slot + 1 : 0) {
    if (packing_.count(slot) >= problem_.least[slot]) continue;
    const int start = slot - length / 2;
    return problem_.period > 0 ? (start + slots) % slots : std::clamp(start, 0, slots - length);
  }
  const int start = cursor_;
  cursor_ += length - length / 10;
  if (problem_.period > 0) {
    cursor_ %= slots;
    return start;
  }
  if (start + length >= slots) cursor_ = 0;
  return std::min(start, slots - length);
}

Task Search::improve_task(Arm arm, std::int64_t effort) {
  const double window = window_slots(problem_);
  double slots = beam_windows * window;
  if (arm != Arm::beam)
    slots = std::max(4 * window, double{region_edges} * problem_.slots() / promising_edges_);
  slots *= 0.6 + 0.8 * random_.real();
  // Small regions are searched harder for the same effort, so they get their turn too.
  if (random_.chance(knob("small", 0.3)) && (improved_at_ > 0))
    slots = std::min<double>(slots, problem_.slots()) * (0.15 + 0.5 * random_.real());
  if (arm == Arm::beam && problem_.period > 0) slots = std::min(slots, problem_.slots() - 2 * window);
  const int length = static_cast<int>(std::clamp<double>(slots, 1, problem_.slots()));
  // Counters tie distant slots together, so some regions come in two pieces.
  const bool two = arm != Arm::beam && problem_.counters() > 0 && length < problem_.slots() &&
                   length > 8 * window && random_.chance(0.5);
  std::vector<int> starts = {stretch_start(two ? length / 2 : length)};
  if (two) starts.push_back(random_.below(problem_.slots() - length / 2));

  const double gap = valid() ? outlook_.bound - static_cast<double>(value()) : 1e300;
  Attempt attempt = {problem_, outlook_, Region(problem_, packing_, starts, two ? length / 2 : length),
                     gap,      effort,   Random(random_.next())};
  return [this, arm, attempt = std::move(attempt)](Meter& meter) mutable -> Apply {
    const auto tactic =
        arm == Arm::flows ? improve_by_flows : (arm == Arm::beam ? improve_by_beam : improve_by_replanning);
    Proposal proposal = tactic(attempt, meter);
    return [this, arm, stretches = std::move(attempt.region.stretches),
            proposal = std::move(proposal)]() mutable {
      if (arm == Arm::beam) beam_refusals_ = proposal ? 0 : std::min(beam_refusals_ + 1, 100);
      if (proposal) adopt(problem_, stretches, std::move(*proposal), packing_);
    };
  };
}

Task Search::sweep_task(std::int64_t effort) {
  sweep_effort_ = std::max(effort, std::min(sweep_effort_ * 2, spent_));
  return [this, outlook = outlook_, target = target(), steps = sweep_effort_](Meter& meter) -> Apply {
    return [this, verdict = finish_by_sweep(problem_, outlook, target, steps, meter)] {
      take(verdict);
      sweep_promise_ = 0.02 + std::min(4 * verdict.progress, 2.0);
    };
  };
}

Task Search::tree_task(std::int64_t effort) {
  std::ranges::pop_heap(open_nodes_, lower_bound_first);
  Node node = std::move(open_nodes_.back());
  open_nodes_.pop_back();
  busy_bounds_.push_back(node.bound);
  if (node.branches.empty()) experience_ = Experience(problem_.edges());
  return [this, effort, node = std::move(node), outlook = outlook_, target = target(),
          experience = experience_](Meter& meter) mutable -> Apply {
    Exploration explored = explore(problem_, outlook, node, target, std::move(experience), effort, meter);
    return [this, explored = std::move(explored)]() mutable {
      if (explored.found) take(*explored.found);
      for (const Lesson& lesson : explored.lessons) experience_.learn(lesson);
      for (Node& left : explored.open) {
        open_nodes_.push_back(std::move(left));
        std::ranges::push_heap(open_nodes_, lower_bound_first);
      }
      busy_bounds_.erase(busy_bounds_.begin());
      if (!open_nodes_.empty() && open_nodes_.front().bound < this->target()) open_nodes_.clear();
      bound_by_tree();
    };
  };
}

// HiGHS takes far longer than other tasks, so it works beside the pipeline and is collected later.
Task Search::highs_task(std::int64_t effort, int threads) {
  highs_effort_ = std::max({least_highs_effort, 4 * highs_effort_, std::int64_t{10'000} * core_edges_});
  highs_due_ = spent_ + highs_effort_ * (threads - 1);
  highs_ = std::async(threads > 1 ? std::launch::async : std::launch::deferred,
                      [this, outlook = outlook_, best = best(), steps = highs_effort_] {
                        Meter meter(*budget_, Meter::unlimited, &highs_cancelled_);
                        return finish_by_highs(problem_, outlook, best, steps, meter);
                      });
  return improve_task(Arm::replanning, effort);
}

Task Search::collect_highs_task() {
  return [this, future = std::exchange(highs_, {}), steps = highs_effort_](Meter& meter) -> Apply {
    while (future.wait_for(std::chrono::milliseconds(2)) == std::future_status::timeout) {
      if (meter.called_off()) highs_cancelled_ = true;
    }
    meter.count(steps);
    return [this, steps, verdict = future.get()] {
      spent_ += steps;
      take(verdict);
    };
  };
}

// Stretches of one window, two, four and so on, up to all slots.
Task Search::refute_task(std::int64_t effort) {
  const double slots = window_slots(problem_) * (2 << (2 * (refutations_++ % 4)));
  const int length =
      refutations_ % 4 == 0 ? problem_.slots() : static_cast<int>(std::min<double>(slots, problem_.slots()));
  const int from = std::min(stretch_start(length), problem_.slots() - length);
  effort = std::max(effort, length == problem_.slots() ? spent_ / 4 : 0);
  return [this, effort, stretch = Stretch{from, from + length}](Meter& meter) -> Apply {
    return [this, refuted = refute(problem_, stretch, effort, meter)] { take(Verdict{.proven = refuted}); };
  };
}

}  // namespace distmatch::engine
