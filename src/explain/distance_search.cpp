#include "explain/distance_search.hpp"

#include "explain/counting.hpp"
#include "explain/probe.hpp"
#include "model/limits.hpp"
#include "rules/rule.hpp"

namespace distmatch::explain {
namespace {

constexpr std::int64_t first_probe_steps = 2'000'000;
constexpr std::int64_t first_probe_passes = 30;
constexpr std::int64_t most_probe_steps = std::int64_t{1} << 58;

bool has_common_distance(const Resource& resource) { return !resource.distance; }

// One more than the farthest that two duties under the common distance can lie apart.
std::int64_t top_distance(const Instance& instance) {
  const InstanceData& data = instance.data();
  if (data.slots.empty() || std::ranges::none_of(data.resources, has_common_distance)) return 1;
  if (data.cyclic) return std::min(instance.period(), limits::position);
  std::int64_t first = instance.position(0);
  for (const Resource& resource : data.resources) {
    if (resource.distance || resource.history.empty()) continue;
    first = std::min(
        first, resource.history[std::max<std::ptrdiff_t>(std::ssize(resource.history) - data.per_window, 0)]);
  }
  return std::min(instance.position(instance.slot_count() - 1) - first + 1, limits::position);
}

// The largest common distance, up to `top`, that the ascending edges keep.
std::int64_t distance_kept(const Instance& instance, const std::vector<int>& edges, std::int64_t top) {
  const InstanceData& data = instance.data();
  std::vector<std::vector<std::int64_t>> duties(data.resources.size());
  std::vector<std::vector<int>> leaders(data.resources.size());
  const std::vector<int> leader = rules::leaders_of(data);
  for (const int e : edges) {
    duties[data.edges[e].resource].push_back(instance.position(data.edges[e].slot));
    leaders[data.edges[e].resource].push_back(leader[data.edges[e].slot]);
  }
  const std::ptrdiff_t most = data.per_window;
  for (std::size_t r = 0; r < duties.size(); ++r) {
    auto& line = duties[r];
    const auto& history = data.resources[r].history;
    line.insert(line.begin(), history.end() - std::min(std::ssize(history), most), history.end());
    leaders[r].insert(leaders[r].begin(), line.size() - leaders[r].size(), -1);
    const auto count = std::ssize(line);
    if (data.resources[r].distance || count <= most) continue;
    for (auto i = most; i < count + (data.cyclic ? most : 0); ++i) {
      if (leaders[r][i % count] >= 0 && leaders[r][i % count] == leaders[r][i - most]) continue;  // one block
      top = std::min(top, (i < count ? line[i] : line[i - count] + instance.period()) - line[i - most]);
    }
  }
  return top;
}

}  // namespace

Instance with_distance(const Instance& instance, std::int64_t distance) {
  if (instance.data().distance == distance) return instance;
  InstanceData data = instance.data();
  data.distance = distance;
  return Instance(std::move(data));
}

DistanceSearch::DistanceSearch(Instance instance, std::vector<int> start, Budget& budget)
    : instance_(std::move(instance)),
      budget_(budget),
      witness_(std::move(start)),
      top_(top_distance(instance_)),
      fails_(top_ + 1),
      steps_a_probe_(first_probe_steps + first_probe_passes * size_in_steps(instance_)) {
  if (requirements_of(rules::lower(instance_)).empty()) {
    adopt({});
    return;
  }
  if (!witness_.empty() && faults_of(with_distance(instance_, 1), pairs_of(instance_, witness_)).empty()) {
    adopt(witness_);
  }
  lower_ceiling();
}

void DistanceSearch::adopt(std::vector<int> edges) {
  std::ranges::sort(edges);
  works_ = distance_kept(instance_, edges, top_);
  witness_ = std::move(edges);
}

void DistanceSearch::learn(const Result& result) {
  if (result.status == Status::infeasible) fails_ = result.distance;
  if (is_valid(result.status)) adopt(edges_for(instance_, result.assignments));
}

// Doubling first, as the answer is mostly small beside the length of the line.
void DistanceSearch::lower_ceiling() {
  for (auto passes = works_; passes + 1 < fails_ && !budget_.exhausted();) {
    const auto distance = std::min(2 * passes + 1, passes + (fails_ - passes) / 2);
    const Instance trial = with_distance(instance_, distance);
    budget_.spend(size_in_steps(trial));
    (Counter(rules::lower(trial), budget_).find().empty() ? passes : fails_) = distance;
  }
}

void DistanceSearch::advance(std::optional<std::int64_t> steps) {
  Budget share(budget_, steps);
  while (!proven() && !share.exhausted()) {
    // The ceiling itself often works. A probe that stays undecided is taken to be too hard for now.
    auto too_hard = fails_;
    for (auto distance = fails_ - 1; distance > works_ && !share.exhausted();
         distance = works_ + (too_hard - works_) / 2) {
      Outcome outcome = probe(with_distance(instance_, distance), share, steps_a_probe_, witness_);
      if (outcome.status == Status::infeasible) fails_ = distance;
      if (is_valid(outcome.status)) {
        adopt(std::move(outcome.edges));
      } else {
        too_hard = distance;
      }
    }
    steps_a_probe_ = std::min(4 * steps_a_probe_, most_probe_steps);
  }
}

Message DistanceSearch::note() const {
  if (fails_ == 1) return "No distance has a valid assignment, not even 1.";
  if (works_ == 0)
    return "No distance was found to work within the limits; the result is for a distance of 1.";
  if (std::ranges::none_of(instance_.data().resources, has_common_distance)) {
    return say("Every distance works, since no {resource} goes by it; the result is for a distance of 1.");
  }
  if (works_ == top_) {
    return say("Every distance works; {} is used, as no larger one forbids more.", works_);
  }
  if (proven()) return say("The distance {} is proven to be the largest possible.", works_);
  const Message ceiling = fails_ > top_ ? "" : say("; {} is impossible", fails_);
  return say("The distance {} is the largest found, not proven to be the largest possible{}.", works_,
             ceiling);
}

}  // namespace distmatch::explain
