#include "web/edits.hpp"

#include "web/plain.hpp"

namespace distmatch::web {
namespace {

constexpr std::size_t largest_file_mib = 32;  // so that it fits a project as base64

}  // namespace

void drop_kinds(Project& project, std::initializer_list<std::string_view> kinds) {
  for (const std::string_view kind : kinds) project.job.drop(kind);
}

void add_rule(Project& project, const Rule& rule) {
  std::erase(project.job.rules, rule);
  project.job.rules.push_back(rule);
}

std::string keep_source(Project& project, std::string name, job::Sources::Content content) {
  while (project.job.sources.has(name)) name.insert(0, "new ");
  project.job.sources.held[name] = std::move(content);
  return name;
}

std::string keep_file(Project& project, File file) {
  if (file.bytes.size() > largest_file_mib << 20U)
    throw Fault(say("{}: a file may have {} MB at most", users_name(printable(file.name)), largest_file_mib));
  return keep_source(project, file.name.empty() ? "file" : printable(file.name), std::move(file.bytes));
}

std::optional<Project> saved_project(const File& file) {
  return job::Sources{{{file.name, file.bytes}}}.project(file.name);
}

void take_source(Project& project, Source source) {
  job::Job& job = project.job;
  job.sources.held.erase(std::exchange(job.table, ""));
  job.team = std::move(source.team);
  if (job.team) {
    if (project.is_order()) throw Error("a running order needs a sheet");
    std::erase_if(job.rules, is_reading_rule);
    job::instance_of(*job.team);
    return;
  }
  if (saved_project(source.file)) throw Error("this is a project, and a sheet is needed here");
  job.table = keep_file(project, std::move(source.file));
}

void require_sheet(const Work& work) {
  if (!work.project.job.team && !work.sheet && work.inspection.doubts.empty())
    throw Fault(say("{}: {}", users_name(work.project.job.table), work.inspection.error));
}

std::string usual_title(const Project& project) {
  if (project.job.team) return "Rota from " + duty_in_words(project.job.team->first).substr(4);
  return project.job.table != pasted_name ? io::stem(project.job.table)
         : project.is_order()             ? "Running order"
                                          : "Rota";
}

}  // namespace distmatch::web
