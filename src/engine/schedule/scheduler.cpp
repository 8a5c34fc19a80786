#include "engine/schedule/scheduler.hpp"

#include <numeric>

#include "engine/heuristics/rounding.hpp"

namespace distmatch::engine {
namespace {

constexpr int tiny_edges = 60;
constexpr int large_edges = 200'000;
constexpr std::int64_t tiny_sweep_steps = 20'000;

}  // namespace

Scheduler::Scheduler(const Problem& problem, const std::vector<int>& start, Budget& budget, ThreadPool& pool)
    : problem_(problem),
      budget_(budget),
      pool_(pool),
      random_(budget.options().seed),
      incumbent_(problem),
      regions_(problem, Pipeline::depth(pool.size())),
      beam_regions_(regions_),
      crowd_(std::accumulate(problem.most.begin(), problem.most.begin() + problem.slots(), 0.0) /
             problem.slots()),
      flow_tuner_({.reduced_cost = 0.4, .temperature = 1}, {.reduced_cost = 8, .temperature = 1}),
      replan_tuner_({.reduced_cost = 0.15, .temperature = 0.25},
                    {.reduced_cost = 6, .temperature = 3, .stiffness = 2.5}),
      beam_tuner_({.reduced_cost = 1.5, .temperature = 0.27}, {.reduced_cost = 1.5, .temperature = 1.6}),
      next_section_count_(static_cast<int>(problem.slots() / (section_windows * regions_.window()))) {
  if (problem.side_rows() > 0) portfolio_.expect(Arm::replan_all, std::int64_t{60} * problem.edges());
  Meter meter(budget);
  meter.check(problem.edges());
  incumbent_.offer(pack(problem, start, by_slot_and_gain(problem, meter), meter));
  budget.spend(meter.steps());
}

Scheduler::~Scheduler() { highs_cancelled_ = true; }

void Scheduler::advance(std::int64_t steps, const std::function<bool()>& enough,
                        const std::function<void()>& tick) {
  const std::int64_t until = spent_ + steps;
  const auto over = [&] {
    const bool ended = enough() || incumbent_.proven();
    if (ended) highs_cancelled_ = true;  // or dropping the task that collects it would wait for it
    return ended;
  };
  // Beliefs mend rough prices, so a large problem that suits the beam need not wait for fine ones.
  const int stages = crowd_ == 1 && problem_.side_rows() == 0 && problem_.edges() > large_edges ? 2 : 5;
  while (opening_stages_ < stages && !incumbent_.proven()) {
    if (spent_ >= until || budget_.exhausted()) return;
    try {
      open();
    } catch (const Meter::Expired&) {
      return;
    }
    const bool ended = over();
    tick();
    if (ended) return;
  }
  if (incumbent_.proven()) return;
  Pipeline{[&] { return spent_ < until ? plan() : Job{}; }, over, tick}.run(pool_, budget_);
}

// The first stages of prices have all threads to themselves, as nothing else is of use without them.
void Scheduler::open() {
  Meter meter(budget_);
  if (opening_stages_ == 0 && problem_.edges() <= tiny_edges) {
    const auto prices = std::make_shared<Prices>(opening_prices(problem_));
    const auto certificate =
        std::make_shared<Certificate>(problem_, *prices, Certificate::Detail::reduced_costs, meter);
    incumbent_.accept(finish_by_sweep(problem_, {nullptr, certificate, prices}, incumbent_.target(),
                                      tiny_sweep_steps, meter));
  }
  if (!incumbent_.proven()) {
    if (!dual_solver_) dual_solver_.emplace(problem_);
    dual_solver_->advance(incumbent_.target(), &pool_, meter);
    read_prices();
  }
  if (++opening_stages_ % 3 == 2 && !incumbent_.proven() && !budget_.expired()) {
    incumbent_.offer(pack(problem_, {}, by_promise(*duals_.smoothed, 0, random_, meter), meter));
  }
  portfolio_.expect(Arm::prices, meter.steps());
  improved_at_ = spent_ += meter.steps();
  budget_.spend(meter.steps());
}

void Scheduler::read_prices() {
  duals_ = dual_solver_->duals();
  restarts_ = dual_solver_->restarts();
  if (duals_.certificate) incumbent_.lower_bound(duals_.certificate->bound);
}

}  // namespace distmatch::engine
