#include "job/sources.hpp"

#include <algorithm>

#include "formats/file.hpp"
#include "formats/json/json.hpp"
#include "formats/text/encoding.hpp"
#include "job/names/rota.hpp"
#include "job/project/project.hpp"
#include "reading/dates/settle.hpp"
#include "reading/read_table.hpp"
#include "rules/standings.hpp"

namespace distmatch::job {
namespace {

// Windows PowerShell redirects output into UTF-16.
bool looks_wide(std::string_view head) {
  return head.starts_with("\xff\xfe") || head.starts_with("\xfe\xff");
}

// The content decides, but a broken .json file gets a JSON error, and a table may open with a brace.
bool is_json(const std::string& path, std::string_view head) {
  const std::string type = io::extension(path);
  if (type == "json" || type == project_extension) return true;
  using namespace std::string_view_literals;
  constexpr std::string_view marks_and_space = "\xef\xbb\xbf\xff\xfe \t\r\n\0"sv;
  const auto skip = [&] {
    head.remove_prefix(std::min(head.size(), head.find_first_not_of(marks_and_space)));
  };
  skip();
  if (!head.starts_with('{')) return false;
  head.remove_prefix(1);
  skip();
  return head.starts_with('"') || (type != "csv" && type != "tsv");
}

template <class FromJson, class FromOther>
auto tell_apart(const std::string& name, io::Source& source, const TableOptions& options, FromJson from_json,
                FromOther from_other) {
  const std::string_view head = source.head();
  if (head.empty()) throw Error("is empty");
  if (head.size() > 3 && head.find_first_not_of('\0') > 3)
    throw Error("is not JSON, CSV, TSV, XLSX, XLS or ODS");
  if (!is_json(name, head)) return from_other();
  if (options.encoding.empty() && !looks_wide(head)) return from_json(source);
  io::Source decoded(io::Source::Bytes{table::decode(source.rest(), options.encoding).text});
  return from_json(decoded);
}

// Calls `read` with the bytes of the source.
template <class Read>
auto with_bytes(const Sources& sources, const std::string& name, Read read) {
  const auto found = sources.held.find(name);
  if (found == sources.held.end() && !sources.reads_files)
    throw Error("the project has no file " + quote(name));
  return naming(source_name(name), [&] {
    const bool is_held = found != sources.held.end();
    if (is_held && !std::holds_alternative<std::string>(found->second))
      throw Fault(say("is a rota, and a {table} is needed here"));
    io::Source source =
        is_held ? io::Source(io::Source::Bytes{std::get<0>(found->second)}) : io::Source(name);
    return read(source);
  });
}

// Calls `from_json` with the text of a JSON source, and else `from_table` with the source's cells and bytes.
template <class FromJson, class FromTable>
auto read_either(const Sources& sources, const std::string& name, const TableOptions& options,
                 FromJson from_json, FromTable from_table) {
  if (const auto* cells =
          sources.held.contains(name) ? std::get_if<table::Sheet>(&sources.held.at(name)) : nullptr)
    return naming(source_name(name), [&] { return from_table(*cells, ""); });
  return with_bytes(sources, name, [&](io::Source& source) {
    return tell_apart(name, source, options, from_json, [&] {
      const std::string bytes = source.rest();
      return from_table(cells_of(bytes, options), bytes);
    });
  });
}

void refuse_table_options(const TableOptions& options) {
  const auto refuse = [](bool given, std::string_view kind) {
    if (given) throw Fault(say("is JSON, and {} applies only to tables", rule_name(kind)));
  };
  refuse(!options.layout.empty(), "layout");
  refuse(!options.dates.empty(), "dates");
  refuse(!options.slots.empty(), "slots");
  refuse(!options.sheet.empty(), "sheet");
  refuse(!options.words.empty(), "word");
  refuse(!options.columns.empty(), "column");
  refuse(!options.rows.empty(), "row");
  refuse(!options.shifts.empty(), "shifts");
}

// A workbook that distmatch wrote has a sheet of totals. It has a column "carried" only if any points were,
// and a column "share" only if the shares differ.
std::vector<Standing> standings_in(std::string_view workbook) {
  table::Sheet totals;
  try {
    totals = table::read(workbook, {.sheet = "Totals"});
  } catch (const Error&) {
    return {};
  }
  const table::Row& heading = totals.rows[0];
  const auto has = [&](std::string_view title) {
    return std::ranges::count(heading.cells, title, &table::Cell::text) > 0;
  };
  if (heading.cells[0].text != "resource" || !(has("carried") || has("share"))) return {};
  std::vector<Standing> standings;
  for (const table::Row& row : std::span(totals.rows).subspan(1)) {
    Standing& standing =
        standings.emplace_back(Standing{std::string(row.at(heading.cells[0].column).original)});
    for (const table::Cell& title : heading.cells) {
      // Such as "carried", "weekend carried" or "weekend points".
      const std::size_t blank = title.text.rfind(' ');
      const std::string tag(title.text.substr(0, blank == std::string_view::npos ? 0 : blank));
      const std::string_view measure = title.text.substr(blank + 1);
      const auto points = table::points_in(row.at(title.column));
      if (points && measure == "carried") standing.carried[tag] = *points;
      if (points && measure == "points") standing.total[tag] = *points;
      if (points && measure == "target") standing.target[tag] = *points;
    }
  }
  return standings;
}

void add_targets(const InstanceData& data, const std::vector<Assignment>& pairs,
                 std::vector<Standing>& standings) {
  Texts measures = data.balance_tags;
  measures.emplace_back();
  for (const std::string& tag : measures) {
    const std::vector<double> targets = rules::standings_in(data, pairs, tag).targets;
    for (std::size_t r = 0; r < standings.size(); ++r) standings[r].target[tag] = targets[r];
  }
}

const WrittenRota* held_rota(const Sources& sources, const std::string& name) {
  return sources.held.contains(name) ? std::get_if<WrittenRota>(&sources.held.at(name)) : nullptr;
}

std::optional<table::PeriodToFill> period_to_fill(const TableOptions& options) {
  const auto range = table::date_hints(options).range;
  return range ? std::optional(table::PeriodToFill{range->first, range->last}) : std::nullopt;
}

}  // namespace

table::Sheet cells_of(std::string_view bytes, const TableOptions& options) {
  return table::read(bytes, options, period_to_fill);
}

Message source_name(const std::string& name) { return users_name(io::input_name(name)); }

WrittenRota written_rota(const InstanceData& data, const std::vector<Assignment>& pairs) {
  const double scale = data.point_scale;
  const bool has_points =
      std::ranges::count(data.slots, data.point_scale, &Slot::points) < std::ssize(data.slots);
  std::vector<Texts> teams(data.slots.size());
  for (const auto [slot, resource] : pairs) teams[slot].push_back(data.resources[resource].name);
  WrittenRota rota;
  for (std::size_t slot = 0; slot < teams.size(); ++slot) {
    const auto points = has_points ? std::optional(data.slots[slot].points / scale) : std::nullopt;
    for (const std::string& name : teams[slot].empty() ? Texts{""} : teams[slot])
      rota.lines.push_back(
          {data.slots[slot].name, name, fmt::format("duty {}", rota.lines.size() + 1), points});
  }
  const bool has_own_shares =
      data.balance && std::ranges::adjacent_find(data.resources, std::not_equal_to(), &Resource::share) !=
                          data.resources.end();
  const bool has_carried = std::ranges::any_of(data.resources, &Resource::carried);
  if (!has_carried && !has_own_shares) return rota;
  for (const Resource& resource : data.resources) {
    Standing& standing = rota.standings.emplace_back(Standing{resource.name});
    if (!has_carried) continue;
    standing.carried[""] = resource.carried / scale;
    for (const auto& [tag, points] : resource.carried_tags) standing.carried[tag] = points / scale;
  }
  if (has_own_shares) add_targets(data, pairs, rota.standings);
  return rota;
}

bool Sources::has(const std::string& name) const {
  if (held.contains(name) || !reads_files) return held.contains(name);
  try {
    const io::Source source(name);
    return true;
  } catch (const Error&) {
    return false;
  }
}

std::string Sources::text(const std::string& name) const {
  return with_bytes(*this, name, [](io::Source& source) { return table::decode(source.rest(), "").text; });
}

Input Sources::input(const std::string& name, const TableOptions& options) const {
  const auto from_json = [](io::Source& source) -> Input {
    if (opens_project(source.head())) return std::make_shared<Project>(read_project(source));
    return json::read_instance(source);
  };
  return read_either(*this, name, options, from_json,
                     [](table::Sheet cells, const auto&) -> Input { return cells; });
}

table::Sheet Sources::sheet(const std::string& name, const TableOptions& options) const {
  const auto refuse = [](io::Source&) -> table::Sheet {
    throw Fault(say("is JSON, and a {table} is needed here"));
  };
  return read_either(*this, name, options, refuse, [](table::Sheet cells, const auto&) { return cells; });
}

WrittenRota Sources::rota(const std::string& name, const TableOptions& options) const {
  if (const WrittenRota* rota = held_rota(*this, name)) return *rota;
  const auto from_json = [](io::Source& source) {
    if (!opens_project(source.head())) return WrittenRota{json::read_rota(source)};
    Project project = read_project(source);
    return rota_of(project);
  };
  return read_either(*this, name, options, from_json, [](const table::Sheet& cells, std::string_view bytes) {
    return WrittenRota{table::rota_lines(cells),
                       cells.sheet_count > 1 ? standings_in(bytes) : std::vector<Standing>()};
  });
}

std::optional<Project> Sources::project(const std::string& name) const {
  const auto from_json = [](io::Source& source) -> std::optional<Project> {
    if (opens_project(source.head())) return read_project(source);
    json::Cursor(source).refuse_later_version();
    throw Fault(say("is JSON, but neither a {table} nor a project"));
  };
  return with_bytes(*this, name, [&](io::Source& source) {
    return tell_apart(name, source, {}, from_json, [] { return std::optional<Project>(); });
  });
}

Result Sources::result(const std::string& name, const Instance& instance, const TableOptions& options) const {
  const auto from_lines = [&](const std::vector<table::RotaLine>& lines) {
    return Result{.assignments = table::to_assignments(lines, instance.data(), options)};
  };
  if (const WrittenRota* rota = held_rota(*this, name))
    return naming(source_name(name), [&] { return from_lines(rota->lines); });
  const auto from_json = [&](io::Source& source) {
    if (!opens_project(source.head())) return json::read_result(source, instance);
    Project project = read_project(source);
    return from_lines(rota_of(project).lines);
  };
  return read_either(*this, name, options, from_json, [&](const table::Sheet& cells, const auto&) {
    return from_lines(table::rota_lines(cells));
  });
}

InstanceFile instance_of(Input input, const std::string& name, const TableOptions& options) {
  return naming(source_name(name), [&] {
    if (auto* cells = std::get_if<table::Sheet>(&input))
      return table::to_instance_or_advise(std::move(*cells), options, io::stem(name));
    refuse_table_options(options);
    if (auto* data = std::get_if<InstanceData>(&input)) return InstanceFile{std::move(*data)};
    return instance_of(*std::get<std::shared_ptr<Project>>(input));
  });
}

}  // namespace distmatch::job
