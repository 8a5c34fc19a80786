#include "cli/output.hpp"

#include <unistd.h>

#include <algorithm>

#include "cli/input.hpp"
#include "io/file.hpp"
#include "io/formats.hpp"
#include "model/text.hpp"

namespace distmatch::cli {

Output::Output(Flags& flags, std::vector<std::string_view> formats) : formats_(std::move(formats)) {
  std::string known;
  for (const std::string_view name : formats_)
    known.append(name).append(known.size() == name.size() ? " (default), " : ", ");
  known.resize(known.size() - 2);
  flags.heading("Output");
  flags.option("-o,--output", "OUT", path_, "Write to this file, in the format of its extension");
  flags.option("--format", "NAME", options_.format, known);
  if (std::find(formats_.begin(), formats_.end(), "ics") == formats_.end()) return;
  flags.option("--title", "TEXT", options_.title, "Title of the page or calendar (default: FILE's name)");
  flags.option("--resource", "NAME", resource_, "Put only this resource's events in the calendar");
}

void Output::prepare(const std::vector<std::string>& inputs) {
  if (std::count(inputs.begin(), inputs.end(), "-") > 1) throw Error("only one file can be standard input");
  for (const std::string& input : inputs) {
    if (io::would_replace(path_, input)) {
      throw Error(printable(path_) + ": is also an input, and would be lost; give -o another name");
    }
  }
  options_.format = io::choose_format(path_, options_.format, formats_);
  io::require_writable(path_);
  if (format() == "xlsx" && path_ == "-" && ::isatty(STDOUT_FILENO) != 0) {
    throw Error("xlsx is not for a terminal; give -o NAME.xlsx");
  }
  if (!resource_.empty() && format() != "ics") throw Error("--resource: applies only to the format ics");
  if (options_.title.empty() && !inputs.empty() && inputs[0] != "-") options_.title = io::stem(inputs[0]);
}

void Output::prepare(const Instance& instance) {
  if (!resource_.empty()) {
    options_.resource = instance.find_resource(resource_);
    if (!options_.resource) throw Error("--resource: there is no resource named " + quote(resource_));
  }
  io::require_renderable(instance, options_);
}

void Output::write(std::string_view bytes) const { io::write_file(path_, bytes); }

void Output::write(const Instance& instance, const Result& result, bool /*quiet*/) const {
  write(render_result(instance, result, options_));
}

}  // namespace distmatch::cli
