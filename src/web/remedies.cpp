// Remedies in the user's own sentences. Each rule is dropped in turn. Where that gives an answer, a milder
// change is sought: the least step of one of its numbers, or else a wish. Every offer has been solved once.
#include "base/budget.hpp"
#include "explain/probe.hpp"
#include "job/pattern.hpp"
#include "web/operations.hpp"
#include "web/sentences.hpp"

namespace distmatch::web {
namespace {

constexpr double seconds_for_remedies = 4;
constexpr std::int64_t steps_a_trial = 30'000'000;
constexpr std::size_t most_offers = 4;
constexpr int most_easing_steps = 8;

class Trials {
 public:
  explicit Trials(const Work& work) : work_(work), phrases_(work) {}

  void try_rule(const Rule& rule) {
    if (offers.size() >= most_offers || rule.form == nullptr || !rule.form->is(job::eased) ||
        !works({rule}, {}))
      return;
    // The distance cannot be dropped, but at 1 it is as good as gone.
    const bool is_distance = rule.is("distance");
    bool may_be_wish = false;
    for (const auto& [words, blank] : job::pieces_of(rule.form->sentence)) {
      may_be_wish = may_be_wish || (blank != nullptr && blank->id == "cost");
      if (blank == nullptr || blank->easier == 0) continue;
      double number = rule.number(blank->id).value_or(0);
      for (int step = 0; (is_distance || step < most_easing_steps) && !budget_.expired(); ++step) {
        number += blank->easier;
        if (number < 1) break;
        if (try_value(rule, blank->id, number)) return;
      }
    }
    if (is_distance || (may_be_wish && try_value(rule, "cost", 1))) return;
    offers.push_back(action("Drop: " + phrases_.text(rule), {rules_change({rule}, {})}));
  }

  void try_gaps() {
    const Rule gaps = job::make_rule("gaps");
    if (works({}, {gaps})) offers.push_back(action(std::string(gaps.form->name), {rules_change({}, {gaps})}));
  }

  List offers;

 private:
  bool try_value(const Rule& rule, std::string_view blank, double value) {
    Rule eased = rule;
    eased.values[std::string(blank)] = value;
    if (!works({rule}, {eased})) return false;
    const std::string label = rule.is("distance") ? fmt::format("Lower the distance to {}", value)
                                                  : "Change to: " + phrases_.text(eased);
    offers.push_back(action(label, {rules_change({rule}, {eased})}));
    return true;
  }

  bool works(const RuleList& drop, const RuleList& add) {
    if (budget_.expired()) return false;
    Project project = work_.project;
    RuleList& rules = project.job.rules;
    for (const Rule& rule : drop) std::erase(rules, rule);
    rules.insert(rules.end(), add.begin(), add.end());
    const Work trial(std::move(project));
    if (!trial.obstacle().empty()) return false;
    if (trial.instance) return is_valid(explain::probe(*trial.instance, budget_, steps_a_trial).status);
    try {
      separate(trial.order.value().separation, {.work_limit = 1});
      return true;
    } catch (const Error&) {
      return false;
    }
  }

  const Work& work_;
  Phrasebook phrases_;
  Options options_{.time_limit = seconds_for_remedies};
  Budget budget_{options_};
};

}  // namespace

List remedies(const Work& work) {
  Trials trials(work);
  if (work.instance) trials.try_gaps();
  for (const Rule& rule : work.project.job.rules) trials.try_rule(rule);
  return std::move(trials.offers);
}

}  // namespace distmatch::web
