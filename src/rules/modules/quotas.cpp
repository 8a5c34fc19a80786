// `quotas` limit how many slots with a tag, or how many points, a resource takes within a span of positions,
// or within every window of that span. Windows that hold the same slots are lowered to one limit, so the cost
// depends on the number of slots and not on the gaps between them. With `step`, a quota counts the steps that
// a resource works instead, as rules/steps.hpp describes.
#include <map>
#include <numeric>
#include <ranges>
#include <set>
#include <tuple>

#include "base/text.hpp"
#include "rules/rule.hpp"
#include "rules/steps.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

// The first positions of a quota's windows, for the lowering. The check works them out for itself.
struct Starts {
  std::int64_t first;
  std::int64_t last;
  std::int64_t length;
  bool whole;  // false if the span is shorter than a window, where `min` does not hold
  bool wraps;
};

Starts starts_of(const Quota& quota, const Instance& instance) {
  const bool empty = instance.slot_count() == 0;
  const std::int64_t first = quota.from.value_or(empty ? 0 : instance.position(0));
  const std::int64_t last = quota.to.value_or(empty ? 0 : instance.position(instance.slot_count() - 1));
  const std::int64_t span = std::max<std::int64_t>(last - first + 1, 0);
  if (quota.window && instance.data().cyclic) return {0, instance.period() - 1, *quota.window, true, true};
  if (quota.window && *quota.window <= span)
    return {first, last - *quota.window + 1, *quota.window, true, false};
  return {first, first, span, !quota.window, false};
}

// A bare count or limit of the quota.
std::string number(const Wording& words, const Quota& quota, std::int64_t count) {
  return quota.points ? words.points(count) : std::to_string(count);
}

// For example "3 duties tagged "night"", or "7.5 points".
Message amount(const Wording& words, const Quota& quota, std::int64_t count) {
  if (quota.step) {
    return say("{} with a {}{}", count_of_steps(words, *quota.step, count), words.duty(),
               quota.tag.empty() ? "" : " tagged " + quote(quota.tag));
  }
  const char* const unit = count == words.data().point_scale ? " point" : " points";
  return (quota.points ? words.points(count) + unit : words.duties(count)) +
         (quota.tag.empty() ? "" : " tagged " + quote(quota.tag));
}

Message span_of(const Wording& words, const Quota& quota) {
  return (quota.window ? " in any " + count_of_steps(words, quota.step.value_or(1), *quota.window) : "") +
         (quota.from ? " from " + words.position(*quota.from) : "") +
         (quota.to ? " to " + words.position(*quota.to) : "");
}

Message quota_name(const Wording& words, const Quota& quota) {
  const std::string tag = quota.tag.empty() ? "" : " for " + quote(quota.tag);
  return say("the {quota}{}{}{}{}",
             quota.points ? " of points"
             : quota.step ? " of periods worked"
                          : "",
             quota.resource ? " of " + words.resource(*quota.resource) : "", tag, span_of(words, quota));
}

// Checks one quota. The limits hold in every run of `window` positions within the quota's span, or without a
// window in the span itself. A span that is shorter than the window is one run, in which only `max` holds.
class QuotaCheck {
 public:
  QuotaCheck(Review& review, int entry)
      : review_(review),
        entry_(entry),
        quota_(review.data.quotas[entry]),
        wraps_(review.data.cyclic && quota_.window) {
    const bool has_positions = review.place.empty() && review.slot_count() > 0;
    const std::int64_t from = quota_.from.value_or(has_positions ? review.position(0) : 0);
    const std::int64_t end = std::max(from, quota_.to.value_or(review.last_position()) + 1);
    const std::int64_t window = quota_.window.value_or(end - from);
    // On a cycle a run starts at every position, and so is never cut short.
    length_ = wraps_ ? window : std::min(window, end - from);
    first_run_ = wraps_ ? 0 : from;
    end_of_runs_ = wraps_ ? review.period() : end - length_ + 1;
    least_ = review.minimums && length_ == window ? quota_.min : 0;
  }

  // Follows the count as the run slides along. It changes only where a slot enters the run or leaves it.
  void check(int resource) {
    std::map<std::int64_t, std::int64_t> change = {{first_run_, 0}, {end_of_runs_, 0}};
    for (const int slot : review_.slots_of[resource]) {
      const int weight = quota_.points ? review_.data.slots[slot].points : 1;
      if (weight == 0 || !review_.is_tagged(slot, quota_.tag)) continue;
      for (int round = 0; round < (wraps_ ? 2 : 1); ++round) {
        const std::int64_t at = review_.position(slot) + round * review_.period();
        change[std::clamp(at - length_ + 1, first_run_, end_of_runs_)] += weight;
        change[std::clamp(at + 1, first_run_, end_of_runs_)] -= weight;
      }
    }
    std::int64_t count = 0;
    for (auto at = change.begin(), next = at; at->first < end_of_runs_; at = next) {
      count += at->second;
      const bool over = count > quota_.max.value_or(count);
      // Runs with too many are reported together only if they hold the same slots.
      for (next = std::next(at); !over && next->second == 0 && next->first < end_of_runs_;) ++next;
      if (over || count < least_) report(resource, count, at->first, next->first - at->first);
    }
  }

 private:
  // There are so many `runs` with this count, and the first of them begins at `start`.
  void report(int resource, std::int64_t count, std::int64_t start, std::int64_t runs) {
    const Wording& words = review_.words;
    const bool over = count > quota_.max.value_or(count);
    const int limit = over ? quota_.max.value_or(0) : quota_.min;
    // If the runs hold too many, the finding names the positions that they share, and else the first run.
    std::pair span = {over ? start + std::min(runs, length_) - 1 : start, start + length_ - 1};
    if (wraps_) span = {span.first % review_.period(), span.second % review_.period()};
    const auto sentence = [&] {
      const Message where =
          quota_.window ? say(" from {} to {}", words.position(span.first), words.position(span.second))
                        : span_of(words, quota_);
      return say("{} has {}{}, but the {} is at {} {}{}.", words.resource(resource),
                 amount(words, quota_, count), where, quota_.cost ? "wish" : as_term("quota"),
                 over ? "most" : "least", number(words, quota_, limit),
                 quota_.window ? " in " + words.span(*quota_.window) : "");
    };
    review_.report({.rule = "quotas",
                    .entry = entry_,
                    .resource = resource,
                    .span = span,
                    .amount = count,
                    .cost = quota_.cost,
                    .units = quota_.cost ? std::abs(count - limit) * runs : 0},
                   sentence);
  }

  Review& review_;
  int entry_;
  const Quota& quota_;
  bool wraps_;
  std::int64_t length_;     // of each run
  std::int64_t first_run_;  // Runs start at each position from this one to just before the next.
  std::int64_t end_of_runs_;
  int least_;
};

void check_step_quota(Review& review, int entry, int resource) {
  const Wording& words = review.words;
  const Quota& quota = review.data.quotas[entry];
  const Review::Steps steps =
      review.steps_worked(resource, quota.tag, quota.step.value_or(1), quota.from, quota.to);
  const auto all = std::ssize(steps.worked);
  const std::int64_t length = std::min<std::int64_t>(quota.window.value_or(all), all);
  const int least = review.minimums && length == quota.window.value_or(all) ? quota.min : 0;
  const std::int64_t last_start = review.data.cyclic && quota.window ? all - 1 : all - length;
  std::int64_t count = std::count(steps.worked.begin(), steps.worked.begin() + length, true);
  for (std::int64_t start = 0; start <= last_start; ++start) {
    if (start > 0)
      count += (steps.worked[(start + length - 1) % all] ? 1 : 0) - (steps.worked[start - 1] ? 1 : 0);
    const bool over = count > quota.max.value_or(count);
    if (!over && count >= least) continue;
    const int limit = over ? quota.max.value_or(0) : least;
    const std::pair span = steps.span(start, length);
    review.report({.rule = "quotas",
                   .entry = entry,
                   .resource = resource,
                   .span = span,
                   .amount = count,
                   .cost = quota.cost,
                   .units = std::abs(count - limit)},
                  [&] {
                    return say("{} has {} from {} to {}, but the {} is at {} {}.", words.resource(resource),
                               amount(words, quota, count), words.position(span.first),
                               words.position(span.second), quota.cost ? "wish" : as_term("quota"),
                               over ? "most" : "least", limit);
                  });
  }
}

StepFields step_fields(const Quota& quota) {
  return {quota.tag, quota.step.value_or(1), quota.from, quota.to, quota.resource};
}

void lower_step_quota(const Quota& quota, bool cyclic, StepSums sums) {
  const int most = quota.max.value_or(Limit::none);
  if (!quota.window || *quota.window > sums.count())
    return sums.limit_window(0, sums.count(), quota.window ? 0 : quota.min, most);
  const int length = static_cast<int>(*quota.window);
  const int windows = cyclic ? sums.count() : sums.count() - length + 1;
  require_few_entries(std::int64_t{windows} * length);
  for (int first = 0; first < windows; ++first) sums.limit_window(first, length, quota.min, most);
}

// `tagged` has the slots that count, in order.
void lower_quota(const Instance& instance, const Quota& quota, const Terms& tagged, Limit limit,
                 Constraints& constraints) {
  const Starts starts = starts_of(quota, instance);
  if (!starts.whole) limit.least = 0;
  const auto count = std::ssize(tagged);
  const auto end = starts.wraps ? 2 * count : count;
  const auto position = [&](std::ptrdiff_t i) {
    return instance.position(tagged[i % count].index) + (i < count ? 0 : instance.period());
  };
  const auto first_from = [&](std::int64_t at) {
    return *std::ranges::partition_point(std::views::iota(std::ptrdiff_t{0}, end),
                                         [&](auto i) { return position(i) < at; });
  };
  std::ptrdiff_t covered = -1;  // the end of the last window that became a limit
  for (std::int64_t start = starts.first, next = 0; start <= starts.last; start = next) {
    const std::ptrdiff_t from = first_from(start);
    const std::ptrdiff_t to = first_from(start + starts.length);
    next = std::min({starts.last + 1, from < to ? position(from) + 1 : starts.last + 1,
                     to < end ? position(to) - starts.length + 1 : starts.last + 1});
    // A hard maximum says nothing more on a part of another window.
    const bool grows = next <= starts.last && first_from(next) == from;
    if (limit.least == 0 && !limit.cost && (grows || to <= covered)) continue;
    covered = to;
    Terms members;
    for (auto i = from; i < to; ++i) members.push_back(tagged[i % count]);
    std::ranges::sort(members);
    const auto total = std::accumulate(members.begin(), members.end(), 0,
                                       [](int sum, Term term) { return sum + term.times; });
    if (limit.least == 0 && total <= limit.most) continue;
    limit.slots = constraints.set_of(members);
    limit.copies = next - start;
    constraints.add(limit);
  }
}

// The entry itself, and the quotas that say the same about other spans, as those for each week do.
std::vector<int> quotas_like(const InstanceData& data, int entry, bool upper) {
  const auto gist = [upper](const Quota& quota) {
    return std::tuple(quota.tag, upper ? quota.max : quota.min, quota.resource, quota.window, quota.points,
                      quota.cost, quota.from || quota.to, quota.step);
  };
  std::vector<int> alike;
  for (int other = 0; other < std::ssize(data.quotas); ++other) {
    if (gist(data.quotas[other]) == gist(data.quotas[entry])) alike.push_back(other);
  }
  return alike;
}

Message name_of_quotas(const Blame& blame, const std::vector<int>& entries) {
  Quota quota = blame.instance.data().quotas[entries[0]];
  if (entries.size() == 1 || (!quota.from && !quota.to)) return quota_name(blame.words, quota);
  quota.from = quota.to = std::nullopt;
  return quota_name(blame.words, quota) + " in each period";
}

Easing quota_easing(const Blame& blame, const std::vector<int>& entries, bool upper) {
  const InstanceData& data = blame.instance.data();
  const Quota& quota = data.quotas[entries[0]];
  const int value = upper ? quota.max.value_or(0) : quota.min;
  int total = 0;
  for (const Slot& slot : data.slots) total += quota.points ? slot.points : 1;
  const auto eased = [=](std::int64_t by) { return static_cast<int>(upper ? value + by : value - by); };
  return {upper ? std::max(total - value, 1) : value,
          [=](InstanceData& changed, std::int64_t by) {
            for (const int entry : entries) {
              if (upper) changed.quotas[entry].max = eased(by);
              if (!upper) changed.quotas[entry].min = eased(by);
            }
          },
          [=, &blame, &quota](std::int64_t by) {
            return say("{} is at {} {} instead of {}", name_of_quotas(blame, entries),
                       upper ? "most" : "least", number(blame.words, quota, eased(by)),
                       number(blame.words, quota, value));
          }};
}

struct QuotasRule : Rule {
  QuotasRule() : Rule("quotas", "quota") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return !data.quotas.empty(); }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back(Field::list("quotas", data.quotas, [](Quota& quota) {
      using enum Field::Kind;
      return Field{
          "", record,
          Fields{{"tag", text, &quota.tag},
                 {"min", whole, &quota.min},
                 {"max", whole, &quota.max, {quota.min}},
                 {"resource", resource, &quota.resource},
                 {"from", whole, &quota.from, {-limits::position, limits::position}},
                 {"to", whole, &quota.to, {quota.from.value_or(-limits::position), limits::position}},
                 {"window", whole, &quota.window, {1, limits::position}},
                 {"points", flag, &quota.points},
                 {"cost", cost, &quota.cost},
                 {"step", whole, &quota.step, {1, limits::position}}}};
    }));
  }

  void validate(const Instance& instance, InstanceData& data) const override {
    for (std::size_t i = 0; i < data.quotas.size(); ++i) {
      const Quota& quota = data.quotas[i];
      if (quota.step) {
        if (quota.points) refuse(name, i, "step", "cannot go with points");
        const int steps = validate_steps(instance, step_fields(quota), name, i);
        if (data.cyclic && quota.window > steps)
          refuse(name, i, "window", say("must be at most the {} of the cycle", counted(steps, "step")));
        continue;
      }
      if (data.cyclic && (quota.from || quota.to))
        refuse(name, i, quota.from ? "from" : "to", "cannot be used with cyclic");
      if (data.cyclic && quota.window > instance.period()) {
        refuse(name, i, "window",
               say("must be at most the period, {}, not {}", instance.period(), quota.window.value_or(0)));
      }
      const Starts starts = starts_of(quota, instance);
      if (quota.cost && starts.last - starts.first > limits::count) {
        refuse(name, i, "window", say("a wish may have at most {} windows", limits::count));
      }
    }
  }

  void check(Review& review) const override {
    for (int entry = 0; entry < std::ssize(review.data.quotas); ++entry) {
      const std::optional<int> only = review.data.quotas[entry].resource;
      QuotaCheck quota(review, entry);
      for (int r = only.value_or(0); r <= only.value_or(review.resource_count() - 1); ++r)
        review.data.quotas[entry].step ? check_step_quota(review, entry, r) : quota.check(r);
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    std::map<std::pair<std::string_view, bool>, Terms> counted;
    StepLayouts layouts;
    for (int entry = 0; entry < std::ssize(data.quotas); ++entry) {
      const Quota& quota = data.quotas[entry];
      if (quota.step) {
        const Limit origin{.rule = this, .entry = entry, .cost = quota.cost};
        lower_step_quota(quota, data.cyclic, {instance, step_fields(quota), layouts, origin, constraints});
        continue;
      }
      const auto [tagged, is_new] = counted.try_emplace({quota.tag, quota.points});
      if (is_new) tagged->second = slots_tagged(data, quota.tag, quota.points);
      lower_quota(instance, quota, tagged->second,
                  {this, entry, 0, quota.resource.value_or(Limit::each), quota.min,
                   quota.max.value_or(Limit::none), quota.cost},
                  constraints);
    }
  }

  [[nodiscard]] Message phrase(const Wording& words, const Limit& limit, bool upper) const override {
    const Quota& quota = words.data().quotas[limit.entry];
    Message asked =
        say("{} {} {}{} (a {quota})", quota.step ? "have" : "take", upper ? "more than" : "at least",
            amount(words, quota, upper ? limit.most : limit.least), span_of(words, quota));
    if (limit.resource != Limit::of_team) return asked;
    if (quota.resource)
      return say("{} {} {}", words.resource(*quota.resource), upper ? "may not" : "must", asked);
    return (upper ? "nobody may " : "everybody must ") + asked;
  }

  [[nodiscard]] std::vector<Easings> easings(const Blame& blame) const override {
    Easings numbers;
    Easings wishes;
    std::set<std::pair<bool, std::vector<int>>> offered;
    for (const bool widely : {false, true}) {
      for (const bool upper : {false, true}) {
        for (const int entry : blame.entries(this, upper)) {
          const auto entries = widely ? quotas_like(blame.instance.data(), entry, upper) : std::vector{entry};
          if (!offered.emplace(upper, entries).second) continue;
          numbers.push_back(quota_easing(blame, entries, upper));
          wishes.push_back(as_wish(&InstanceData::quotas, entries, name_of_quotas(blame, entries)));
        }
      }
    }
    return {numbers, wishes};
  }
};

}  // namespace

const Rule& quotas() { return only_instance<QuotasRule>(); }

}  // namespace distmatch::rules
