// `runs` limit the length of each longest stretch of steps that a resource works or, with `off`, does not
// work. rules/steps.hpp says what a step is. Below, z is 1 for a step that belongs to a run.
//
// A maximum of M says that no M + 1 steps in a row all have z = 1. A run that is k too long holds k such
// windows, so the same limits serve as a wish. A minimum says that a run which begins at t goes on:
// z(t) - z(t - 1) <= z(t + k) for each k below it. As a wish it has a limit for each short run that could
// occur, which is missed exactly if that run does. A rule has about as many limits as steps times its
// minimum.
#include "rules/rule.hpp"
#include "rules/steps.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

StepFields step_fields(const RunLength& run) { return {run.tag, run.step, run.from, run.to, run.resource}; }

// For example "duties tagged "night"", or "days off".
Message what_runs(const Wording& words, const RunLength& run) {
  const std::string tagged = run.tag.empty() ? "" : " tagged " + quote(run.tag);
  if (!run.off) return (words.dated() ? "duties" : as_term("slots")) + tagged;
  return run.tag.empty() ? Message("time off") : "time without a " + words.duty() + tagged;
}

Message run_name(const Wording& words, const RunLength& run) {
  return say("the runs of {}{}", what_runs(words, run),
             run.resource ? " of " + words.resource(*run.resource) : "");
}

Message allowed_lengths(const Wording& words, const RunLength& run) {
  if (!run.max) return "at least " + count_of_steps(words, run.step, run.min);
  const Message most = count_of_steps(words, run.step, *run.max);
  if (run.min <= 1) return "at most " + most;
  return run.min == run.max ? most : say("{} to {}", run.min, most);
}

void check_runs(Review& review, int entry, int resource) {
  const RunLength& run = review.data.runs[entry];
  const Review::Steps steps = review.steps_worked(resource, run.tag, run.step, run.from, run.to);
  const auto count = std::ssize(steps.worked);
  const auto is_inside = [&](std::int64_t step) { return steps.worked[step % count] != run.off; };
  const auto report = [&](std::int64_t first, std::int64_t length, std::int64_t units) {
    const Wording& words = review.words;
    const std::pair span = steps.span(first, length);
    review.report({.rule = "runs",
                   .entry = entry,
                   .resource = resource,
                   .span = span,
                   .amount = length,
                   .cost = run.cost,
                   .units = units},
                  [&] {
                    return say("{} has a run of {} for {} from {}, but it {} last {}.",
                               words.resource(resource), what_runs(words, run),
                               count_of_steps(words, run.step, length), words.position(span.first),
                               run.cost ? "should" : "must", allowed_lengths(words, run));
                  });
  };
  // Too much time off is mended by taking more, so it is no upper limit.
  const bool checks_maximum = run.max && (review.minimums || !run.off);
  const bool wraps = review.data.cyclic;
  if (wraps && std::ranges::count(steps.worked, run.off) == 0) {
    if (checks_maximum) report(0, count, count);
    return;
  }
  for (std::int64_t first = 0; first < count; ++first) {
    const bool follows_another = (wraps || first > 0) && is_inside(first + count - 1);
    if (!is_inside(first) || follows_another) continue;
    std::int64_t length = 1;
    while ((wraps || first + length < count) && is_inside(first + length)) ++length;
    const bool may_go_on = !wraps && (first == 0 || first + length == count);
    if (checks_maximum && length > run.max) report(first, length, length - run.max.value_or(0));
    if (review.minimums && !may_go_on && length < run.min) report(first, length, run.min - length);
  }
}

class RunLimits {
 public:
  RunLimits(const RunLength& run, bool wraps, StepSums& sums)
      : run_(run), wraps_(wraps), sums_(sums), count_(sums.count()) {}

  void add_maximum(int most) {
    // A run all the way round a cycle misses any maximum, by the number of steps.
    const bool is_whole_cycle = wraps_ && most >= count_ - 1;
    const int length = is_whole_cycle ? count_ : most + 1;
    const int windows = is_whole_cycle ? 1 : wraps_ ? count_ : count_ - most;
    require_few_entries(std::int64_t{windows} * length);
    for (int first = 0; first < windows; ++first) {
      sums_.limit_window(first, length, run_.off ? 1 : 0, run_.off ? Limit::none : length - 1,
                         is_whole_cycle ? count_ : 1);
    }
  }

  void add_minimum() {
    const std::int64_t longest_short = std::min(run_.min, count_) - 1;
    require_few_entries(count_ * longest_short * (run_.cost ? longest_short : 1));
    for (int first = 1; first <= (wraps_ ? count_ : count_ - 1); ++first) {
      for (int length = 1; length <= longest_short && (wraps_ || first + length < count_); ++length) {
        Terms pattern = {{first - 1, -1}, {first + length, -1}};
        const int inside = run_.cost ? length : 1;
        for (int step = first; step < first + inside; ++step) pattern.push_back({step});
        add_sum(std::move(pattern), inside - 1, run_.min - length);
      }
    }
  }

 private:
  // The sum is over z, which for time off is 1 less the step's being worked.
  void add_sum(Terms steps, int most, int copies) {
    for (Term& step : steps) {
      if (run_.off) most -= std::exchange(step.times, -step.times);
    }
    sums_.limit_sum(steps, most, copies);
  }

  const RunLength& run_;
  bool wraps_;
  StepSums& sums_;
  int count_;
};

Easing run_easing(const Blame& blame, int entry, bool upper) {
  const RunLength& run = blame.instance.data().runs[entry];
  const int value = upper ? run.max.value_or(0) : run.min;
  const auto eased = [=](std::int64_t by) { return static_cast<int>(upper ? value + by : value - by); };
  return {upper ? std::max(blame.instance.slot_count() - value, 1) : value - 1,
          [=](InstanceData& data, std::int64_t by) {
            if (upper) data.runs[entry].max = eased(by);
            if (!upper) data.runs[entry].min = eased(by);
          },
          [=, &blame, &run](std::int64_t by) {
            return say("{} last at {} {} instead of {}", run_name(blame.words, run), upper ? "most" : "least",
                       count_of_steps(blame.words, run.step, eased(by)), value);
          }};
}

struct RunsRule : Rule {
  RunsRule() : Rule("runs", "run") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return !data.runs.empty(); }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back(Field::list("runs", data.runs, [](RunLength& run) {
      using enum Field::Kind;
      return Field{"", record,
                   Fields{{"tag", text, &run.tag},
                          {"off", flag, &run.off},
                          {"min", whole, &run.min},
                          {"max", whole, &run.max, {run.min}},
                          {"resource", resource, &run.resource},
                          {"cost", cost, &run.cost},
                          {"step", whole, &run.step, {1, limits::position}, 1},
                          {"from", whole, &run.from, {-limits::position, limits::position}},
                          {"to", whole, &run.to, {run.from.value_or(-limits::position), limits::position}}}};
    }));
  }

  void validate(const Instance& instance, InstanceData& data) const override {
    for (std::size_t i = 0; i < data.runs.size(); ++i)
      validate_steps(instance, step_fields(data.runs[i]), name, i);
  }

  void check(Review& review) const override {
    for (int entry = 0; entry < std::ssize(review.data.runs); ++entry) {
      const std::optional<int> only = review.data.runs[entry].resource;
      for (int r = only.value_or(0); r <= only.value_or(review.resource_count() - 1); ++r)
        check_runs(review, entry, r);
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    StepLayouts layouts;
    for (int entry = 0; entry < std::ssize(data.runs); ++entry) {
      const RunLength& run = data.runs[entry];
      StepSums sums(instance, step_fields(run), layouts, {.rule = this, .entry = entry, .cost = run.cost},
                    constraints);
      RunLimits limits(run, data.cyclic, sums);
      if (run.max) limits.add_maximum(*run.max);
      if (run.min > 1) limits.add_minimum();
    }
  }

  [[nodiscard]] Message phrase(const Wording& words, const Limit& limit, bool upper) const override {
    const RunLength& run = words.data().runs[limit.entry];
    if (limit.resource == Limit::of_team)
      return say("{} must last {}", run_name(words, run), allowed_lengths(words, run));
    const std::string tagged = run.tag.empty() ? "" : " tagged " + quote(run.tag);
    const int most = run.max.value_or(0);
    if (upper && (limit.is_signed() || run.off || limit.most != run.max))
      return say("have a run of {} unless it lasts {}", what_runs(words, run), allowed_lengths(words, run));
    return run.off ? say("take a {}{} in any {} (a run)", words.duty(), tagged,
                         count_of_steps(words, run.step, most + 1))
                   : say("take {} for more than {} in a row", what_runs(words, run),
                         count_of_steps(words, run.step, most));
  }

  [[nodiscard]] std::vector<Easings> easings(const Blame& blame) const override {
    // Either end of a run may have limits of both directions.
    std::vector<int> entries = blame.entries(this, false);
    for (const int entry : blame.entries(this, true)) {
      if (std::ranges::count(entries, entry) == 0) entries.push_back(entry);
    }
    Easings numbers;
    Easings wishes;
    for (const int entry : entries) {
      const RunLength& run = blame.instance.data().runs[entry];
      if (run.min > 1) numbers.push_back(run_easing(blame, entry, false));
      if (run.max) numbers.push_back(run_easing(blame, entry, true));
      wishes.push_back(as_wish(&InstanceData::runs, {entry}, "the rule on " + run_name(blame.words, run)));
    }
    return {numbers, wishes};
  }
};

}  // namespace

const Rule& runs() { return only_instance<RunsRule>(); }

}  // namespace distmatch::rules
