#include <algorithm>

#include "distmatch/io.hpp"
#include "io/file.hpp"
#include "io/formats.hpp"
#include "io/json/json.hpp"
#include "model/text.hpp"

namespace distmatch {

std::vector<std::string_view> io::instance_formats() { return {"json"}; }
std::vector<std::string_view> io::result_formats() { return {"json"}; }

std::string io::choose_format(const std::string& path, const std::string& format,
                              const std::vector<std::string_view>& formats) {
  std::string chosen = format.empty() ? extension(path) : format;
  if (chosen.empty()) chosen = formats.front();
  if (chosen == "txt") chosen = "text";
  if (chosen == "htm") chosen = "html";
  if (std::find(formats.begin(), formats.end(), chosen) != formats.end()) return chosen;
  std::string known;
  for (const std::string_view name : formats) known.append(known.empty() ? "" : ", ").append(name);
  throw Error((format.empty() ? printable(path) : "format") + ": cannot write " + quote(chosen) +
              " here; the formats are " + known);
}

void io::require_renderable(const Instance& /*instance*/, const WriteOptions& /*options*/) {}

std::string render_instance(const Instance& instance, const WriteOptions& options) {
  io::choose_format("-", options.format, io::instance_formats());
  return json::write_instance(instance);
}

std::string render_result(const Instance& instance, const Result& result, const WriteOptions& options) {
  io::choose_format("-", options.format, io::result_formats());
  return json::write_result(instance, result);
}

void write_instance(const std::string& path, const Instance& instance, const WriteOptions& options) {
  WriteOptions settled = options;
  settled.format = io::choose_format(path, options.format, io::instance_formats());
  io::write_file(path, render_instance(instance, settled));
}

void write_result(const std::string& path, const Instance& instance, const Result& result,
                  const WriteOptions& options) {
  WriteOptions settled = options;
  settled.format = io::choose_format(path, options.format, io::result_formats());
  io::write_file(path, render_result(instance, result, settled));
}

}  // namespace distmatch
