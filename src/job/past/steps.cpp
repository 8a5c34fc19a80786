// Runs, and quotas of steps, that reach back into the past. Which steps a resource has worked there is known,
// so each rule is restated for that resource from its first step that is still open. The windows that lie
// across the boundary become quotas, less what the past has used of them. So does the rest of a run that has
// begun. The cost is about the number of resources times the length of a run or a window, for each rule.
//
// One case is not exact. If a run of work is too short at the boundary and its minimum is a wish, each of the
// steps that it lacks is charged if it is not worked, even though a later one does not mend the run.
#include <algorithm>
#include <set>
#include <utility>

#include "job/draft.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {
namespace {

constexpr std::int64_t most_steps_back = 10'000;

std::int64_t floor_of(std::int64_t number, std::int64_t divisor) {
  return number / divisor - (number % divisor < 0 ? 1 : 0);
}

// One rule's steps as one resource meets them. Step 0 is its first open one, and those of the past are
// negative.
class OwnSteps {
 public:
  template <class StepRule>
  OwnSteps(Draft& draft, const StepRule& rule, std::int64_t length, int resource)
      : draft_(draft),
        quota_{.tag = rule.tag, .resource = resource, .cost = rule.cost, .step = length},
        length_(length),
        last_(rule.to.value_or(draft.position(draft.data.slots.size() - 1))) {
    const Past& past = draft.past;
    const std::int64_t first = draft.position(0);
    const std::int64_t from = rule.from.value_or(first);
    const auto step_of = [&](std::int64_t position) { return floor_of(position - from, length); };
    std::set<std::int64_t> worked;
    bool is_new = true;
    for (const Duty& duty : past.duties) {
      if (duty.resource != resource) continue;
      is_new = is_new && duty.slot.position >= first;
      if (rules::has_tag(duty.slot, rule.tag)) worked.insert(step_of(duty.slot.position.value_or(0)));
    }
    std::int64_t open = step_of(past.open_from.value_or(first));
    if (worked.contains(open)) ++open;
    // Nothing is known of a newcomer, and a rule that begins within this rota does not look further back.
    const std::int64_t earliest = from > first || is_new ? 0 : step_of(past.begins.value_or(first));
    start_ = from + open * length;
    known_ = std::clamp<std::int64_t>(open - earliest, 0, most_steps_back);
    own_span_ = std::max<std::int64_t>(open, 0);
    for (const std::int64_t step : worked) worked_.insert(step - open);
  }

  [[nodiscard]] std::int64_t start(std::int64_t step) const { return start_ + step * length_; }
  [[nodiscard]] std::int64_t open_count() const {
    return last_ < start_ ? 0 : (last_ - start_) / length_ + 1;
  }
  [[nodiscard]] std::int64_t known_count() const { return known_; }
  [[nodiscard]] std::int64_t past_of_span() const {
    return own_span_;
  }  // the past steps from the rule's `from`
  [[nodiscard]] bool worked(std::int64_t step) const { return worked_.contains(step); }
  [[nodiscard]] std::int64_t worked_in_last(std::int64_t steps) const {
    return std::distance(worked_.lower_bound(-steps), worked_.end());
  }

  [[nodiscard]] bool can_work(std::int64_t step) const {
    return std::ranges::any_of(draft_.data.edges, [&](const Edge& edge) {
      const std::int64_t position = draft_.position(edge.slot);
      return edge.resource == quota_.resource && position >= start(step) && position < start(step + 1) &&
             rules::has_tag(draft_.data.slots[edge.slot], quota_.tag);
    });
  }

  // Limits how many of the first so many open steps are worked.
  void limit(std::int64_t steps, std::int64_t least, std::optional<std::int64_t> most) const {
    Quota quota = quota_;
    quota.from = start_;
    quota.to = std::min(start(steps) - 1, last_);
    quota.min = static_cast<int>(std::clamp<std::int64_t>(least, 0, steps));
    if (most && *most < steps) quota.max = static_cast<int>(std::max<std::int64_t>(*most, quota.min));
    if (steps > 0 && (quota.min > 0 || quota.max)) draft_.data.quotas.push_back(quota);
  }

  // Forbids working any of the first so many open steps, which is one unit missed however many are worked.
  void keep_free(std::int64_t steps) const {
    Quota quota = quota_;
    quota.from = start_;
    quota.to = std::min(start(steps) - 1, last_);
    quota.step = steps * length_;
    quota.max = 0;
    draft_.data.quotas.push_back(quota);
  }

 private:
  Draft& draft_;
  Quota quota_;
  std::int64_t length_;
  std::int64_t last_;
  std::int64_t start_;
  std::int64_t known_;
  std::int64_t own_span_;
  std::set<std::int64_t> worked_;
};

void join_quota(Draft& draft, const Quota& quota, int resource) {
  const OwnSteps steps(draft, quota, quota.step.value_or(1), resource);
  const auto less = [&](std::int64_t used) {
    return quota.max ? std::optional(*quota.max - used) : std::nullopt;
  };
  if (!quota.window) {
    const std::int64_t used = steps.worked_in_last(steps.past_of_span());
    return steps.limit(steps.open_count(), quota.min - used, less(used));
  }
  if (steps.open_count() == 0) return;
  Quota& rest = draft.data.quotas.emplace_back(quota);
  rest.resource = resource;
  rest.from = steps.start(0);
  for (std::int64_t back = std::min(*quota.window - 1, steps.known_count()); back > 0; --back) {
    const std::int64_t used = steps.worked_in_last(back);
    const bool fits = *quota.window - back <= steps.open_count();
    steps.limit(std::min(*quota.window - back, steps.open_count()), fits ? quota.min - used : 0, less(used));
    if (!fits) break;
  }
}

// A run that has lasted so many steps at the boundary.
void continue_run(const RunLength& run, const OwnSteps& steps, std::int64_t length) {
  // Each window of one step more than the maximum must hold a step outside the run. The window that reaches
  // furthest back says most, but a wish is charged for each.
  for (std::int64_t back = std::min<std::int64_t>(length, run.max.value_or(0)); back > 0; --back) {
    const std::int64_t ahead = run.max.value_or(0) + 1 - back;
    if (ahead > steps.open_count()) break;
    run.off ? steps.limit(ahead, 1, {}) : steps.limit(ahead, 0, ahead - 1);
    if (!run.cost) break;
  }
  if (length == steps.known_count()) return;  // it may have begun earlier still
  const std::int64_t lacking = std::min(run.min - length, steps.open_count());
  if (run.off) {
    for (std::int64_t ahead = lacking; ahead > 0 && (run.cost || ahead == lacking); --ahead)
      steps.keep_free(ahead);
    return;
  }
  std::int64_t possible = 0;  // someone who has fallen ill cannot finish a run
  while (possible < lacking && steps.can_work(possible)) ++possible;
  steps.limit(possible, possible, {});
}

// Time off that begins at the boundary would touch the first step, and so have no minimum. For each length
// that is too short, the steps of that length are therefore taken as one, and the step after them as a
// second. Working only the second is then a run of one, which a minimum of two forbids.
void guard_first_time_off(Draft& draft, const RunLength& run, const OwnSteps& steps) {
  for (std::int64_t length = 1; length < std::min<std::int64_t>(run.min, steps.open_count()); ++length) {
    const std::int64_t end = steps.start(length + 1);
    RunLength guard{
        .tag = fmt::format("{} (first {} days)", run.tag.empty() ? "any" : run.tag, end - draft.position(0)),
        .min = 2,
        .resource = run.resource,
        .step = length * run.step,
        .from = steps.start(0),
        .to = steps.start(3 * length) - 1};
    if (run.cost) guard.cost = *run.cost * static_cast<double>(run.min - length);
    for (std::size_t slot = 0; slot < draft.data.slots.size() && draft.position(slot) < end; ++slot) {
      if (rules::has_tag(draft.data.slots[slot], run.tag)) add_tag(draft.data.slots[slot], guard.tag);
    }
    draft.data.runs.push_back(std::move(guard));
  }
}

void join_run(Draft& draft, RunLength run, int resource) {
  const OwnSteps steps(draft, run, run.step, resource);
  if (steps.open_count() == 0) return;
  std::int64_t length = 0;
  while (length < steps.known_count() && steps.worked(-1 - length) != run.off) ++length;
  const bool follows_other = length == 0 && steps.known_count() > 0;
  run.resource = resource;
  // With the step before it in the span, a run of work that begins at the boundary has its minimum.
  run.from = steps.start(follows_other && !run.off ? -1 : 0);
  draft.data.runs.push_back(run);
  if (length > 0) continue_run(run, steps, length);
  if (follows_other && run.off) guard_first_time_off(draft, run, steps);
}

// Calls `join` for each resource that the rule concerns and that has not left. A rule that begins after the
// boundary is kept as it is.
template <class StepRule, class Join>
void join_each(Draft& draft, const StepRule& rule, std::vector<StepRule>& list, Join join) {
  const int staying = static_cast<int>(draft.data.resources.size()) - draft.past.leavers;
  const bool is_later = rule.from > draft.past.open_from.value_or(draft.position(0));
  for (int r = rule.resource.value_or(0); r <= rule.resource.value_or(staying) && r < staying; ++r) {
    if (is_later) {
      list.emplace_back(rule).resource = r;
    } else {
      join(draft, rule, r);
    }
  }
}

}  // namespace

void join_steps_to_past(Draft& draft) {
  InstanceData& data = draft.data;
  const Past& past = draft.past;
  if (data.slots.empty() || data.cyclic || (!past.begins && !past.open_from && past.leavers == 0)) return;
  for (const Quota& quota : std::exchange(data.quotas, {}))
    quota.step ? join_each(draft, quota, data.quotas, join_quota) : data.quotas.push_back(quota);
  for (const RunLength& run : std::exchange(data.runs, {})) join_each(draft, run, data.runs, join_run);
}

}  // namespace distmatch::job
