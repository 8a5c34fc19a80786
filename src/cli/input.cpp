#include "cli/input.hpp"

#include <fmt/core.h>

#include <cstdio>
#include <set>

#include "base/text.hpp"
#include "io/amend/rules.hpp"
#include "io/file.hpp"
#include "io/formats.hpp"
#include "model/limits.hpp"

namespace distmatch::cli {
namespace {

template <class Number>
Flags::Setter number_within(std::optional<Number>& target, Number least, Number most) {
  return [&target, least, most](const std::string& text) {
    parse_value(text, target);
    if (target < least || target > most) {
      throw Error(fmt::format("must be from {} to {}, not {}", least, most, text));
    }
  };
}

void declare_model(Flags& flags, Input& input, bool allow_max_distance) {
  const auto set_distance = [&input, allow_max_distance](const std::string& text) {
    input.max_distance = text == "max";
    input.distance.reset();
    if (input.max_distance && !allow_max_distance) throw Error("this command needs a number, not max");
    if (!input.max_distance) number_within<std::int64_t>(input.distance, 1, limits::position)(text);
  };
  flags.heading("Model (these override the file)");
  flags.custom("--distance", allow_max_distance ? "D|max" : "D", set_distance,
               "Slots of one resource are at least D apart: with 3, Monday allows Thursday");
  flags.toggle("--cyclic", input.cyclic, "The first slot follows the last");
  flags.custom("--period", "N", number_within<std::int64_t>(input.period, 1, limits::position),
               "With --cyclic: positions wrap round after N");
  flags.toggle("--perfect", input.perfect, "Every slot gets exactly its demand (default for tables)");
  flags.toggle("--partial", input.partial, "Slots may stay unfilled");
  flags.toggle("--minimize", input.minimize, "Weights are costs");
  flags.custom("--per-window", "G", number_within(input.per_window, 1, limits::count),
               "Allow G slots of one resource in any D positions");
  flags.custom("--demand", "N", number_within(input.demand, 0, limits::count), "Resources for every slot");
  flags.custom("--min-load", "N", number_within(input.min_load, 0, limits::count),
               "Fewest slots for every resource");
  flags.custom("--max-load", "N", number_within(input.max_load, 0, limits::count),
               "Most slots for every resource");
  flags.toggle("--balance", input.balance, "Make loads as even as possible, then weight as good as possible");
  flags.option("--history", "ROTA", input.history, "The rota before this one: its rests carry over");
  flags.repeated("--quota", "[NAME:]TAG=MIN..MAX", input.quotas, "Slots with a tag, such as weekend=1..3");
  flags.repeated("--pin", "SLOT=NAME", input.pins, "An assignment that must be made");
}

void declare_tables(Flags& flags, TableOptions& table) {
  flags.heading("Tables (needed only where a file is ambiguous)");
  flags.option("--layout", "SHAPE", table.layout, "grid, list, absences or choices");
  flags.option("--dates", "FIRST..LAST", table.dates, "The days to fill; absences need it");
  flags.option("--date-order", "ORDER", table.date_order, "dmy, mdy or ymd");
  flags.option("--slots", "down|across", table.slots, "Which way a grid's slots run");
  flags.option("--sheet", "NAME", table.sheet, "The sheet of a workbook, by name or number");
  flags.option("--encoding", "NAME", table.encoding, "The encoding of a CSV file");
  flags.repeated("--word", "WORD=WEIGHT", table.words, "What a word in a cell means; WORD=no for no edge");
  flags.option("--shifts", "NAME,NAME", table.shifts, "The shifts that a grid's cells list, such as E,L");
  flags.repeated("--column", "NAME|LETTER=ROLE", table.columns, "What a column holds, such as D=skip");
  flags.repeated("--row", "NAME|NUMBER=ROLE", table.rows, "What a row holds, such as 3=demand");
}

void override_model(const Input& input, InstanceData& data) {
  data.distance = input.distance.value_or(data.distance);
  data.cyclic = data.cyclic || input.cyclic;
  if (input.period) data.period = input.period;
  data.perfect = (data.perfect || input.perfect) && !input.partial;
  data.minimize = data.minimize || input.minimize;
  data.balance = data.balance || input.balance;
  data.per_window = input.per_window.value_or(data.per_window);
  for (Slot& slot : data.slots) slot.demand = input.demand.value_or(slot.demand);
  for (Resource& resource : data.resources) {
    resource.min_load = input.min_load.value_or(resource.min_load);
    if (input.max_load) resource.max_load = input.max_load;
  }
}

// Valid, but most likely a misspelling.
void tell_of_idle_quota(const std::string& file, const InstanceData& data) {
  if (data.quotas.empty()) return;
  std::set<std::string_view> tags;
  for (const Slot& slot : data.slots) tags.insert(slot.tags.begin(), slot.tags.end());
  for (std::size_t i = 0; i < data.quotas.size(); ++i) {
    if (tags.contains(data.quotas[i].tag)) continue;
    return tell(fmt::format("{}: quotas[{}]: no slot has the tag {}", file, i, quote(data.quotas[i].tag)));
  }
}

}  // namespace

void tell(const std::string& message) { std::fputs((printable(message) + "\n").c_str(), stderr); }

Input::Input(Flags& flags, bool allow_max_distance) {
  flags.positional("FILE", path, "The instance: JSON, CSV, TSV, XLSX, XLS or ODS; - for standard input");
  declare_model(flags, *this, allow_max_distance);
  declare_tables(flags, table);
}

Instance Input::load(bool quiet) const {
  InstanceFile file = read_instance(path, table);
  if (file.understood && !distance && !max_distance) {
    throw Error(io::input_name(path) + ": a table needs --distance; with 3, Monday allows Thursday");
  }
  if (file.understood && !quiet) tell(io::input_name(path) + ": " + *file.understood);
  InstanceData& data = file.data;
  if (perfect && partial) throw Error("--perfect and --partial contradict each other");
  if (balance && partial) throw Error("--balance needs every slot filled, so it cannot go with --partial");
  override_model(*this, data);
  const TableOptions options = rota_options();
  for (const std::string& quota : quotas) io::naming("--quota", [&] { table::add_quota(data, quota); });
  for (const std::string& pin : pins) io::naming("--pin", [&] { table::add_pin(data, pin, options); });
  if (!history.empty()) {
    if (data.cyclic) throw Error("--history: a cyclic rota has nothing before it");
    const auto lines = io::read_rota(history, options);
    const std::string name = io::input_name(history);
    const std::string understood = io::naming(name, [&] { return table::add_history(data, lines, options); });
    if (!quiet) tell(name + ": " + understood);
  }
  Instance instance = io::naming(io::input_name(path), [&] { return Instance(std::move(data)); });
  if (!quiet) tell_of_idle_quota(io::input_name(path), instance.data());
  return instance;
}

std::vector<std::string> Input::files() const {
  return history.empty() ? std::vector{path} : std::vector{path, history};
}

}  // namespace distmatch::cli
