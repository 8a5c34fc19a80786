// From a project to the instance that it stands for, by the same steps as the command takes.
#include <fmt/core.h>

#include "formats/text/words.hpp"
#include "job/formats.hpp"
#include "job/project/project.hpp"
#include "reading/build/slots.hpp"
#include "reading/read_table.hpp"

namespace distmatch::project {
namespace {

constexpr std::int64_t most_team_pairs = 2'000'000;

const std::string& bytes_of(const Project& project, const std::string& name) {
  const auto found = project.files.find(name);
  if (found == project.files.end()) throw Error("the project has no file " + quote(name));
  return found->second;
}

Day day_of(const std::string& text) {
  if (const auto day = parse_iso(text)) return *day;
  throw Error(quote(text) + " is not a date such as 2027-03-01");
}

}  // namespace

std::pair<std::string, std::string> split_flag(const std::string& flag) {
  const std::size_t blank = flag.find(' ');
  return {flag.substr(0, blank), blank == std::string::npos ? "" : flag.substr(blank + 1)};
}

std::string origin_of(std::size_t flag) { return fmt::format("flags[{}]: ", flag); }

table::Files files_of(const Project& project) {
  return {[&project](const std::string& name) { return project.files.contains(name); },
          [](const std::string&) -> std::string { throw Error("a project holds its rules itself"); },
          [&project](const std::string& name, const TableOptions& options) {
            const bool is_sheet = !project.files.contains(name) &&
                                  table::is_one_of(io::extension(project.table), "xlsx|xlsm|xls|ods");
            const std::string& file = is_sheet ? project.table : name;

            return io::read_sheet(file, is_sheet ? TableOptions{.sheet = name} : options,
                                  &bytes_of(project, file));
          },
          [&project](const std::string& name, const TableOptions& options) {
            return io::read_rota(name, options, &bytes_of(project, name));
          }};
}

table::Request request_of(const Project& project, const table::Files& files,
                          const std::set<std::size_t>& left_out) {
  table::Request request(files);
  for (std::size_t index = 0; index < project.flags.size(); ++index) {
    if (left_out.contains(index)) continue;
    const auto [name, value] = split_flag(project.flags[index]);
    try {
      request.add(table::find_flag(name), value, origin_of(index));
    } catch (const Error& error) {
      throw table::FlagError(origin_of(index), printable(name) + ": ", error.what());
    }
  }
  return request;
}

InstanceFile instance_of(const Team& team) {
  const Day first = day_of(team.first);
  const Day last = day_of(team.last);
  if (last < first) throw Error("the last day comes before the first");
  if (team.names.empty()) throw Error("there are no names");
  if (std::ssize(team.names) * (last - first + 1) > most_team_pairs)
    throw Error(fmt::format("days times people may be {} at most", most_team_pairs));
  InstanceData data{.perfect = true};
  std::set<std::string> seen;
  for (const std::string& name : team.names) {
    if (table::tidy(name).empty()) throw Error("a name is empty");
    if (!seen.insert(table::fold(name)).second) throw Error(quote(name) + " is there twice");
    data.resources.push_back({table::tidy(name)});
  }
  for (Day day = first; day <= last; ++day) {
    data.slots.push_back(table::dated_slot(day, first));
    for (int resource = 0; resource < std::ssize(data.resources); ++resource)
      data.edges.push_back({day - first, resource});
  }
  return {std::move(data)};
}

InstanceFile instance_of(const Project& project) {
  if (project.is_order) throw Error("is a running order, which `distmatch order` opens");
  const table::Files files = files_of(project);
  const table::Request request = request_of(project, files);
  const auto from_table = [&] {
    table::Sheet sheet = files.sheet(project.table, request.table);
    return naming(io::input_name(project.table), [&] {
      return table::to_instance(std::move(sheet), request.table, io::stem(project.table));
    });
  };
  InstanceFile file = project.team ? instance_of(*project.team) : from_table();
  request.override_fields(file.data, true);
  table::RotaDraft draft{file.data, std::move(file.labels)};
  request.amend(draft);
  return {std::move(file.data), std::nullopt, std::move(draft.labels)};
}

std::vector<table::RotaLine> rota_of(const Project& project) {
  if (project.rota.empty()) throw Error("this project has no rota yet");
  std::vector<table::RotaLine> lines;
  for (const auto& [slot, resource] : project.rota)
    lines.push_back({slot, resource, fmt::format("rota[{}]", lines.size())});
  return lines;
}

}  // namespace distmatch::project
