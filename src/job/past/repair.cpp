// A repair: the rota becomes `previous`. Whoever has left the table since comes back as a resource without
// edges, so that their duties count as changes, and can stay on the days that are settled.
#include <algorithm>
#include <map>

#include "formats/text/words.hpp"
#include "job/draft.hpp"
#include "job/names/rota.hpp"
#include "reading/build/facts.hpp"

namespace distmatch::job {
namespace {

// Among unequal shares a leaver's is next to nothing, which leaves the others' targets as they are.
void add_leavers(Draft& draft, const std::vector<std::string>& names) {
  std::vector<Resource>& resources = draft.data.resources;
  if (names.empty()) return;
  const int usual = resources.empty() ? 1 : resources[0].share;
  const bool equal = std::ranges::count(resources, usual, &Resource::share) == std::ssize(resources);
  if (!equal) table::shares_to_percent(draft.data);
  for (const std::string& name : names) resources.push_back({.name = name, .share = equal ? usual : 1});
  draft.past.leavers = static_cast<int>(names.size());
}

Message read_previous(Draft& draft, const std::vector<table::RotaLine>& lines) {
  InstanceData& data = draft.data;
  const std::vector<int> slots = table::find_slots(table::slots_written(lines), data, draft.options);
  std::map<std::string, int> index_of_leaver;
  std::vector<std::string> leavers;
  std::vector<std::string> shown;
  std::set<std::string> outside;
  std::set<Assignment> pairs;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const table::RotaLine& line = lines[i];
    if (slots[i] < 0) {
      // The period may have been cut since, but a slot within it must be known.
      const auto day = draft.find_day(line.slot.substr(0, iso(0).size()));
      if (!day || (*day >= data.slots.front().time->date && *day <= data.slots.back().time->date))
        throw Fault(say("{}: there is no {slot} {}", line.place, quote(line.slot)));
      outside.insert(line.slot);
    }
    if (slots[i] < 0 || table::tidy(line.resource).empty()) continue;
    auto resource = draft.find_person(line.resource);
    if (!resource) {
      const std::string name = table::tidy(table::unguarded(line.resource));
      const auto [found, is_new] =
          index_of_leaver.try_emplace(table::fold(name), data.resources.size() + leavers.size());
      if (is_new) leavers.push_back(name);
      if (is_new) shown.push_back(quote(name));
      const std::string hint = is_new ? like_name(name, data.resources) : "";
      if (!hint.empty())
        draft.warnings.push_back(
            say("{}: {} is taken to have left{}", rule_name("repair"), quote(name), hint));
      resource = found->second;
    }
    pairs.insert({slots[i], *resource});
  }
  if (pairs.empty()) throw Fault(say("it has no assignment to these {slots}"));
  data.previous.assign(pairs.begin(), pairs.end());
  add_leavers(draft, leavers);
  Message understood = "to repair: " + counted_term(pairs.size(), "assignment");
  if (!outside.empty())
    understood += "; skipped " + counted_term(outside.size(), "slot") + " outside this rota";
  return shown.empty() ? understood : understood + "; no longer in this rota: " + table::enumerate(shown);
}

}  // namespace

void repair(Draft& draft, const std::string& source) {
  const WrittenRota rota = draft.job.sources.rota(source, {.date_order = draft.options.date_order});
  const Message name = source_name(source);
  draft.remarks.push_back(name + ": " + naming(name, [&] { return read_previous(draft, rota.lines); }));
}

}  // namespace distmatch::job
