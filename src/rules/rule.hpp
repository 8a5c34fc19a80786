// A Rule holds everything about one rule of the format: its fields, its check, the constraints that it is
// lowered to, its words in an explanation, and the ways to ease it. Each rule is one file in modules/.
//
// The check works from the rule's definition, through `Review` alone. It must call no function that the
// lowering calls, because a fault in such a function would make the search and its second opinion wrong in
// the same way. docs/architecture.md says how to add a rule.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "model/constraints.hpp"
#include "model/field.hpp"
#include "rules/checker.hpp"
#include "rules/easing.hpp"

namespace distmatch::rules {

class Rule {
 public:
  // `name` is its field in the format, and `row` its rows' name in an integer programme.
  explicit Rule(std::string_view name_, const char* row_ = "") : name(name_), row(row_) {}
  Rule(const Rule&) = delete;
  Rule& operator=(const Rule&) = delete;
  virtual ~Rule() = default;

  // Whether an algorithm that does not know the rule must be refused.
  [[nodiscard]] virtual bool is_used(const InstanceData& data) const = 0;

  // These append its fields of the instance, of a slot and of a resource.
  virtual void fields(InstanceData& /*data*/, Fields& /*out*/) const {}
  virtual void slot_fields(Slot& /*slot*/, Fields& /*out*/) const {}
  virtual void resource_fields(Resource& /*resource*/, Fields& /*out*/) const {}

  // Throws Error for fields that contradict each other, once each is within its range. May sort them.
  virtual void validate(const Instance& /*instance*/, InstanceData& /*data*/) const {}

  virtual void check(Review& review) const = 0;
  virtual void lower(const Instance& instance, Constraints& constraints) const = 0;

  // Words one of its limits, to follow "Ann must" or, for the upper end, "Ann may not". For a team it is a
  // whole clause. It depends only on the limit's entry and on that end.
  [[nodiscard]] virtual Message phrase(const Wording& /*words*/, const Limit& /*limit*/,
                                       bool /*upper*/) const {
    return {};
  }

  // The team limits of one entry cannot be met at these slots. Returns a sentence on who is not free for
  // them, or nothing if that is not the cause.
  [[nodiscard]] virtual Message absence(const Instance& /*instance*/, int /*entry*/,
                                        const std::vector<int>& /*slots*/) const {
    return {};
  }

  // Changes to its fields that might end a conflict. Each inner list holds alternatives, narrowest first.
  [[nodiscard]] virtual std::vector<Easings> easings(const Blame& /*blame*/) const { return {}; }

  std::string_view name;
  const char* row;
};

std::span<const Rule* const> all_rules();

// Rules have no state, and limits tell them apart by address.
template <class Module>
const Rule& only_instance() {
  static const Module rule;
  return rule;
}

// The instance must outlive the constraints.
Constraints lower(const Instance& instance);
Constraints lower(Instance&& instance) = delete;

// The first rule in use that is not among `known`, or null. Edges, demands and distance need no mention.
const Rule* unknown_rule(const InstanceData& data, std::initializer_list<std::string_view> known);

// These replace `out` with the fields of all rules. The caller must not write through them to constant data.
const Fields& fields_of(const InstanceData& data, Fields& out);
const Fields& fields_of(const Slot& slot, Fields& out);
const Fields& fields_of(const Resource& resource, Fields& out);

// Calls visit(field, list, entry) for each slot or resource that a rule's field of the instance refers to.
void for_references(InstanceData& data,
                    const std::function<void(const Field&, std::string_view, std::size_t)>& visit);

// Moves the edges and all that refers to slots along with them, but not the slots themselves.
void renumber_slots(InstanceData& data, const std::vector<int>& new_index);

inline Field pairs_field(std::string_view name, std::vector<Assignment>& pairs) {
  return Field::list(name, pairs, [](Assignment& pair) {
    using enum Field::Kind;
    return Field{"", tuple, Fields{{"", slot, &pair.slot}, {"", resource, &pair.resource}}};
  });
}

// The slots with the tag, each once or as often as it has points.
Terms slots_tagged(const InstanceData& data, std::string_view tag, bool points);

// Each slot's leader, which is the earliest slot of its block, or else the slot itself. The leader stands for
// the whole block in all constraints.
std::vector<int> leaders_of(const InstanceData& data);

// An empty tag is on every slot. Checks use `Review::is_tagged` instead.
inline bool has_tag(const Slot& slot, std::string_view tag) {
  return tag.empty() || std::ranges::find(slot.tags, tag) != slot.tags.end();
}

}  // namespace distmatch::rules
