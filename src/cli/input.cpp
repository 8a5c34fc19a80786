#include "cli/input.hpp"

#include <cstdio>

#include "base/text.hpp"
#include "formats/file.hpp"
#include "job/formats.hpp"
#include "reading/items/durations.hpp"

namespace distmatch::cli {

void tell(const std::string& message) { std::fputs((printable(message) + "\n").c_str(), stderr); }

Input::Input(Flags& flags, bool allow_max_distance) : Request(io::local_files()) {
  allows_max_distance = allow_max_distance;
  flags.positional("FILE", path, "The instance: JSON, CSV, TSV, XLSX, XLS or ODS; - for standard input");
  for (const table::Flag& flag : table::rota_flags()) {
    const std::string name(flag.name);
    flags.heading(std::string(flag.heading));
    if (flag.toggle != nullptr) {
      flags.toggle(name, this->*flag.toggle, std::string(flag.help));
      continue;
    }
    flags.custom(
        name, std::string(flag.value) + (name == "--distance" && allow_max_distance ? "|max" : ""),
        [this, &flag](const std::string& text) {
          if (allows_time_distance && flag.name == "--distance") {
            time_distance = io::parse_time_span(text) ? std::optional(text) : std::nullopt;
            if (time_distance) return;
          }
          add(flag, text);
        },
        std::string(flag.help));
  }
}

Instance Input::load(bool quiet) {
  InstanceFile file = read_instance(path, table);
  is_table = file.understood.has_value();
  if (is_table && !distance && !max_distance) {
    throw Error(io::input_name(path) + ": a table needs --distance; with 3, Monday allows Thursday");
  }
  if (file.understood && !quiet) tell(io::input_name(path) + ": " + *file.understood);
  override_fields(file.data, is_table);
  table::RotaDraft draft{file.data, std::move(file.labels), path};
  amend(draft);
  Instance instance = naming(io::input_name(path), [&] { return Instance(std::move(file.data)); });
  if (quiet) return instance;
  for (const std::string& remark : draft.remarks) tell(remark);
  for (const std::string& warning : draft.warnings) tell(warning);
  return instance;
}

std::vector<std::string> Input::files() const {
  std::vector<std::string> all = paths;
  all.insert(all.begin(), path);
  return all;
}

}  // namespace distmatch::cli
