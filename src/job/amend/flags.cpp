#include "job/amend/flags.hpp"

#include <algorithm>
#include <array>

#include "formats/file.hpp"
#include "job/amend/steps.hpp"
#include "job/amend/syntax.hpp"
#include "model/limits.hpp"
#include "rules/validate.hpp"

namespace distmatch::table {
namespace {

void note_distance(Request& request, const std::string& text) {
  request.max_distance = text == "max";
  request.distance.reset();
  if (request.max_distance && !request.allows_max_distance)
    throw Error("this command needs a number, not max");
  if (!request.max_distance) request.distance = parse_whole(text, 1, limits::position);
}

void note_period(Request& request, const std::string& text) {
  request.period = parse_whole(text, 1, limits::position);
}

void note_rules(Request& request, const std::string& path) { request.add_rules_file(path); }

template <std::optional<int> Request::*Field, int Least = 0>
void note_count(Request& request, const std::string& text) {
  request.*Field = static_cast<int>(parse_whole(text, Least, limits::count));
}

template <std::string TableOptions::*Field>
void note_text(Request& request, const std::string& text) {
  request.table.*Field = text;
}

template <std::vector<std::string> TableOptions::*Field>
void note_texts(Request& request, const std::string& text) {
  (request.table.*Field).push_back(text);
}

constexpr std::string_view model_heading = "Model (these override the file)";
constexpr std::string_view rules_heading = "Rules (@COST makes one a wish)";
constexpr std::string_view tables_heading = "Tables (needed only where a file is ambiguous)";

constexpr Flag model_switch(std::string_view name, bool Request::*toggle, std::string_view help) {
  return {model_heading, name, "", help, toggle};
}

constexpr Flag noted(std::string_view heading, std::string_view name, std::string_view value,
                     decltype(Flag::note) note, std::string_view help, unsigned traits = 0) {
  return {heading, name, value, help, nullptr, note, nullptr, traits};
}

constexpr Flag rule(std::string_view name, std::string_view value, decltype(Flag::apply) apply,
                    std::string_view help, unsigned traits = Flag::adds_up) {
  return {rules_heading, name, value, help, nullptr, nullptr, apply, traits};
}

constexpr unsigned several_files = Flag::adds_up | Flag::names_file;

// --rules comes first, so that the command line overrules the file. Among the rules, slots and tags are made
// before they are named, and earlier rotas come after the rules that reach back into them.
constexpr auto flag_table = std::to_array<Flag>({
    noted(model_heading, "--rules", "FILE", note_rules, "Any of the model, rule and table flags, one a line",
          several_files),
    noted(model_heading, "--distance", "D", note_distance,
          "Slots of one resource are at least D apart: with 3, Monday allows Thursday"),
    model_switch("--cyclic", &Request::cyclic, "The first slot follows the last"),
    noted(model_heading, "--period", "N", note_period, "With --cyclic: positions wrap round after N"),
    model_switch("--perfect", &Request::perfect, "Every slot gets exactly its demand (default for tables)"),
    model_switch("--partial", &Request::partial, "Slots may stay unfilled"),
    model_switch("--minimize", &Request::minimize, "Weights are costs"),
    noted(model_heading, "--per-window", "G", note_count<&Request::per_window, 1>,
          "Allow G slots of one resource in any D positions"),
    noted(model_heading, "--demand", "N", note_count<&Request::demand>, "Resources for every slot"),
    noted(model_heading, "--min-load", "N", note_count<&Request::min_load>,
          "Fewest slots for every resource"),
    noted(model_heading, "--max-load", "N", note_count<&Request::max_load>, "Most slots for every resource"),
    model_switch("--balance", &Request::balance,
                 "Share the points as fairly as possible, then make the weight best"),

    rule("--also", "NAME", add_person, "Someone who can take every slot, if the file does not name them"),
    rule("--people", "TABLE", add_people, "A file or sheet with each resource's share, loads and labels",
         several_files),
    rule("--roles", "ROLE,ROLE", add_roles, "Each slot becomes one for each role, such as primary,backup"),
    rule("--away", "NAME=DAYS", mark_away, "Days that someone cannot take, whatever the file says"),
    rule("--available", "NAME=DAYS", mark_available, "Days that someone can take, whatever the file says"),
    rule("--tag", "TAG=DAYS", tag_slots, "Tags days, such as holiday=2027-12-24..2027-12-26,2027-12-31"),
    rule("--points", "TAG=N", set_points, "How heavy the slots with a tag are, such as weekend=2"),
    rule("--share", "NAME=PERCENT", set_share, "Someone's part of the work, such as Ann=50%"),
    rule("--balance-tag", "TAG", add_balance_tag, "Share these slots fairly too; implies --balance"),
    rule("--block", "DAYS", add_blocks, "Days that go to one resource each week, such as friday..sunday"),
    rule("--rest", "TAG[:TAG]=D|HOURS", add_rest, "A longer rest, such as night=3, late:early=2 or 11h"),
    rule("--quota", "[NAME:]TAG=MIN..MAX[/SPAN][@COST]", add_quota,
         "Slots with a tag, such as weekend=1..3, all=..2/week or points=..40/7"),
    rule("--prefer-distance", "D[@COST]", prefer_distance,
         "A wish for this distance; each day short costs 1"),
    rule("--apart", "NAME,NAME[@COST]", keep_apart, "They never serve on the same date"),
    rule("--together", "NAME,NAME[@COST]", keep_together, "They serve on the same dates"),
    rule("--need", "[TAG:]LABEL=MIN..MAX[@COST]", add_need,
         "So many with a label at each slot, such as senior=1.."),
    rule("--pin", "SLOT=NAME", add_pin, "An assignment that must be made"),
    rule("--history", "ROTA", follow_history, "The rota before this one: its rests carry over",
         Flag::names_file),
    rule("--carry", "ROTA", carry_over, "An earlier rota: its rests and its points carry over",
         several_files),
    rule("--repair", "ROTA", repair, "Change this rota as little as possible", Flag::names_file),
    rule("--from", "DATE", settle_before, "With --repair: the days before this one stay as they were", 0),

    noted(tables_heading, "--layout", "SHAPE", note_text<&TableOptions::layout>,
          "grid, list, absences or choices"),
    noted(tables_heading, "--dates", "FIRST..LAST", note_text<&TableOptions::dates>,
          "The days to fill; absences need it"),
    noted(tables_heading, "--date-order", "ORDER", note_text<&TableOptions::date_order>, "dmy, mdy or ymd"),
    noted(tables_heading, "--slots", "down|across", note_text<&TableOptions::slots>,
          "Which way a grid's slots run"),
    noted(tables_heading, "--sheet", "NAME", note_text<&TableOptions::sheet>,
          "The sheet of a workbook, by name or number"),
    noted(tables_heading, "--encoding", "NAME", note_text<&TableOptions::encoding>,
          "The encoding of a CSV file"),
    noted(tables_heading, "--word", "WORD=WEIGHT", note_texts<&TableOptions::words>,
          "What a word in a cell means; WORD=no for no edge", Flag::adds_up),
    noted(tables_heading, "--shifts", "NAME,NAME", note_text<&TableOptions::shifts>,
          "The shifts that a grid's cells list, such as E,L"),
    noted(tables_heading, "--column", "NAME|LETTER=ROLE", note_texts<&TableOptions::columns>,
          "What a column holds, such as D=skip", Flag::adds_up),
    noted(tables_heading, "--row", "NAME|NUMBER=ROLE", note_texts<&TableOptions::rows>,
          "What a row holds, such as 3=demand", Flag::adds_up),
});

// The steps count with positions and shares, so a file's must be within their limits first.
void require_sound(const RotaDraft& draft) {
  const auto validate = [&] { rules::validate_fields(draft.data); };
  draft.path.empty() ? validate() : naming(io::input_name(draft.path), validate);
}

}  // namespace

void turn_ranks_into_weights(InstanceData& data) {
  double worst = 0;
  for (const Edge& edge : data.edges) worst = std::max(worst, edge.weight);
  for (Edge& edge : data.edges) edge.weight = worst + 1 - edge.weight;
  data.minimize = false;
}

std::span<const Flag> rota_flags() { return flag_table; }

const Flag& find_flag(std::string_view name) {
  const auto found = std::ranges::find(flag_table, name, &Flag::name);
  if (found != flag_table.end()) return *found;
  throw Error(quote(name) + " is no model, rule or table flag" + like_name(name, flag_table));
}

void Request::add(const Flag& flag, const std::string& text, const std::string& origin) {
  if (flag.toggle != nullptr) {
    if (!text.empty()) throw Error("takes no value");
    this->*flag.toggle = true;
    return;
  }
  if (text.empty()) throw Error("must not be empty");
  if ((flag.traits & Flag::names_file) != 0) {
    paths.push_back(text);
  } else if (flag.apply != nullptr && !is_utf8(text)) {
    throw Error(quote(text) + " is not UTF-8");
  }
  if (flag.note != nullptr) return flag.note(*this, text);
  if ((flag.traits & Flag::adds_up) == 0)
    std::erase_if(entries, [&](const Entry& e) { return e.flag == &flag; });
  entries.insert(std::ranges::upper_bound(entries, &flag, {}, &Entry::flag), {&flag, text, origin});
}

void Request::override_fields(InstanceData& data, bool is_table) const {
  if (perfect && partial) throw Error("--perfect and --partial contradict each other");
  if (balance && partial) throw Error("--balance needs every slot filled, so it cannot go with --partial");
  if (is_table && data.minimize && partial && !minimize) turn_ranks_into_weights(data);
  data.distance = distance.value_or(data.distance);
  data.cyclic = data.cyclic || cyclic;
  if (period) data.period = period;
  data.perfect = (data.perfect || perfect) && !partial;
  data.minimize = data.minimize || minimize;
  data.balance = data.balance || balance;
  data.per_window = per_window.value_or(data.per_window);
  for (Slot& slot : data.slots) slot.demand = demand.value_or(slot.demand);
  for (Resource& resource : data.resources) {
    resource.min_load = min_load.value_or(resource.min_load);
    if (max_load) resource.max_load = max_load;
  }
}

void Request::amend(RotaDraft& draft) const {
  set_times(draft.data);
  draft.files = readers;
  draft.min_load = min_load.value_or(0);
  draft.max_load = max_load;
  draft.options = {.date_order = table.date_order};
  if (!entries.empty()) require_sound(draft);
  for (auto entry = entries.begin(); entry != entries.end(); ++entry) {
    const Flag& flag = *entry->flag;
    draft.is_last = entry + 1 == entries.end() || entry[1].flag != &flag;
    try {
      flag.apply(draft, entry->text);
    } catch (const Error& error) {
      const bool is_named = (flag.traits & Flag::names_file) != 0;
      throw FlagError(entry->origin,
                      is_named ? "" : std::string(flag.name) + ": " + quote(entry->text) + ": ",
                      error.what());
    }
  }
  continue_blocks(draft);
  warn_of_idle_rules(draft);
  if (!max_distance) warn_of_short_rests(draft);
  join_to_past(draft);
}

}  // namespace distmatch::table
