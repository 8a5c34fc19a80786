// The switches and numbers that override the fields of a file.
#include <algorithm>

#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"
#include "job/order_draft.hpp"

namespace distmatch::job {
namespace {

void set_distance(Draft& draft, const Rule& rule) {
  draft.data.distance = rule.whole("distance").value_or(draft.data.distance);
}

void set_order_distance(OrderDraft& draft, const Rule& rule) {
  const bool is_timed = draft.job.has("duration");
  if (rule.has("time") && !is_timed)
    throw Fault(say("a time needs {}, for the items' lengths", rule_name("duration", "COLUMN")));
  if (rule.has("distance") && is_timed) {
    throw Fault(say("with {} it is a time such as 20min, or max; not \"{}\"", rule_name("duration"),
                    *rule.number("distance")));
  }
  draft.separation.distance = rule.whole(is_timed ? "time" : "distance");
}

void set_partial(Draft& draft, const Rule& /*rule*/) {
  if (draft.job.has("perfect"))
    throw Fault(say("{} and {} contradict each other", rule_name("perfect"), rule_name("partial")));
  if (draft.job.has("balance")) {
    throw Fault(say("{} needs every {slot} filled, so it cannot go with {}", rule_name("balance"),
                    rule_name("partial")));
  }
  if (draft.is_table && draft.data.minimize && !draft.job.has("minimize"))
    turn_ranks_into_weights(draft.data);
  draft.data.perfect = false;
}

template <bool InstanceData::*Field>
void switch_on(Draft& draft, const Rule& /*rule*/) {
  draft.data.*Field = true;
}

void set_loads(Draft& draft, const Rule& rule) {
  const std::optional<int> least = rule.count("least");
  const std::optional<int> most = rule.count("most");
  for (Resource& resource : draft.data.resources) {
    resource.min_load = least.value_or(resource.min_load);
    if (most) resource.max_load = most;
  }
}

}  // namespace

void turn_ranks_into_weights(InstanceData& data) {
  double worst = 0;
  for (const Edge& edge : data.edges) worst = std::max(worst, edge.weight);
  for (Edge& edge : data.edges) edge.weight = worst + 1 - edge.weight;
  data.minimize = false;
}

std::vector<Kind> model_kinds() {
  constexpr auto model = Kind::Stage::model;
  constexpr std::string_view whole = "a whole number";
  return {
      {.name = "distance",
       .value = "D",
       .help = "Slots of one resource are at least D apart: with 3, Monday allows Thursday",
       .usage = whole,
       .stage = model,
       .traits = for_either,
       .forms = {{"distance", "{distance}",
                  "Distance: a person's duties are at least {distance} <day/days|turn/turns> apart.", "",
                  "Distance",
                  "<With 3, a duty on Monday allows the next on Thursday. With 1, days in a row are allowed.|"
                  "Each box of the rota is a turn. With 2, nobody has two in a row.>",
                  for_rota | eased},
                 {"places-apart", "{distance}",
                  "Distance: repeats are at least {distance} <place/places> apart.", "", "Distance",
                  "With 4, three other items lie between two that share a person.", for_order},
                 {"time-apart", "{time}",
                  "Distance: at least {time} <minute lies/minutes lie> between repeats.", "", "Distance",
                  "From the end of one item to the start of the next that shares a person.", for_order},
                 {"longest", "max", "The distance is as long as it can be.", "", "Distance"}},
       .shape = set_distance,
       .arrange = set_order_distance},
      {.name = "cyclic",
       .help = "The first slot follows the last",
       .stage = model,
       .traits = for_either,
       .forms = {{"cyclic", "", "The rota repeats: its first day follows its last.", "Rest",
                  "A rota that repeats", "", for_rota | eased},
                 {"loop", "", "The first item follows the last.", "Rest", "An order that repeats", "",
                  for_order}},
       .shape = switch_on<&InstanceData::cyclic>,
       .arrange = [](OrderDraft& draft, const Rule&) { draft.separation.cyclic = true; }},
      {.name = "period",
       .value = "N",
       .help = "With --cyclic: positions wrap round after N",
       .usage = whole,
       .stage = model,
       .traits = for_rota,
       .forms = {{"period", "{days}", "The rota repeats after {days} <day/days|turn/turns>.", "",
                  "The cycle"}},
       .shape = [](Draft& draft, const Rule& rule) { draft.data.period = rule.whole("days"); }},
      {.name = "perfect",
       .help = "Every slot gets exactly its demand (default for tables)",
       .stage = model,
       .traits = for_rota,
       .forms = {{"perfect", "", "Every duty is filled.", "", "No gaps"}},
       .shape = switch_on<&InstanceData::perfect>},
      {.name = "partial",
       .help = "Slots may stay unfilled",
       .stage = model,
       .traits = for_rota,
       .forms = {{"partial", "", "Duties may stay empty.", "", "Duties may stay empty"}},
       .shape = set_partial},
      {.name = "minimize",
       .help = "Weights are costs",
       .stage = model,
       .traits = for_rota,
       .forms = {{"minimize", "", "In the sheet, a lower number is better.", "People",
                  "Ranks or costs in the cells"}},
       .shape = switch_on<&InstanceData::minimize>},
      {.name = "per-window",
       .value = "G",
       .help = "Allow G slots of one resource in any D positions",
       .usage = whole,
       .stage = model,
       .traits = for_rota,
       .forms = {{"per-window", "{several}", "Allow up to {several} <duty/duties> within the distance.",
                  "Rest", "Several duties close together"}},
       .shape = [](Draft& draft,
                   const Rule& rule) { draft.data.per_window = rule.count("several").value(); }},
      {.name = "min-load",
       .value = "N",
       .help = "Fewest slots for every resource",
       .usage = whole,
       .stage = model,
       .traits = for_rota,
       .forms = {{"min-load", "{least}", "Nobody has under {least} <duty/duties>.", "", "A minimum", "",
                  eased}},
       .shape = set_loads},
      {.name = "max-load",
       .value = "N",
       .help = "Most slots for every resource",
       .usage = whole,
       .stage = model,
       .traits = for_rota,
       .forms = {{"max-load", "{most}", "Nobody has over {most} <duty/duties>.", "", "A maximum", "", eased}},
       .shape = set_loads},
      {.name = "balance",
       .help = "Share the points as fairly as possible, then make the weight best",
       .stage = model,
       .traits = for_rota,
       .forms = {{"balance", "", "The duties are shared evenly.", "", "Share the duties evenly"}},
       .shape = switch_on<&InstanceData::balance>},
  };
}

}  // namespace distmatch::job
