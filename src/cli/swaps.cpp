#include "distmatch/swaps.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/output.hpp"
#include "formats/file.hpp"
#include "job/draft.hpp"
#include "model/wording.hpp"
#include "report/swaps.hpp"
#include "rules/checker.hpp"

namespace distmatch::cli {
namespace {

// A slot, or a date on which the resource has one duty.
int slot_named(std::string_view text, int resource, const Instance& instance,
               const std::vector<Assignment>& rota, const TableOptions& options) {
  const InstanceData& data = instance.data();
  if (const int slot = table::find_slots({{text, ""}}, data, options)[0]; slot >= 0) return slot;
  std::vector<int> slots;
  for (const Assignment pair : rota) {
    if (pair.resource == resource && data.slots[pair.slot].name.starts_with(std::string(text) + ' '))
      slots.push_back(pair.slot);
  }
  if (slots.size() == 1) return slots[0];
  const Wording words(instance);
  if (slots.empty())
    throw Error(fmt::format("{} has no duty {}", words.resource(resource).text(), quote(text)));
  throw Error(fmt::format("{} has {}; name one", words.resource(resource).text(), words.slots(slots).text()));
}

// "SLOT=NAME", either way round. Both may have an equals sign of their own.
Assignment duty_named(std::string_view text, const Instance& instance, const std::vector<Assignment>& rota,
                      const TableOptions& options) {
  table::NameFinder finder(instance.data().resources);
  for (const bool name_first : {false, true}) {
    for (std::size_t equals = 0; (equals = text.find('=', equals)) != std::string_view::npos; ++equals) {
      const std::string_view left = text.substr(0, equals);
      const std::string_view right = text.substr(equals + 1);
      if (const auto resource = finder.find(name_first ? left : right))
        return {slot_named(name_first ? right : left, *resource, instance, rota, options), *resource};
    }
  }
  if (text.find('=') == std::string_view::npos)
    throw Error(quote(text) + " is not SLOT=NAME, such as 2027-01-11=Ann");
  const std::string_view name = text.substr(text.find('=') + 1);
  throw Error("there is no resource " + quote(name) + job::like_name(name, instance.data().resources));
}

}  // namespace

int swaps_command(Flags& flags) {
  std::string path;
  std::string duty_text;
  bool quiet = false;
  flags.option("--duty", "SLOT=NAME", duty_text, "The duty to be covered, and who has it now");
  Output output(flags, {"text", "json"});
  flags.toggle("-q,--quiet", quiet, "Print no remarks");
  Input input(flags);
  flags.positional("ROTA", path, "A JSON result, or a rota in CSV or a workbook");
  flags.footer("Give the model flags that you gave to solve. A duty in a block moves with all of it.");
  flags.parse();
  if (duty_text.empty()) throw Error("--duty is needed, such as --duty 2027-01-11=Ann");

  output.prepare(input.files(), path);
  const Instance instance = input.load(quiet);
  const Result rota = read_result(path, instance, input.rota_options());
  if (rota.order)
    throw Error(io::input_name(path) + ": has the slots in a new order, which swaps cannot follow");
  const Assignment duty = naming(
      "--duty", [&] { return duty_named(duty_text, instance, rota.assignments, input.rota_options()); });
  const Swaps found = naming("--duty", [&] { return swaps(instance, rota.assignments, duty); });
  if (const auto faults = quiet ? std::vector<std::string>() : broken_rules(instance, rota.assignments);
      !faults.empty()) {
    tell(fmt::format("{}: already breaks {}, which no swap makes worse. {}{}", io::input_name(path),
                     counted(std::ssize(faults), "rule"), faults.size() > 1 ? "The first: " : "", faults[0]));
  }
  output.write((output.format() == "json" ? rota::swaps_as_json : rota::swaps_as_text)(instance,
                                                                                       duty.resource, found));
  return exit_ok;
}

}  // namespace distmatch::cli
