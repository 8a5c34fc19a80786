// --repair: a rota becomes `previous`. Whoever has left the table since comes back as a resource without
// edges, so that their duties count as changes, and can stay on the days before --from.
#include <algorithm>
#include <map>

#include "formats/file.hpp"
#include "formats/text/words.hpp"
#include "job/amend/finder.hpp"
#include "job/amend/steps.hpp"
#include "reading/build/facts.hpp"

namespace distmatch::table {
namespace {

// Among unequal shares a leaver's is next to nothing, which leaves the others' targets as they are.
void add_leavers(RotaDraft& draft, const std::vector<std::string>& names) {
  std::vector<Resource>& resources = draft.data.resources;
  if (names.empty()) return;
  const int usual = resources.empty() ? 1 : resources[0].share;
  const bool equal = std::ranges::count(resources, usual, &Resource::share) == std::ssize(resources);
  if (!equal) shares_to_percent(draft.data);
  for (const std::string& name : names) resources.push_back({.name = name, .share = equal ? usual : 1});
  draft.leavers = static_cast<int>(names.size());
}

std::string read_previous(RotaDraft& draft, const std::vector<RotaLine>& lines) {
  InstanceData& data = draft.data;
  const std::vector<int> slots = find_slots(slots_written(lines), data, draft.options);
  NameFinder resources(data.resources);
  std::map<std::string, int> index_of_leaver;
  std::vector<std::string> leavers;
  std::vector<std::string> shown;
  std::set<std::string> outside;
  std::set<Assignment> pairs;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const RotaLine& line = lines[i];
    if (slots[i] < 0) {
      // The period may have been cut since, but a slot within it must be known.
      const auto day = parse_day(line.slot.substr(0, 10), data, draft.options);
      if (!day || (iso(*day) >= data.slots.front().name.substr(0, 10) && iso(*day) <= data.slots.back().name))
        throw Error(line.place + ": there is no slot " + quote(line.slot));
      outside.insert(line.slot);
    }
    if (slots[i] < 0 || tidy(line.resource).empty()) continue;
    auto resource = resources.find(line.resource);
    if (!resource) {
      const std::string name = tidy(unguarded(line.resource));
      const auto [found, is_new] =
          index_of_leaver.try_emplace(fold(name), data.resources.size() + leavers.size());
      if (is_new) leavers.push_back(name);
      if (is_new) shown.push_back(quote(name));
      const std::string hint = is_new ? like_name(name, data.resources) : "";
      if (!hint.empty())
        draft.warnings.push_back("--repair: " + quote(name) + " is taken to have left" + hint);
      resource = found->second;
    }
    pairs.insert({slots[i], *resource});
  }
  if (pairs.empty()) throw Error("it has no assignment to these slots");
  data.previous.assign(pairs.begin(), pairs.end());
  add_leavers(draft, leavers);
  std::string understood = "to repair: " + counted(pairs.size(), "assignment");
  if (!outside.empty()) understood += "; skipped " + counted(outside.size(), "slot") + " outside this rota";
  return shown.empty() ? understood : understood + "; no longer in this rota: " + enumerate(shown);
}

}  // namespace

void repair(RotaDraft& draft, std::string_view path) {
  const std::vector<RotaLine> lines = draft.files->rota(std::string(path), draft.options);
  const std::string name = io::input_name(std::string(path));
  draft.remarks.push_back(name + ": " + naming(name, [&] { return read_previous(draft, lines); }));
}

}  // namespace distmatch::table
