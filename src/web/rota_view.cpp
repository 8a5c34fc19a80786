#include "adjust/gaps.hpp"
#include "job/names/selection.hpp"
#include "report/team.hpp"
#include "rules/checker.hpp"
#include "web/plain.hpp"
#include "web/views.hpp"

namespace distmatch::web {
namespace {

constexpr std::size_t most_findings = 2000;

// The words that all the slots' names begin with.
std::string common_start(const Texts& names) {
  std::string start = names[0] + ' ';
  for (const std::string& name : names) {
    while (!(name + ' ').starts_with(start))
      start.resize(start.size() < 2 ? 0 : start.rfind(' ', start.size() - 2) + 1);
  }
  return table::tidy(start);
}

Json duty_view(const rota::Roster& roster, int slot, const std::string& day) {
  const rota::Roster::Entry& entry = roster.entries[slot];
  const auto person = [&](int resource) {
    const bool is_pinned =
        std::ranges::binary_search(roster.instance.data().pinned, Assignment{slot, resource});
    return object({{"name", roster.name(resource)}, {"pinned", is_pinned}});
  };
  const std::string& name = roster.name(entry);
  return object({{"id", name},
                 {"label", table::tidy(name.substr(day.size()))},
                 {"people", mapped(entry.resources(), person)},
                 {"missing", entry.missing}});
}

Json day_view(const rota::Roster& roster, const std::vector<int>& slots) {
  const Instance& instance = roster.instance;
  const InstanceData& data = instance.data();
  const Texts names = slot_names(instance, slots);
  const std::string day = roster.dated ? names[0].substr(0, iso(0).size()) : common_start(names);
  std::vector<int> away = ascending_indices(data.resources.size());
  Texts tags = data.slots[slots[0]].tags;
  std::erase_if(tags, [&](const std::string& tag) {
    return std::has_single_bit(job::weekdays_meant(tag)) || tag == "weekdays" ||
           job::has_words(names[0], tag);
  });
  for (const int slot : slots) {
    std::erase_if(away, [&](int resource) { return instance.find_edge(slot, resource).has_value(); });
    std::erase_if(
        tags, [&](const std::string& tag) { return std::ranges::count(data.slots[slot].tags, tag) == 0; });
  }
  return object({{"id", roster.dated ? day : names[0]},
                 {"label", duty_in_words(day.empty() ? names[0] : day)},
                 {"tags", tags},
                 {"away", resource_names(instance, away)},
                 {"duties", mapped(slots, [&](int slot) { return duty_view(roster, slot, day); })}});
}

void add_people(const Work& work, const rota::Roster& roster, Json& view) {
  const InstanceData& data = roster.instance.data();
  const bool is_weighted = rota::has_points(data);
  const bool has_points =
      is_weighted || std::ranges::count(data.resources, 0, &Resource::carried) < std::ssize(data.resources);
  Texts measures{"Duties"};
  if (has_points)
    measures.emplace_back(work.project.job.has("carry") ? "Points, with earlier rotas" : "Points");
  std::vector<rules::Standings> standings{standings_in(roster, "")};
  for (const std::string& tag : data.balance_tags) {
    measures.push_back(Message(tag).capitalised().text() + (is_weighted ? " points" : ""));
    standings.push_back(standings_in(roster, tag));
  }
  const auto person = [&](int resource) {
    const rota::Roster::Total& total = roster.totals[resource];
    List loads;
    if (has_points) loads.push_back(object({{"value", total.entries.size()}, {"target", {}}}));
    for (const auto& [points, targets] : standings)
      loads.push_back(
          object({{"value", points[resource]}, {"target", data.balance ? targets[resource] : Json()}}));
    return object({{"name", roster.name(resource)},
                   {"loads", loads},
                   {"gap", total.shortest_rest ? roster.span(*total.shortest_rest) : ""}});
  };
  view.add({{"measures", measures}, {"people", mapped(ascending_indices(data.resources.size()), person)}});
}

// Names and dates stand for the next period only if the table has said no more than who is free when, and
// who works part time.
Json next_source(const Work& work) {
  const InstanceFile& file = work.inspection.file.value();
  const auto first = parse_iso(file.data.slots.front().name);
  const auto last = parse_iso(file.data.slots.back().name);
  const auto is_plain_slot = [&](const Slot& slot) {
    return slot.demand == 1 && slot.points == file.data.point_scale;
  };
  const auto is_plain_resource = [](const Resource& one) {
    return one.min_load == 0 && !one.max_load && !one.distance;
  };
  if (!first || !last || *last - *first + 1 != std::ssize(file.data.slots) || !file.labels.empty() ||
      !std::ranges::all_of(file.data.slots, is_plain_slot) ||
      !std::ranges::all_of(file.data.resources, is_plain_resource))
    return {};
  const auto period = next_period(work);
  return period ? team_view(*period) : Json();
}

Json rota_verdict(const Work& work, const rota::Roster& roster, const Findings& findings) {
  if (!work.is_solved()) return verdict_view("open", "Ready to solve.");
  if (!findings.broken.empty())
    return verdict_view("bad", so_many(findings.broken.size(), "rule is broken.", "places break a rule."));
  std::string text = "Every rule is kept.";
  const bool has_gaps = roster.filled < roster.places;
  if (has_gaps) text += ' ' + so_many(roster.places - roster.filled, "place is empty.", "places are empty.");
  return verdict_view(has_gaps ? "warning" : "good", text);
}

}  // namespace

Texts slot_names(const Instance& instance, const std::vector<int>& slots) {
  return mapped(slots, [&](int slot) { return instance.data().slots[slot].name; });
}

Texts resource_names(const Instance& instance, const std::vector<int>& resources) {
  return mapped(resources, [&](int resource) { return instance.data().resources[resource].name; });
}

Json rota_view(const Work& work) {
  const Instance& instance = work.rota_instance();
  const Result result{.assignments = work.rota};
  const rota::Roster roster(instance, result);
  const Findings findings = work.is_solved() ? judge(instance, work.rota) : Findings();
  const auto finding = [&](const Finding& one) {
    return object({{"text", plain(one.text)},
                   {"duties", slot_names(instance, one.slots)},
                   {"people", resource_names(instance, one.resources())}});
  };
  const auto gap_view = [&](const adjust::Gap& gap) {
    return object({{"text", plain(gap.text)},
                   {"duties", slot_names(instance, {gap.slot})},
                   {"people", resource_names(instance, gap.free)}});
  };
  const bool has_gaps = work.is_solved() && roster.filled < roster.places;
  Json view =
      object({{"solved", work.is_solved()},
              {"verdict", rota_verdict(work, roster, findings)},
              {"dated", roster.dated},
              {"weekStart", instance.data().week_start},
              {"days", mapped(days_of(instance), [&](auto& slots) { return day_view(roster, slots); })},
              {"broken", mapped(first_few(findings.broken, most_findings), finding)},
              {"missedWishes", mapped(first_few(findings.missed, most_findings), finding)},
              {"gaps", has_gaps ? mapped(adjust::explain_gaps(instance, work.rota), gap_view) : List()},
              {"next", next_source(work)}});
  add_people(work, roster, view);
  return view;
}

}  // namespace distmatch::web
