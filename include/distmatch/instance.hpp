// The problem to solve. Fill in an InstanceData; Instance validates it once, in time linear in its
// size when the edges come sorted, and is immutable and cheap to copy from then on.
#pragma once

#include <compare>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace distmatch {

/// When a slot takes place.
struct SlotTime {
  int date = 0;              ///< In days from 1970-01-01.
  std::string shift;         ///< What tells it from the other slots of its date; may be empty.
  std::optional<int> start;  ///< On the clock, in seconds from the date's midnight.
  std::optional<int> end;    ///< After the start, so perhaps on the next day.
  std::string zone;          ///< The time zone that the shift names; by default the instance's.
  bool in_doubt = false;     ///< It seems to name times, but they are not clear, so it has none.
  std::uint64_t source = 0;  ///< A hash of the name and tags, by which Instance sees that they have changed.
};

/// Something to be staffed.
struct Slot {
  std::string name;
  int demand = 1;                        ///< How many resources it asks for.
  std::optional<std::int64_t> position;  ///< Given for all slots or none; by default its index.
  std::vector<std::string> tags;
  int points = 1;  ///< How heavy the duty is, or its hours.
  /// Instance sets this from a name such as "2027-01-11" or "2027-01-11 Night 22:00-06:00 UTC". If the name
  /// has no times, they come from the first tag that has. It is null unless the name begins with a date.
  std::shared_ptr<const SlotTime> time;
  std::optional<int> min_demand;     ///< The fewest it takes: by default `demand` if `perfect`, else 0.
  std::optional<int> max_demand;     ///< The most it takes: by default `demand`.
  std::optional<double> gap_cost;    ///< Of each resource below `demand`, which then is no shortage.
  std::optional<double> extra_cost;  ///< Of each resource above `demand`.
};

/// Who or what takes slots.
struct Resource {
  std::string name;
  int min_load = 0;
  std::optional<int> max_load;
  std::optional<std::int64_t> distance;     ///< By default the instance's.
  std::vector<std::int64_t> history;        ///< Negative positions at which it last served.
  int share = 1;                            ///< With `balance`: its part of the work.
  int carried = 0;                          ///< With `balance`: points from earlier periods,
  std::map<std::string, int> carried_tags;  ///< and those by tag.
};

/// The resource may take the slot, for this weight. Both are indices.
struct Edge {
  int slot = 0;
  int resource = 0;
  double weight = 1;
};

/// A slot and a resource, by index.
struct Assignment {
  int slot = 0;
  int resource = 0;
  friend auto operator<=>(const Assignment&, const Assignment&) = default;
};

/// How many slots with the tag one resource takes; without `resource`, each resource.
struct Quota {
  std::string tag;  ///< Empty for all slots.
  int min = 0;
  std::optional<int> max;
  std::optional<int> resource;
  std::optional<std::int64_t> from;  ///< Only the positions from `from` to `to` count.
  std::optional<std::int64_t> to;
  std::optional<std::int64_t> window;  ///< The limits hold in every run of so many positions.
  bool points = false;                 ///< Counts points instead of slots.
  std::optional<double> cost;          ///< Makes it a wish: each unit missed costs so much.
  /// Counts the steps of so many positions in which one takes such a slot. `window` then counts steps too.
  std::optional<std::int64_t> step;
};

/// How many steps in a row one resource takes a slot with the tag; without `resource`, each resource.
/// A run that touches the first or the last step has no minimum, since it may go on outside.
struct RunLength {
  std::string tag;   ///< Empty for all slots.
  bool off = false;  ///< The runs are of steps without such a slot.
  int min = 0;
  std::optional<int> max;
  std::optional<int> resource;
  std::optional<double> cost;        ///< Makes it a wish: each step short or over costs so much.
  std::int64_t step = 1;             ///< So many positions make a step.
  std::optional<std::int64_t> from;  ///< The steps cover the positions from `from` to `to`.
  std::optional<std::int64_t> to;
};

/// Whoever takes a slot tagged `after` takes no other tagged `before` within `distance` positions from it.
struct Rest {
  std::string after;  ///< An empty tag matches every slot.
  std::string before;
  std::int64_t distance = 1;
  std::optional<int> resource;  ///< By default each.
};

/// How many of these resources serve at each slot with the tag.
struct Group {
  std::vector<int> resources;
  int min = 0;
  std::optional<int> max;
  bool together = false;       ///< All or none, in place of `min` and `max`.
  std::string tag;             ///< Empty for all slots.
  std::string per;             ///< "position" counts the slots of one position as one.
  std::optional<double> cost;  ///< Makes it a wish: each unit missed costs so much.
  std::string name;            ///< For messages: what one of them is called, such as "senior".
  std::vector<int> beside;     ///< Wherever one of the group serves, so does one of these.
};

/// For `order`: putting the slot at this place, counted from 0, costs so much.
struct PositionCost {
  int slot = 0;
  int place = 0;
  double cost = 0;
};

/// The fields of the JSON format, unchecked.
struct InstanceData {
  std::int64_t distance = 1;
  bool cyclic = false;
  std::optional<std::int64_t> period;  ///< Only with `cyclic`; by default the last position + 1.
  bool perfect = false;
  bool minimize = false;
  bool balance = false;
  int per_window = 1;
  std::vector<Slot> slots;
  std::vector<Resource> resources;
  std::vector<Edge> edges;
  std::vector<Assignment> pinned;
  std::vector<Quota> quotas;
  std::vector<std::string> balance_tags;  ///< With `balance`: tags to be shared out fairly too.
  std::vector<Rest> rests;
  /// Disjoint lists of slots. A resource takes all of one or none, and nothing else in between.
  std::vector<std::vector<int>> blocks;
  std::vector<Group> groups;
  std::vector<Assignment> previous;  ///< A rota to repair: as many of its pairs as possible are kept.
  std::vector<PositionCost> position_costs;
  std::string time_zone;  ///< Such as "Europe/London", for the times that name none.
  int week_start = 0;     ///< The first day of a week in reports: 0 is Monday, 6 is Sunday.
  int point_scale = 1;    ///< So many points are shown as one: with 100, 750 points read as 7.5.
  std::vector<RunLength> runs;
  /// Any of "shortage", "unevenness" and "changes". These levels come first, and the others follow.
  std::vector<std::string> priority;
};

/// A valid instance. Its edges, pins and previous pairs are sorted by slot, then resource, and histories
/// ascend.
class Instance {
 public:
  /// Throws Error, naming the field, if the data breaks a rule of the format or a limit.
  explicit Instance(InstanceData data);

  [[nodiscard]] const InstanceData& data() const;
  [[nodiscard]] int slot_count() const;
  [[nodiscard]] int resource_count() const;
  [[nodiscard]] int edge_count() const;

  /// The slot's position, the resource's distance and the cycle's period, with defaults filled in.
  [[nodiscard]] std::int64_t position(int slot) const;
  [[nodiscard]] std::int64_t distance(int resource) const;
  [[nodiscard]] std::int64_t period() const;

  /// The slot's edges: a stretch of `data().edges`.
  [[nodiscard]] std::span<const Edge> edges_of(int slot) const;

  /// Indices into the vectors of `data()`.
  [[nodiscard]] std::optional<int> find_slot(std::string_view name) const;
  [[nodiscard]] std::optional<int> find_resource(std::string_view name) const;
  [[nodiscard]] std::optional<int> find_edge(int slot, int resource) const;

 private:
  struct Content;
  std::shared_ptr<const Content> content_;
};

}  // namespace distmatch
