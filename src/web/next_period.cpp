// Going on to the next period: the finished rota is carried, its people stay, and its dated rules go.
#include <cmath>

#include "job/names/finder.hpp"
#include "model/calendar.hpp"
#include "web/edits.hpp"
#include "web/kind.hpp"
#include "web/plain.hpp"

namespace distmatch::web {
namespace {

using job::make_rule;

constexpr std::size_t iso_length = 10;  // of a date

bool gives_shares(const table::Inspection& inspection) {
  return std::ranges::any_of(inspection.parts, [](const table::Inspection::Part& part) {
    const auto is_share = [](const table::Line& line) { return line.role == table::Role::share; };
    return std::ranges::any_of(part.rows, is_share) || std::ranges::any_of(part.columns, is_share);
  });
}

// A list of leave names only those who take some. Part-timers stay so, unless the new sheet or a rule has
// their shares.
void keep_people(Project& project, const Instance& earlier) {
  const Work work(project);
  const std::vector<Resource>& people = earlier.data().resources;
  std::vector<Resource> present;
  if (work.instance) {
    present = work.instance->data().resources;
  } else if (work.inspection.file) {  // a question is open, and this is the likeliest reading
    present = work.inspection.file->data.resources;
  } else {  // no names can be read yet, so everybody is taken to stay
    for (const Resource& person : people) present.push_back({.name = person.name});
  }
  if (present.empty()) return;
  const int full = std::ranges::max(people, {}, &Resource::share).share;
  const int present_full = std::ranges::max(present, {}, &Resource::share).share;
  table::NameFinder listed(present);
  for (const Resource& person : people) {
    if (const auto found = listed.find(person.name)) {
      if (gives_shares(work.inspection) || present[*found].share < present_full) continue;
    } else {
      if (work.inspection.layout != "absences") continue;
      add_rule(project, make_rule("also", {{"name", person.name}}));
    }
    if (person.share < full)
      add_rule(project, make_rule("share", {{"who", person.name},
                                            {"percent", std::floor(100.0 * person.share / full)}}));
  }
}

// The rules, less the days of requests that end with the period. Without dates, every day away does.
RuleList without_past_requests(const Work& work) {
  const auto is_past = [&](std::string_view days) {
    const std::size_t dots = days.rfind("..");
    const auto last = parse_iso(days.substr(dots == std::string_view::npos ? 0 : dots + 2, iso_length));
    return last && work.period && *last <= work.period->last;
  };
  RuleList kept;
  for (Rule rule : work.project.job.rules) {
    if (rule.is("away") || rule.is("wish") || rule.is("avoid")) {
      Texts days = rule.list("dates");
      std::erase_if(days, is_past);
      if (days.empty() || (rule.is("away") && !work.period)) continue;
      rule.values["dates"] = std::move(days);
    }
    kept.push_back(std::move(rule));
  }
  return kept;
}

}  // namespace

void begin_next_period(Project& project, const Source& source) {
  const Work work(project);
  if (project.is_order() || !work.is_solved()) throw Error("there is no rota yet to go on from");
  if (!work.obstacle().empty()) throw Error(work.obstacle());
  const Instance& instance = work.rota_instance();
  const std::string earlier =
      keep_source(project, "the rota from " + duty_in_words(instance.data().slots[0].name),
                  job::written_rota(instance.data(), work.rota));
  project.job.rules = without_past_requests(work);
  drop_kinds(project, {"available", "pin", "row", "column", "dates", "history"});
  project.rota.clear();
  take_source(project, source);
  const Work next(project);
  require_sheet(next);
  if (const auto period = next_period(work); period && next.inspection.layout == "absences")
    add_rule(project, make_rule("dates", {{"first", period->first}, {"last", period->last}}));
  keep_people(project, instance);
  project.title = usual_title(project);
  add_rule(project, make_rule("carry", {{"file", earlier}}));
}

}  // namespace distmatch::web
