// A project's answer as a file, from the writers that the command uses. It claims what a check shows, and
// what the last search has proven of this very answer.
#include "distmatch/io.hpp"
#include "formats/text/base64.hpp"
#include "report/roster.hpp"
#include "report/running_order.hpp"
#include "rules/checker.hpp"
#include "web/operations.hpp"
#include "web/plain.hpp"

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

Result result_of(const Work& work) {
  const Instance& instance = work.rota_instance();
  const auto sentence = [](const Finding& finding) { return plain(finding.text); };
  const Findings findings = judge(instance, work.rota);
  Result rota = rota::checked_rota(instance, {.assignments = work.rota}, mapped(findings.broken, sentence));
  const auto& outcome = work.project.outcome;
  if (outcome && outcome->bound && rota.objective) {
    rota.status = outcome->status;
    rota.bound = outcome->bound;
    if (rota.status != Status::optimal) rota.stop_reason = StopReason::time_limit;
  }
  if (outcome && outcome->status == Status::infeasible && !rota.objective) {
    rota.status = Status::infeasible;
    rota.explanation = Explanation{outcome->reason};
    rota.notes.clear();
  }
  return rota;
}

File render(const Work& work, const std::string& format, const std::string& person) {
  const std::string& title = work.project.title;
  if (format == "project")
    return {file_stem(title) + '.' + std::string(job::project_extension),
            job::project_json(work.project).text};
  // The title is at first the sheet's own name, and a download must not be saved over the sheet.
  const std::string kind = work.project.is_order() ? "running order" : "rota";
  const std::string detail = person.empty() && title == io::stem(work.project.job.table) ? kind : person;
  const std::string stem = file_stem(detail.empty() ? title : title + " - " + detail) + '.';
  if (!work.obstacle().empty()) throw Error(work.obstacle());
  if (!work.is_solved()) throw Error("there is no answer yet");
  const auto& outcome = work.project.outcome;
  if (work.order) {
    Arrangement found = work.arrangement();
    if (outcome && outcome->bound) found.bound = static_cast<std::int64_t>(*outcome->bound);
    found.proven = outcome && outcome->bound && found.bound == found.clash_count + found.excess_count;
    return {stem + format, io::RunningOrder{*work.order, found, title}.render(format)};
  }
  const Instance& instance = work.rota_instance();
  const Result rota = result_of(work);
  WriteOptions options{.format = format, .title = title, .roles = work.project.job.has("roles")};
  if (!person.empty()) options.resource = work.resource(person);
  return {stem + format, render_result(instance, rota, options)};
}

}  // namespace

Json download(const Work& work, const std::string& format, const std::string& person) {
  for (const auto& [id, type] : media_types) {
    if (id != format) continue;
    const File file = render(work, format, person);
    return object({{"name", file.name}, {"data", io::to_base64(file.bytes)}, {"mime", type}});
  }
  throw Error("there is no format " + quote(format));
}

}  // namespace distmatch::web
