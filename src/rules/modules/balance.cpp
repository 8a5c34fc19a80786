// With `balance`, the first aim is the least unevenness. That is the sum of (points - target)^2 over the
// resources, once for all slots and again for each of `balance_tags`.
//
// Let P be a resource's points and s its share. Let S be the sum of the shares, and T that of the carried
// points and of all that the slots' demands ask for, filled or not. The target is T s / S, so S times the
// resource's term is S P^2 - 2 T s P plus a constant. It depends on P alone, and is lowered to a curve.
#include <cmath>
#include <numeric>

#include "distmatch/error.hpp"
#include "model/staffing.hpp"
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

// The tags that are shared out. The empty one comes first, and stands for all slots.
std::vector<std::string> measures_of(const InstanceData& data) {
  std::vector<std::string> tags = {""};
  tags.insert(tags.end(), data.balance_tags.begin(), data.balance_tags.end());
  return tags;
}

int carried_by(const Resource& resource, const std::string& tag) {
  if (tag.empty()) return resource.carried;
  const auto found = resource.carried_tags.find(tag);
  return found == resource.carried_tags.end() ? 0 : found->second;
}

std::int64_t total_share(const InstanceData& data) {
  std::int64_t total = 0;
  for (const Resource& resource : data.resources) total += resource.share;
  return total;
}

// The total if each slot has so many resources. If a slot needs more than there are, no assignment is valid,
// and its number is cut only to keep the total small.
template <class Staff>
std::int64_t total_points(const InstanceData& data, const std::string& tag, Staff staff_of) {
  std::int64_t total = 0;
  for (const Resource& resource : data.resources) total += carried_by(resource, tag);
  for (const Slot& slot : data.slots) {
    const bool is_hopeless = fewest_at(data, slot) > std::ssize(data.resources);
    if (has_tag(slot, tag))
      total += slot.points * (is_hopeless ? std::ssize(data.resources) : staff_of(slot));
  }
  return total;
}

bool has_fixed_totals(const InstanceData& data) {
  return std::ranges::all_of(data.slots, [&](const Slot& slot) { return has_fixed_staff(data, slot); });
}

// The check's sum of (points - target)^2 for one tag, or for all slots. Each difference is multiplied by
// `shares`, the sum of the shares once they are divided by `divisor`, so that it is a whole number.
__int128 squared_differences(const Review& review, const std::string& tag, int divisor, __int128 shares) {
  const InstanceData& data = review.data;
  std::vector<std::int64_t> points;
  __int128 total = 0;
  for (int slot = 0; slot < review.slot_count(); ++slot)
    total +=
        review.is_tagged(slot, tag) ? std::int64_t{data.slots[slot].points} * data.slots[slot].demand : 0;
  for (int r = 0; r < review.resource_count(); ++r) {
    const Resource& resource = data.resources[r];
    std::int64_t own = tag.empty() ? resource.carried : 0;
    if (resource.carried_tags.contains(tag)) own += resource.carried_tags.at(tag);
    total += own;
    for (const int slot : review.slots_of[r])
      own += review.is_tagged(slot, tag) ? data.slots[slot].points : 0;
    points.push_back(own);
  }
  __int128 sum = 0;
  for (int r = 0; r < review.resource_count(); ++r) {
    const __int128 difference = shares * points[r] - total * (data.resources[r].share / divisor);
    sum += difference * difference;
  }
  return sum;
}

struct BalanceRule : Rule {
  BalanceRule() : Rule("balance", "load") {}

  [[nodiscard]] bool is_used(const InstanceData& data) const override { return data.balance; }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back({"balance", Field::Kind::flag, &data.balance});
    out.push_back(Field::list("balance_tags", data.balance_tags, [](std::string& tag) {
      return Field{"", Field::Kind::text, &tag, {}, 0, true};
    }));
  }

  void resource_fields(Resource& resource, Fields& out) const override {
    out.push_back({"share", Field::Kind::whole, &resource.share, {1, limits::points}, 1});
    out.push_back({"carried", Field::Kind::whole, &resource.carried});
    out.push_back({"carried_tags", Field::Kind::counts, &resource.carried_tags});
  }

  void validate(const Instance& /*instance*/, InstanceData& data) const override {
    constexpr double largest_curves = 0x1p50;  // in all, so that doubles hold every value exactly
    if (data.balance && !data.perfect) throw Error("balance: needs perfect");
    if (!data.balance && !data.balance_tags.empty()) throw Error("balance_tags: needs balance");
    for (auto tag = data.balance_tags.begin(); tag != data.balance_tags.end(); ++tag) {
      if (std::find(data.balance_tags.begin(), tag, *tag) != tag)
        refuse("balance_tags", tag - data.balance_tags.begin(), "", quote(*tag) + " is repeated");
    }
    if (!data.balance || data.resources.empty()) return;
    const int first = data.resources.front().share;
    const bool equal =
        has_fixed_totals(data) &&
        std::ranges::count(data.resources, first, &Resource::share) == std::ssize(data.resources);
    const auto most_staff = [&](const Slot& slot) {
      return std::max<std::int64_t>(slot.demand,
                                    std::min<std::int64_t>(most_at(slot), std::ssize(data.resources)));
    };
    double size = 0;
    for (const std::string& tag : measures_of(data))
      size += std::pow(static_cast<double>(total_points(data, tag, most_staff)), 2);
    if (size * (equal ? 1 : static_cast<double>(total_share(data))) > largest_curves) {
      throw Error("balance: the points and shares are too large to compare exactly; use smaller units");
    }
  }

  void check(Review& review) const override {
    const InstanceData& data = review.data;
    if (!data.balance) return;
    // Shares are taken in lowest terms, which keeps the sums small.
    int divisor = 0;
    for (const Resource& resource : data.resources) divisor = std::gcd(divisor, resource.share);
    __int128 shares = 0;
    for (const Resource& resource : data.resources) shares += resource.share / divisor;
    __int128 sum = 0;
    if (review.minimums && review.findings.broken.empty()) {
      sum = squared_differences(review, "", divisor, shares);
      for (const std::string& tag : data.balance_tags)
        sum += squared_differences(review, tag, divisor, shares);
    }
    review.findings.unevenness = sum;
    review.findings.unevenness_unit = std::max(static_cast<long double>(shares * shares), 1.0L);
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    if (!data.balance || data.resources.empty()) return;
    const std::int64_t shares = total_share(data);
    // With fixed totals, the same linear term for all adds a constant, so each share can count from the
    // first.
    const int first = has_fixed_totals(data) ? data.resources.front().share : 0;
    std::vector<Limit> curves;
    std::vector<__int128> linears;
    std::int64_t divisor = shares;
    for (const std::string& tag : measures_of(data)) {
      const int set = constraints.set_of(slots_tagged(data, tag, true));
      const std::int64_t total = total_points(data, tag, [](const Slot& slot) { return slot.demand; });
      for (int r = 0; r < instance.resource_count(); ++r) {
        const Resource& resource = data.resources[r];
        const __int128 linear =
            2 * (__int128{shares} * carried_by(resource, tag) - __int128{total} * (resource.share - first));
        divisor = std::gcd(divisor, static_cast<std::int64_t>(linear % shares));
        linears.push_back(linear);
        curves.push_back({.rule = this, .slots = set, .resource = r});
      }
    }
    for (std::size_t i = 0; i < curves.size(); ++i) {
      curves[i].curve = {shares / divisor, static_cast<std::int64_t>(linears[i] / divisor)};
      constraints.add(std::move(curves[i]));
    }
  }
};

}  // namespace

const Rule& balance() { return only_instance<BalanceRule>(); }

}  // namespace distmatch::rules
