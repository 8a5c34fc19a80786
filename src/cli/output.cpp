#include "cli/output.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "cli/input.hpp"
#include "formats/file.hpp"
#include "model/outcome.hpp"
#include "platform/command/terminal.hpp"
#include "report/formats.hpp"
#include "report/writers.hpp"

namespace distmatch::cli {

Output::Output(Flags& flags, std::vector<std::string_view> formats) : formats_(std::move(formats)) {
  const std::string known = joined(formats_, ", ").insert(formats_[0].size(), " (default)");
  flags.heading("Output");
  flags.option("-o,--output", "OUT", path_, "Write to this file, in the format of its extension");
  flags.option("--format", "NAME", options_.format, known);
  const auto writes = [&](const char* format) {
    return std::ranges::find(formats_, format) != formats_.end();
  };
  if (writes("html")) flags.option("--title", "TEXT", options_.title, "Title of the page or calendar");
  if (!writes("ics")) return;
  flags.option("--resource", "NAME", resource_, "Put only this resource's events in the calendar");
}

void Output::prepare(std::vector<std::string> inputs, const std::string& rota) {
  if (!rota.empty()) inputs.push_back(rota);
  if (std::count(inputs.begin(), inputs.end(), "-") > 1) throw Error("only one file can be standard input");
  for (const std::string& input : inputs) {
    if (io::would_replace(path_, input)) {
      throw Error(printable(path_) + ": is also an input, and would be lost; give -o another name");
    }
  }
  options_.format = io::choose_format(path_, options_.format, formats_);
  naming(io::output_name(path_), [&] { platform::require_writable(path_); });
  if (format() == "xlsx" && path_ == "-" && platform::output_is_terminal()) {
    throw Error("xlsx is not for a terminal; give -o NAME.xlsx");
  }
  if (!resource_.empty() && format() != "ics") throw Error("--resource: applies only to the format ics");
  // A calendar's ids follow its title, and must outlast a renamed file.
  if (format() == "html" && options_.title.empty() && !inputs.empty() && inputs[0] != "-") {
    options_.title = io::stem(inputs[0]);
  }
}

void Output::prepare(const Instance& instance) {
  if (!resource_.empty()) {
    options_.resource = instance.find_resource(resource_);
    if (!options_.resource) throw Error("--resource: there is no resource named " + quote(resource_));
  }
  io::require_renderable(instance, options_);
}

void Output::show_roles_of(const Input& input) { options_.roles = input.job.has("roles"); }

void Output::write(std::string_view bytes) const {
  if (path_ != "-" || !platform::output_is_terminal()) return io::write_file(path_, bytes);
  // CSV keeps names exactly, control codes too, and a terminal would obey those.
  std::string safe;
  while (!bytes.empty()) {
    std::string_view line = bytes.substr(0, bytes.find('\n'));
    bytes.remove_prefix(std::min(line.size() + 1, bytes.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    safe += printable(line) + '\n';
  }
  io::write_file(path_, safe);
}

void Output::write(const Instance& instance, const Result& result, bool quiet) const {
  // A calendar cannot be empty, and the exit code must still say that there is no rota.
  const auto is_shown = [&](const Assignment& pair) {
    return options_.resource.value_or(pair.resource) == pair.resource;
  };
  if (path_ != "-" && result.stop_reason == StopReason::interrupted && !is_valid(result.status)) {
    tell("The search was stopped before it found a rota, so " + printable(path_) + " was not written.");
  } else if (format() == "ics" && !is_valid(result.status) &&
             std::ranges::none_of(result.assignments, is_shown)) {
    tell("There is no duty to put in a calendar, so none was written.");
  } else {
    write(render_result(instance, result, options_));
  }
  if (quiet || (path_ == "-" && (format() == "text" || format() == "json"))) return;
  for (const std::string& line : rota::remarks(instance, result)) tell(line);
  if (const auto remark = format() == "ics" ? rota::calendar_remark(instance) : std::nullopt) tell(*remark);
}

}  // namespace distmatch::cli
