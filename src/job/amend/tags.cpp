// --tag, --points and --balance-tag: what kinds of slot there are, and how much each counts.
#include <algorithm>

#include "distmatch/error.hpp"
#include "job/amend/steps.hpp"
#include "job/amend/syntax.hpp"
#include "model/limits.hpp"

namespace distmatch::table {

void tag_slots(RotaDraft& draft, std::string_view text) {
  auto [name, days] = sides_of(text, "TAG=DAYS, such as holiday=2027-12-24..2027-12-26,2027-12-31");
  Selection selection = parse_selection(days, draft.data, draft.options);
  for (const std::string& known : draft.tags()) {
    if (fold(known) == fold(name)) name = known;
  }
  draft.give_tag(name, std::move(selection));
}

void set_points(RotaDraft& draft, std::string_view text) {
  InstanceData& data = draft.data;
  const auto [subject, value] = sides_of(text, "TAG=POINTS, such as weekend=2");
  const auto points = static_cast<int>(parse_whole(value, 0, limits::points));
  Selection selection{.tag = draft.find_tag(subject)};
  if (!selection.tag) {
    const bool names_days = subject.find_first_of(",.0123456789") != std::string::npos ||
                            std::ranges::count(data.slots, subject, &Slot::name) > 0;
    selection = names_days ? parse_selection(subject, data, draft.options) : Selection{draft.tag(subject)};
  }
  for (Slot& slot : data.slots) {
    if (draft.pointed.empty()) draft.own_points.push_back(slot.points);
    if (selection.has(slot)) slot.points = points;
  }
  draft.pointed.emplace_back(points, std::move(selection));
}

void add_balance_tag(RotaDraft& draft, std::string_view text) {
  InstanceData& data = draft.data;
  if (!data.perfect) throw Error("balance needs every slot filled, as with --perfect");
  data.balance = true;
  const std::string tag = draft.tag(text);
  if (!tag.empty() && std::ranges::count(data.balance_tags, tag) == 0) data.balance_tags.push_back(tag);
}

}  // namespace distmatch::table
