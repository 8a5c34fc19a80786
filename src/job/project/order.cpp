// The flags of a project that is a running order.
#include "formats/text/words.hpp"
#include "job/project/project.hpp"

namespace distmatch::project {
namespace {

void add_order_flag(io::OrderRequest& request, const std::string& name, const std::string& value) {
  using Request = io::OrderRequest;
  static const std::map<std::string, std::vector<std::string> Request::*> lists{
      {"--separate", &Request::separate}, {"--split", &Request::split},  {"--limit", &Request::limits},
      {"--place", &Request::places},      {"--group", &Request::groups}, {"--break", &Request::breaks}};
  static const std::map<std::string, std::optional<std::string> Request::*> singles{
      {"--distance", &Request::distance},
      {"--duration", &Request::duration},
      {"--first", &Request::first},
      {"--last", &Request::last}};
  const std::size_t line_end = value.find('\n');
  if (lists.contains(name)) {
    (request.*lists.at(name)).push_back(value);
  } else if (singles.contains(name)) {
    request.*singles.at(name) = value;
  } else if (name == "--before" && line_end != std::string::npos) {
    request.before.emplace_back(value.substr(0, line_end), value.substr(line_end + 1));
  } else if (name == "--cyclic") {
    request.cyclic = true;
  } else if (name == "--keep-order" || name == "--no-spread") {
    request.ties = name == "--keep-order" ? Separation::Ties::keep_order : Separation::Ties::any;
  } else {
    throw Error(name == "--before" ? "needs two items, a line each" : "does not apply to a running order");
  }
}

}  // namespace

OrderFlags order_flags(const Project& project, const std::set<std::size_t>& left_out) {
  const table::Files files = files_of(project);
  table::Request reading(files);
  io::OrderRequest request;
  for (std::size_t index = 0; index < project.flags.size(); ++index) {
    if (left_out.contains(index)) continue;
    const auto [name, value] = split_flag(project.flags[index]);
    try {
      table::is_one_of(name, "--sheet|--encoding|--row|--column") ? reading.add(table::find_flag(name), value)
                                                                  : add_order_flag(request, name, value);
    } catch (const Error& error) {
      throw table::FlagError(origin_of(index), printable(name) + ": ", error.what());
    }
  }
  return {std::move(request), std::move(reading.table)};
}

}  // namespace distmatch::project
