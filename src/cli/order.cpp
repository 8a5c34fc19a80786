#include <fmt/core.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/item_flags.hpp"
#include "cli/output.hpp"
#include "cli/search_flags.hpp"
#include "distmatch/solve.hpp"
#include "formats/file.hpp"
#include "formats/text/words.hpp"
#include "job/formats.hpp"
#include "reading/items/propose.hpp"
#include "report/formats.hpp"
#include "report/running_order.hpp"
#include "rules/rule.hpp"

namespace distmatch::cli {
namespace {

void check_item_flags(const Flags& flags, const Input& input) {
  for (const char* flag : {"--period", "--perfect", "--partial", "--minimize", "--per-window", "--demand",
                           "--min-load", "--max-load", "--balance", "--layout", "--dates", "--date-order",
                           "--slots", "--shifts", "--word", "--start", "--trials"}) {
    if (flags.given(flag)) throw Error(fmt::format("{}: does not apply to a table of items", flag));
  }
  if (!input.entries.empty())
    throw Error(fmt::format("{}: does not apply to a table of items", input.entries[0].flag->name));
}

table::Items read_items(const table::Sheet& sheet, const Input& input, const table::ItemOptions& wish) {
  table::ItemReading reading = table::propose_items(sheet, input.table, wish);
  if (!reading.doubts.empty()) throw table::DoubtError(reading.doubts.front());
  return table::Items(std::move(reading));
}

// With `bytes`, the path is only a name.
int order_items(const io::OrderRequest& request, const Input& input, const Search& search,
                const Output& output, const std::string* bytes = nullptr) {
  const std::string file = io::input_name(input.path);
  const table::Sheet sheet = io::read_sheet(input.path, input.table, bytes);
  const table::ItemOptions wish = request.item_options();
  const io::OrderJob job(naming(file, [&] { return read_items(sheet, input, wish); }), request);
  Arrangement found = search.run([&](const Options& options) { return separate(job.separation, options); });
  found.seconds = search.elapsed();
  if (!search.quiet) {
    tell(fmt::format("{}: {}", file, job.items.understood().text()));
    for (const Message& line : job.items.remarks()) tell(fmt::format("{}: {}", file, line.text()));
    for (const std::string& line : job.remarks) tell(fmt::format("{}: {}", file, line));
  }
  const io::RunningOrder result{job, found, output.title()};
  output.write(result.render(output.format()));
  if (!search.quiet && output.format() != "text" && output.format() != "json") {
    constexpr std::size_t most_told = 200;
    for (const std::string& line : result.summary(most_told)) tell(line);
  }
  return exit_ok;
}

std::optional<project::Project> saved_order(const std::string& path) {
  if (io::extension(path) != project::extension) return std::nullopt;
  auto saved = io::read_file(path, [&](io::Source& source) { return io::read_project(path, source); });
  return saved && saved->is_order ? saved : std::nullopt;
}

void renumber(Result& result, const std::vector<int>& number) {
  for (Assignment& pair : result.assignments) pair.slot = number[pair.slot];
  std::ranges::sort(result.assignments);
  for (Unfilled& gap : result.unfilled) gap.slot = number[gap.slot];
  std::ranges::sort(result.unfilled, {}, &Unfilled::slot);
  if (result.order) {
    for (int& slot : *result.order) slot = number[slot];
  }
  if (result.explanation) {
    for (int& slot : result.explanation->slots) slot = number[slot];
  }
}

// The library's start goes with the order in which the slots are given, so they are put in the start's.
Result order_from(const Instance& instance, Result start, Options options) {
  InstanceData data = instance.data();
  const bool has_positions = !data.slots.empty() && data.slots[0].position;
  if (!start.order || has_positions) {
    options.start = std::move(start.assignments);
    return order(instance, options);
  }
  const std::vector<int> slots = *start.order;
  std::vector<int> place(data.slots.size(), -1);
  for (int p = 0; p < std::ssize(slots); ++p) place[slots[p]] = p;
  if (slots.size() != place.size() || std::ranges::count(place, -1) > 0) {
    throw Error("--start: its order must have each slot once");
  }
  for (int p = 0; p < std::ssize(slots); ++p) data.slots[p] = instance.data().slots[slots[p]];
  rules::renumber_slots(data, place);
  renumber(start, place);
  options.start = std::move(start.assignments);
  Result result = order(Instance(std::move(data)), options);
  renumber(result, slots);
  return result;
}

int order_slots(Input& input, const Search& search, Output& output) {
  if (input.max_distance) throw Error("--distance max: order takes it only for a table");
  const Instance instance = input.load(search.quiet);
  output.prepare(instance);
  std::optional<Result> start;
  if (!search.start.empty()) start = read_result(search.start, instance, input.rota_options());
  Result result = search.run([&](const Options& options) {
    return start ? order_from(instance, *start, options) : order(instance, options);
  });
  result.seconds = search.elapsed();
  output.write(instance, result, search.quiet);
  return exit_code(result.status);
}

}  // namespace

int order_command(Flags& flags) {
  auto formats = io::result_formats();
  std::erase(formats, "ics");
  Output output(flags, formats);
  ItemFlags item_flags(flags);
  Input input(flags, /*allow_max_distance=*/true);
  input.allows_time_distance = true;
  Search search(flags, "auto (default), exact, random, derandomized, t-greedy");
  flags.option("--trials", "N", search.options.trials,
               "random, t-greedy: keep the best of N orders (default 1)");
  flags.footer("Example: distmatch order show.csv --separate Dancers --distance 4 -o running-order.csv");
  flags.parse();

  auto files = input.files();
  files.push_back(search.start);
  output.prepare(files);
  const io::OrderRequest request = item_flags.request(input);
  if (const auto saved = saved_order(input.path)) {
    check_item_flags(flags, input);
    if (item_flags.first_given() || request.distance || request.cyclic || !request.separate.empty() ||
        flags.given("--sheet") || flags.given("--row") || flags.given("--column"))
      throw Error(io::input_name(input.path) + ": a project holds its rules itself");
    const auto own = naming(io::input_name(input.path), [&] { return project::order_flags(*saved); });
    input.path = saved->table;
    input.table = own.table;
    return order_items(own.request, input, search, output, &saved->files.at(saved->table));
  }
  const bool is_table = table::is_one_of(io::extension(input.path), "csv|tsv|xlsx|xls|ods") ||
                        !request.separate.empty() || !request.split.empty() || !request.limits.empty() ||
                        !request.groups.empty() || request.duration || !input.table.columns.empty() ||
                        !input.table.rows.empty();
  if (!is_table) {
    if (const auto flag = item_flags.first_given()) throw Error(*flag + ": applies only to a table of items");
    if (input.time_distance) throw Error("--distance: a time applies only to a table of items");
    return order_slots(input, search, output);
  }
  check_item_flags(flags, input);
  return order_items(request, input, search, output);
}

}  // namespace distmatch::cli
