// Rules that are valid but do nothing, which is most likely a slip.
#include <fmt/core.h>

#include <algorithm>

#include "formats/file.hpp"
#include "job/amend/steps.hpp"

namespace distmatch::table {

void warn_of_idle_rules(RotaDraft& draft) {
  const InstanceData& data = draft.data;
  const std::string file = draft.path.empty() ? "" : io::input_name(draft.path) + ": ";
  std::optional<std::set<std::string>> known;
  std::set<std::string> told;
  const auto look = [&](std::string_view list, std::size_t entry, const std::string& tag) {
    constexpr std::size_t most_told = 5;
    if (tag.empty() || told.size() == most_told) return;
    if (!known) known = draft.tags();
    if (known->contains(tag) || !told.insert(tag).second) return;
    draft.warnings.push_back(fmt::format("{}{}[{}]: no slot has the tag {}{}", file, list, entry, quote(tag),
                                         did_you_mean(tag, {known->begin(), known->end()})));
  };
  for (std::size_t i = 0; i < data.quotas.size(); ++i) look("quotas", i, data.quotas[i].tag);
  for (std::size_t i = 0; i < data.rests.size(); ++i) {
    look("rests", i, data.rests[i].after);
    look("rests", i, data.rests[i].before);
  }
  for (std::size_t i = 0; i < data.groups.size(); ++i) look("groups", i, data.groups[i].tag);
  for (std::size_t i = 0; i < data.balance_tags.size(); ++i) look("balance_tags", i, data.balance_tags[i]);

  const auto is_weighed = [&](const Resource& r) {
    return r.carried > 0 || r.share != data.resources[0].share;
  };
  if (!data.balance && std::ranges::any_of(data.resources, is_weighed))
    draft.warnings.emplace_back("shares and carried points count only with --balance");
}

}  // namespace distmatch::table
