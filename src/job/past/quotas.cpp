// Quotas that reach back into the past. What was served there is known, so each quota leaves one for the open
// slots of each resource, less what that resource has served. A window of W positions leaves up to W - 1.
#include <algorithm>
#include <utility>

#include "job/draft.hpp"
#include "rules/rule.hpp"

namespace distmatch::job {
namespace {

class Boundary {
 public:
  explicit Boundary(Draft& draft)
      : draft_(draft),
        data_(draft.data),
        first_(draft.position(0)),
        last_(draft.position(data_.slots.size() - 1)),
        open_(draft.past.open_from.value_or(first_)),
        served_(data_.resources.size()) {
    for (const Duty& duty : draft.past.duties) served_[duty.resource].push_back(&duty.slot);
  }

  void join() {
    for (const Quota& quota : std::exchange(data_.quotas, {})) {
      if (quota.step) data_.quotas.push_back(quota);  // steps.cpp joins these
      if (quota.step || (quota.to.value_or(last_) < open_ && draft_.past.open_from)) continue;
      quota.window ? join_windows(quota) : join_span(quota);
    }
  }

 private:
  struct Limits {
    int min = 0;
    std::optional<int> max;

    bool operator==(const Limits&) const = default;
  };

  static std::int64_t amount(const Quota& quota, const Slot& slot) {
    if (!rules::has_tag(slot, quota.tag)) return 0;
    return quota.points ? slot.points : 1;
  }

  [[nodiscard]] std::int64_t served(const Quota& quota, int resource, std::int64_t from,
                                    std::int64_t to) const {
    std::int64_t sum = 0;
    for (const Slot* slot : served_[resource])
      sum += slot->position >= from && slot->position <= to ? amount(quota, *slot) : 0;
    return sum;
  }

  // The most that the open slots up to there can add.
  [[nodiscard]] std::int64_t room(const Quota& quota, std::int64_t to) const {
    std::int64_t sum = 0;
    for (std::size_t slot = 0; slot < data_.slots.size() && draft_.position(slot) <= to; ++slot)
      sum += draft_.position(slot) >= open_ ? amount(quota, data_.slots[slot]) : 0;
    return sum;
  }

  static Limits less(const Quota& quota, std::int64_t used) {
    const auto left = [&](int bound) { return static_cast<int>(std::max<std::int64_t>(bound - used, 0)); };
    return {left(quota.min), quota.max ? std::optional(left(*quota.max)) : std::nullopt};
  }

  // One quota if `limits_of` gives the same for all whom it concerns, and else one each.
  template <class LimitsOf>
  void add(Quota quota, LimitsOf limits_of) {
    constexpr std::size_t most_quotas = 1'000'000;
    const int count = static_cast<int>(data_.resources.size());
    const int first = quota.resource.value_or(0);
    std::vector<Limits> all;
    for (int r = first; r <= quota.resource.value_or(count - 1); ++r) {
      all.push_back(limits_of(r));
      if (r >= count - draft_.past.leavers) all.back().min = 0;
    }
    const bool alike = std::ranges::all_of(all, [&](const Limits& bounds) { return bounds == all[0]; });
    for (int i = 0; i < std::ssize(all) && (i == 0 || !alike); ++i) {
      if (!alike) quota.resource = first + i;
      quota.min = all[i].min;
      quota.max = all[i].max;
      if (quota.min > 0 || quota.max) data_.quotas.push_back(quota);
    }
    if (data_.quotas.size() > most_quotas)
      throw Error(fmt::format("what was served before makes more than {} quotas", most_quotas));
  }

  // An earlier rota counts only towards a span that is stated to begin in it.
  void join_span(const Quota& quota) {
    const std::int64_t from = quota.from.value_or(first_);
    const std::int64_t to = quota.to.value_or(last_);
    const bool is_settled = !quota.cost && from < open_ && first_ < open_;
    const std::int64_t open_room = is_settled ? room(quota, to) : 0;
    add(quota, [&](int r) {
      Limits bounds = less(quota, served(quota, r, from, std::min(to, first_ - 1)));
      if (!is_settled) return bounds;
      const std::int64_t settled = served(quota, r, std::max(from, first_), to);
      bounds.min = static_cast<int>(std::min<std::int64_t>(bounds.min, settled + open_room));
      if (bounds.max) bounds.max = std::max(*bounds.max, static_cast<int>(settled));
      return bounds;
    });
  }

  void join_windows(const Quota& quota) {
    const std::int64_t window = quota.window.value_or(1);
    const std::int64_t to = quota.to.value_or(last_);
    Quota rest = quota;
    if (draft_.past.open_from || (quota.from && draft_.past.begins && to >= open_))
      rest.from = std::max(quota.from.value_or(open_), open_);
    add(rest, [&](int) { return less(quota, 0); });
    const std::int64_t known = draft_.past.begins.value_or(first_);
    // A wish charges for each window, also for those that begin before anything is known.
    const std::int64_t earliest = quota.cost && draft_.past.begins ? open_ - window : known;
    const std::int64_t first = std::max({open_ - window + 1, quota.from.value_or(earliest), earliest});
    constexpr std::int64_t most_windows = 100'000;
    if (open_ - first > most_windows)
      throw Error(fmt::format("a window may reach back {} positions at most", most_windows));
    for (std::int64_t start = first; start < open_ && to >= open_; ++start) {
      const bool fits = start + window - 1 <= to;
      if (!fits && start > first) break;
      Quota part = quota;
      part.window.reset();
      part.from = open_;
      part.to = std::min(start + window - 1, to);
      const std::int64_t open_room = quota.min > 0 && fits && start >= known ? room(quota, *part.to) : 0;
      add(part, [&](int r) {
        const std::int64_t used = served(quota, r, start, open_);
        Limits bounds = less(quota, used);
        const bool is_new = start < first_ && served_[r].empty();
        bounds.min = is_new ? 0 : static_cast<int>(std::min<std::int64_t>(bounds.min, open_room));
        // A hard maximum says nothing that the next window's does not, unless a duty lies between them.
        const bool is_last = start + window > to;
        if (quota.cost ? used == 0 && start < known
                       : used == (is_last ? 0 : served(quota, r, start + 1, open_)))
          bounds.max.reset();
        return bounds;
      });
    }
  }

  const Draft& draft_;
  InstanceData& data_;
  std::int64_t first_;
  std::int64_t last_;
  std::int64_t open_;
  std::vector<std::vector<const Slot*>> served_;  // by resource
};

}  // namespace

void join_quotas_to_past(Draft& draft) {
  const Past& past = draft.past;
  if (!draft.data.slots.empty() && (past.begins || past.open_from || past.leavers > 0))
    Boundary(draft).join();
}

}  // namespace distmatch::job
