#include "model/calendar.hpp"
#include "web/plain.hpp"
#include "web/views.hpp"

namespace distmatch::web {
namespace {

// The calendar shows a single day off, so no sentence has to.
bool is_shown_in_calendar(const Work& work, const Rule& rule) {
  const Texts days = rule.is("away") ? rule.list("dates") : Texts();
  return days.size() == 1 && work.rota_instance().find_resource(rule.text("who")) &&
         (parse_iso(days[0]) || work.rota_instance().find_slot(days[0]));
}

Json rules_view(const Work& work, const Phrasebook& phrases) {
  const RuleList& rules = work.project.job.rules;
  const Selector& selector = selector_of(work.project);
  List basics;
  List added;
  for (std::size_t index = 0; index < rules.size(); ++index) {
    const Rule& rule = rules[index];
    const bool is_elsewhere =
        is_reading_rule(rule) || work.idle.contains(index) || is_shown_in_calendar(work, rule);
    if (&rule == work.project.job.find("distance") && rule.form != nullptr) {
      basics.push_back(phrases.show(rule, index));
    } else if (rule.form != nullptr && std::ranges::count(selector.kinds, rule.kind->name) > 0) {
      continue;
    } else if (!is_elsewhere || work.faults.contains(index)) {
      added.push_back(phrases.show(rule, index));
    }
  }
  basics.push_back(phrases.show(selector));
  return object({{"basics", basics},
                 {"added", added},
                 {"catalogue", phrases.catalogue(false)},
                 {"notes", mapped(work.notes, plain)}});
}

List exports_view(const Work& work) {
  List exports;
  const auto offer = [&](std::string_view id, std::string_view label) {
    exports.push_back(object({{"id", id}, {"label", label}, {"perPerson", id == "ics"}}));
  };
  if (work.obstacle().empty() && work.is_solved()) {
    offer("xlsx", "Excel workbook");
    offer("csv", "CSV file");
    offer("html", "Web page");
    if (work.instance && day_zero(work.instance->data())) offer("ics", "Calendar");
  }
  offer("project", "Project file");
  return exports;
}

}  // namespace

Json outcome_view(const Project::Outcome& outcome, const List& remedies, const List& changes,
                  const Texts& notes) {
  return object({{"status", to_string(outcome.status)},
                 {"verdict", verdict_view(outcome.tone, outcome.verdict)},
                 {"reason", null_if_empty(outcome.reason)},
                 {"duties", outcome.slots},
                 {"people", outcome.resources},
                 {"remedies", remedies},
                 {"changes", changes},
                 {"notes", notes}});
}

Json state_view(const Work& work) {
  const Phrasebook phrases(work);
  return object({{"project", job::project_json(work.project)},
                 {"kind", work.project.is_order() ? "order" : "rota"},
                 {"title", work.project.title},
                 {"reading", reading_view(work, phrases)},
                 {"rules", work.is_readable() ? rules_view(work, phrases) : Json()},
                 {"obstacle", null_if_empty(work.obstacle())},
                 {"rota", work.instance ? rota_view(work) : Json()},
                 {"order", work.order ? order_view(work) : Json()},
                 {"exports", exports_view(work)}});
}

}  // namespace distmatch::web
