#include <fmt/core.h>

#include <algorithm>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "cli/search_flags.hpp"
#include "distmatch/solve.hpp"
#include "formats/file.hpp"
#include "job/project/project.hpp"
#include "report/formats.hpp"
#include "report/running_order.hpp"
#include "rules/rule.hpp"

namespace distmatch::cli {
namespace {

int order_items(job::Job& job, const table::Sheet& sheet, const Search& search, const Output& output) {
  job.type = job::for_order;
  const job::OrderDraft draft(job, sheet);
  Arrangement found = search.run([&](const Options& options) { return separate(draft.separation, options); });
  found.seconds = search.elapsed();
  if (!search.quiet) {
    for (const Message& line : draft.account()) tell(line);
  }
  const io::RunningOrder result{draft, found, output.title()};
  output.write(result.render(output.format()));
  if (!search.quiet && output.format() != "text" && output.format() != "json") {
    constexpr std::size_t most_told = 200;
    for (const auto& line : result.summary(most_told)) tell(line);
  }
  return exit_ok;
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

int order_slots(Input& input, job::Input content, const Search& search, Output& output) {
  if (input.job.seeks_distance()) throw Error("--distance max: order takes it only for a table");
  const Instance instance = input.load(search.quiet, std::move(content));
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
  Input input(flags, Input::Takes::max_distance_and_items);
  Search search(flags, "auto (default), exact, random, derandomized, t-greedy");
  flags.option("--trials", "N", search.options.trials,
               "random, t-greedy: keep the best of N orders (default 1)");
  flags.footer("Example: distmatch order show.csv --separate Dancers --distance 4 -o running-order.csv");
  flags.parse();

  auto files = input.files();
  files.push_back(search.start);
  output.prepare(files);
  job::Job& job = input.job;
  // Only the content shows whether this is a rota, so a copy of the job says how to open it.
  job.type = job::for_either;
  job::Input content = job.sources.input(job.table, job::Job(job).reading().table);
  const auto* saved = std::get_if<std::shared_ptr<job::Project>>(&content);
  if (!std::holds_alternative<table::Sheet>(content) && (saved == nullptr || !(*saved)->is_order())) {
    job.type = job::for_rota;
    return order_slots(input, std::move(content), search, output);
  }
  for (const char* flag : {"--start", "--trials"}) {
    if (flags.given(flag)) throw Error(fmt::format("{}: does not apply to a table of items", flag));
  }
  if (saved == nullptr) return order_items(job, std::get<table::Sheet>(content), search, output);
  if (!job.rules.empty()) throw Error(io::input_name(job.table) + ": a project holds its rules itself");
  job::Job& own = (*saved)->job;
  const TableOptions options = naming(io::input_name(job.table), [&] { return own.reading().table; });
  return order_items(own, own.sources.sheet(own.table, options), search, output);
}

}  // namespace distmatch::cli
