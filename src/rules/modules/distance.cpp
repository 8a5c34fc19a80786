// A resource takes at most `per_window` slots in any `distance` consecutive positions. Its `history` counts
// too, and on a cycle the positions wrap round.
#include "base/vectors.hpp"
#include "rules/rule.hpp"
#include "rules/validate.hpp"

namespace distmatch::rules {
namespace {

// `from` is an index into the resource's slots. Below 0 it means the history, and past the end the next
// round.
void report_crowding(Review& review, int r, std::ptrdiff_t from, std::int64_t opens, std::int64_t apart) {
  const Wording& words = review.words;
  const std::vector<int>& mine = review.slots_of[r];
  const std::ptrdiff_t to = from + review.data.per_window;
  const auto first = std::max<std::ptrdiff_t>(from, 0);
  std::vector<int> slots;
  for (auto i = first; i <= to && slots.size() <= longest_list; ++i) slots.push_back(mine[i % mine.size()]);
  review.report({.rule = "distance", .slots = slots, .resource = r, .span = {opens, opens + apart}}, [&] {
    Message how = to >= std::ssize(mine) ? "apart round the cycle" : "apart";
    if (from < 0) {
      how = words.dated() ? "after a duty in the history"
                          : say("after serving at {position} {} of the history", opens);
    }
    return say("{} has {}, {} {}, but may not serve {} (the distance).", words.resource(r),
               list_of(mapped(slots, [&](int slot) { return words.slot(slot); }), to - first + 1),
               words.span(apart), how, words.too_often(review.distance(r)));
  });
}

struct DistanceRule : Rule {
  DistanceRule() : Rule("distance") {}

  [[nodiscard]] bool is_used(const InstanceData& /*data*/) const override { return false; }

  void fields(InstanceData& data, Fields& out) const override {
    out.push_back({"distance", Field::Kind::whole, &data.distance, {1, limits::position}, 0, true});
    out.push_back({"cyclic", Field::Kind::flag, &data.cyclic});
    out.push_back({"period", Field::Kind::whole, &data.period, {1, limits::position + 1}});
    out.push_back({"per_window", Field::Kind::whole, &data.per_window, {1}, 1});
  }

  void resource_fields(Resource& resource, Fields& out) const override {
    out.push_back({"distance", Field::Kind::whole, &resource.distance, {1, limits::position}});
    out.push_back(Field::list("history", resource.history, [](std::int64_t& position) {
      return Field{"", Field::Kind::whole, &position, {-limits::position, -1}};
    }));
  }

  void validate(const Instance& instance, InstanceData& data) const override {
    if (data.period && !data.cyclic) throw Error("period: needs cyclic");
    const std::int64_t last = data.slots.empty() ? -1 : instance.position(instance.slot_count() - 1);
    if (data.period && *data.period <= last) {
      throw Fault(say("period: must be above the last {position}, {}, not {}", last, *data.period));
    }
    for (std::size_t i = 0; i < data.resources.size(); ++i) {
      std::vector<std::int64_t>& history = data.resources[i].history;
      if (data.cyclic && !history.empty()) refuse("resources", i, "history", "cannot be used with cyclic");
      std::ranges::sort(history);
    }
  }

  // Lays out the last of the history, the slots and, on a cycle, the first slots of the next round.
  // Then no per_window + 1 in a row may lie within the distance.
  void check(Review& review) const override {
    const std::ptrdiff_t most = review.data.per_window;
    std::vector<std::int64_t> line;
    for (int r = 0; r < review.resource_count(); ++r) {
      const std::vector<int>& mine = review.slots_of[r];
      const auto& history = review.data.resources[r].history;
      const auto past = std::min(std::ssize(history), most);
      if (past + std::ssize(mine) <= most) continue;
      line.assign(history.end() - past, history.end());
      for (const int slot : mine) line.push_back(review.position(slot));
      for (int i = 0; review.data.cyclic && i < most; ++i) line.push_back(line[i] + review.period());
      for (std::ptrdiff_t i = 0; i + most < std::ssize(line); ++i) {
        const std::int64_t apart = line[i + most] - line[i];
        const bool excused =
            i >= past && review.in_one_block(mine[i - past], mine[(i - past + most) % mine.size()]);
        if (apart < review.distance(r) && !excused) report_crowding(review, r, i - past, line[i], apart);
      }
    }
  }

  void lower(const Instance& instance, Constraints& constraints) const override {
    const InstanceData& data = instance.data();
    constraints.per_window = data.per_window;
    constraints.period = data.cyclic ? instance.period() : 0;
    for (int r = 0; r < instance.resource_count(); ++r) {
      const std::span<const std::int64_t> history = data.resources[r].history;
      constraints.timelines[r] = {instance.distance(r),
                                  history.last(std::min<std::size_t>(history.size(), data.per_window))};
    }
  }

  [[nodiscard]] std::vector<Easings> easings(const Blame& blame) const override {
    const ResourceNumber distance{
        "distance", false, 1,
        [](const Instance& instance, int r) { return std::optional(instance.distance(r)); },
        [](Resource& resource, std::int64_t to) { resource.distance = to; }};
    return {distance.easings(blame, blame.resources)};
  }
};

}  // namespace

const Rule& distance() { return only_instance<DistanceRule>(); }

}  // namespace distmatch::rules
