// --pin SLOT=RESOURCE, either way round. A pair that is not an edge is refused.
#include <fmt/core.h>

#include <algorithm>

#include "distmatch/error.hpp"
#include "job/amend/finder.hpp"
#include "job/amend/steps.hpp"

namespace distmatch::table {

void add_pin(RotaDraft& draft, std::string_view text) {
  InstanceData& data = draft.data;
  NameFinder resources(data.resources);
  std::string fault = "this is not SLOT=RESOURCE, such as 2027-01-11=Ann";
  for (std::size_t equals = 0; (equals = text.find('=', equals)) != std::string_view::npos; ++equals) {
    const std::string_view left = text.substr(0, equals);
    const std::string_view right = text.substr(equals + 1);
    if (equals == text.find('='))
      fault = "there is no resource " + quote(right) + like_name(right, data.resources);
    for (const auto& [slot_text, name] : {std::pair(left, right), std::pair(right, left)}) {
      const auto resource = resources.find(name);
      if (!resource) continue;
      const Assignment pin{find_slots({{slot_text, ""}}, data, draft.options)[0], *resource};
      if (pin.slot < 0) {
        // The day after is no likelier than any other, but a role may be missing from the name.
        const std::string with_role =
            std::string(slot_text) + (draft.roles.empty() ? "" : ' ' + draft.roles[0]);
        fault = "there is no slot " + quote(slot_text);
        if (!parse_iso(with_role)) fault += like_name(with_role, data.slots);
        continue;
      }
      if (std::ranges::none_of(data.edges,
                               [&](auto& e) { return e.slot == pin.slot && e.resource == pin.resource; })) {
        throw Error(fmt::format("{} is not available for {}; make that pair possible in the file first",
                                quote(data.resources[pin.resource].name), quote(data.slots[pin.slot].name)));
      }
      if (std::ranges::count(data.pinned, pin) == 0) data.pinned.push_back(pin);
      return;
    }
  }
  throw Error(fault);
}

}  // namespace distmatch::table
