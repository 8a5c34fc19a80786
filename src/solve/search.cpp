#include "solve/search.hpp"

#include <numeric>

#include "solve/improve/rounding.hpp"

namespace distmatch::engine {
namespace {

constexpr int tiny_edges = 60;
constexpr int large_edges = 200'000;
constexpr std::int64_t tiny_sweep_steps = 20'000;

}  // namespace

Search::Search(const Problem& problem, const std::vector<int>& start, Budget& budget, ThreadPool& pool)
    : problem_(problem),
      budget_(budget),
      pool_(pool),
      random_(budget.options().seed),
      incumbent_(problem),
      rover_(problem, Pipeline::depth(pool.size())),
      beam_rover_(rover_),
      crowd_(std::accumulate(problem.most.begin(), problem.most.begin() + problem.slots(), 0.0) /
             problem.slots()),
      flow_tuner_({.regret = 0.4, .heat = 1}, {.regret = 8, .heat = 1}),
      replan_tuner_({.regret = 0.15, .heat = 0.25}, {.regret = 6, .heat = 3, .stiffness = 2.5}),
      beam_tuner_({.regret = 1.5, .heat = 0.27}, {.regret = 1.5, .heat = 1.6}),
      next_section_count_(static_cast<int>(problem.slots() / (section_windows * rover_.window()))) {
  if (problem.counters() > 0) portfolio_.expect(Arm::replan_all, std::int64_t{60} * problem.edges());
  Meter meter(budget);
  meter.check(problem.edges());
  incumbent_.offer(pack(problem, start, by_slot_and_gain(problem, meter), meter));
  budget.spend(meter.steps());
}

Search::~Search() { highs_cancelled_ = true; }

void Search::advance(std::int64_t steps, const std::function<bool()>& enough,
                     const std::function<void()>& tick) {
  const std::int64_t until = spent_ + steps;
  const auto over = [&] {
    const bool ended = enough() || incumbent_.proven();
    if (ended) highs_cancelled_ = true;  // or dropping the task that collects it would wait for it
    return ended;
  };
  // Beliefs mend rough prices, so a large problem that suits the beam need not wait for fine ones.
  const int stages = crowd_ == 1 && problem_.counters() == 0 && problem_.edges() > large_edges ? 2 : 5;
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
void Search::open() {
  Meter meter(budget_);
  if (opening_stages_ == 0 && problem_.edges() <= tiny_edges) {
    const auto prices = std::make_shared<Prices>(opening_prices(problem_));
    const auto certificate =
        std::make_shared<Certificate>(problem_, *prices, Certificate::Detail::regrets, meter);
    incumbent_.accept(finish_by_sweep(problem_, {nullptr, certificate, prices}, incumbent_.target(),
                                      tiny_sweep_steps, meter));
  }
  if (!incumbent_.proven()) {
    if (!pricer_) pricer_.emplace(problem_);
    pricer_->advance(incumbent_.target(), &pool_, meter);
    read_prices();
  }
  if (++opening_stages_ % 3 == 2 && !incumbent_.proven() && !budget_.expired()) {
    incumbent_.offer(pack(problem_, {}, by_promise(*outlook_.guide, 0, random_, meter), meter));
  }
  portfolio_.expect(Arm::prices, meter.steps());
  improved_at_ = spent_ += meter.steps();
  budget_.spend(meter.steps());
}

void Search::read_prices() {
  outlook_ = pricer_->outlook();
  coolings_ = pricer_->coolings();
  if (outlook_.certificate) incumbent_.lower_bound(outlook_.certificate->bound);
}

}  // namespace distmatch::engine
