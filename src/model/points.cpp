#include "model/points.hpp"

#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "distmatch/error.hpp"

namespace distmatch {
namespace {

constexpr std::int64_t hundredths_a_point = 100;

// Calls `visit(value, limit)` for everything that the data holds in points.
template <class Visit>
void for_each_in_points(InstanceData& data, Visit visit) {
  for (Slot& slot : data.slots) visit(slot.points, limits::points);
  for (Resource& resource : data.resources) {
    visit(resource.carried, limits::count);
    for (auto& [tag, carried] : resource.carried_tags) visit(carried, limits::count);
  }
  for (Quota& quota : data.quotas) {
    if (quota.points) visit(quota.min, limits::count);
    if (quota.points && quota.max) visit(*quota.max, limits::count);
  }
}

void require_within(double points, int most, std::int64_t scale) {
  const double most_shown = most / static_cast<double>(scale);
  if (points >= 0 && points <= most_shown) return;
  const std::string steps =
      scale > 1 ? fmt::format(" when they count in steps of {}", 1 / static_cast<double>(scale)) : "";
  throw Error(fmt::format("points must be from 0 to {}{}, not {}", most_shown, steps, points));
}

void raise_scale(InstanceData& data, int scale) {
  const int factor = scale / data.point_scale;
  for_each_in_points(data, [&](int value, int limit) {
    require_within(value / static_cast<double>(data.point_scale), limit, scale);
  });
  for_each_in_points(data, [&](int& value, int) { value *= factor; });
  // A wish costs so much for each unit missed, and the units have just become smaller.
  for (Quota& quota : data.quotas) {
    if (quota.points && quota.cost) *quota.cost /= factor;
  }
  data.point_scale = scale;
}

}  // namespace

bool has_two_decimals(double points) {
  constexpr double tolerance = 1e-4;  // in hundredths; above the error of a double at the largest value
  const double hundredths = points * hundredths_a_point;
  return std::abs(hundredths - std::round(hundredths)) <= tolerance;
}

int to_points(InstanceData& data, double points, int most) {
  require_within(points, most, data.point_scale);
  if (!has_two_decimals(points))
    throw Error(fmt::format("points may have two decimals at most, not {}", points));
  const std::int64_t hundredths = std::llround(points * hundredths_a_point);
  const std::int64_t denominator = hundredths_a_point / std::gcd(hundredths, hundredths_a_point);
  const std::int64_t scale = std::lcm(denominator, data.point_scale);
  require_within(points, most, scale);
  if (scale > limits::count) throw Error("point_scale is too large for points with decimals");
  if (scale != data.point_scale) raise_scale(data, static_cast<int>(scale));
  return static_cast<int>(hundredths * scale / hundredths_a_point);
}

}  // namespace distmatch
