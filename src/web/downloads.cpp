// A job's answer as a file, from the writers that the command uses. It claims only what a check shows.
#include "distmatch/io.hpp"
#include "formats/text/base64.hpp"
#include "job/formats.hpp"
#include "report/roster.hpp"
#include "report/running_order.hpp"
#include "rules/checker.hpp"
#include "web/operations.hpp"

namespace distmatch::web {
namespace {

constexpr auto media_types = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"xlsx", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"},
    {"csv", "text/csv"},
    {"html", "text/html"},
    {"ics", "text/calendar"},
    {"project", "application/octet-stream"},
});

// Without the marks that some system forbids in a file's name.
std::string file_stem(std::string title) {
  std::ranges::replace_if(
      title, [](char c) { return std::string_view("/\\:*?\"<>|").find(c) != std::string_view::npos; }, '-');
  return title.empty() ? "distmatch" : title;
}

}  // namespace

File render(const Job& job, const std::string& format, const std::string& person) {
  const std::string& title = job.project.title;
  if (format == "project")
    return {file_stem(title) + '.' + std::string(project::extension), project::write(job.project)};
  // The title is at first the sheet's own name, and a download must not be saved over the sheet.
  const std::string kind = job.project.is_order ? "running order" : "rota";
  const std::string detail = person.empty() && title == io::stem(job.project.table) ? kind : person;
  const std::string stem = file_stem(detail.empty() ? title : title + " - " + detail) + '.';
  if (!job.obstacle().empty()) throw Error(job.obstacle());
  if (!job.is_solved()) throw Error("there is no answer yet");
  if (job.order) {
    const Arrangement found = job.arrangement();
    return {stem + format, io::RunningOrder{*job.order, found, title}.render(format)};
  }
  const Instance& instance = job.rota_instance();
  const Result rota =
      rota::checked_rota(instance, {.assignments = job.rota}, broken_rules(instance, job.rota));
  WriteOptions options{.format = format, .title = title, .roles = has_flag(job.project, "--roles")};
  if (!person.empty()) options.resource = job.resource(person);
  return {stem + format, render_result(instance, rota, options)};
}

Json download(const Job& job, const std::string& format, const std::string& person) {
  for (const auto& [id, type] : media_types) {
    if (id != format) continue;
    const File file = render(job, format, person);
    return object({{"name", file.name}, {"data", io::to_base64(file.bytes)}, {"mime", type}});
  }
  throw Error("there is no format " + quote(format));
}

}  // namespace distmatch::web
