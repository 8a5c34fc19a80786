#include <algorithm>

#include "distmatch/io.hpp"
#include "formats/file.hpp"
#include "formats/json/json.hpp"
#include "formats/text/encoding.hpp"
#include "job/formats.hpp"
#include "job/project/project.hpp"
#include "reading/read_table.hpp"

namespace distmatch {
namespace {

// Windows PowerShell redirects output into UTF-16.
bool looks_wide(std::string_view head) {
  return head.starts_with("\xff\xfe") || head.starts_with("\xfe\xff") ||
         head.substr(0, 2).find('\0') != std::string_view::npos;
}

// The content decides, but a broken .json file gets a JSON error, and a table may open with a brace.
bool is_json(const std::string& path, std::string_view head) {
  const std::string type = io::extension(path);
  if (type == "json" || type == project::extension) return true;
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

template <class FromJson, class FromBytes>
auto tell_apart(const std::string& path, io::Source& source, const TableOptions& options, FromJson from_json,
                FromBytes from_bytes) {
  const std::string_view head = source.head();
  if (head.empty()) throw Error("is empty");
  if (head.size() > 3 && head.find_first_not_of('\0') > 3)
    throw Error("is not JSON, CSV, TSV, XLSX, XLS or ODS");
  if (!is_json(path, head)) return from_bytes();
  if (options.encoding.empty() && !looks_wide(head)) return from_json(source);
  io::Source decoded(io::Source::Bytes{table::decode(source.rest(), options.encoding).text});
  return from_json(decoded);
}

// With `bytes`, the path is only a name.
template <class FromJson, class FromTable>
auto read_either(const std::string& path, const TableOptions& options, FromJson from_json,
                 FromTable from_table, const std::string* bytes = nullptr) {
  return naming(io::input_name(path), [&] {
    io::Source source = bytes != nullptr ? io::Source(io::Source::Bytes{*bytes}) : io::Source(path);
    return tell_apart(path, source, options, from_json,
                      [&] { return from_table(table::read(source.rest(), options)); });
  });
}

void refuse_table_options(const TableOptions& options) {
  const auto refuse = [](bool given, const std::string& flag) {
    if (given) throw Error("is JSON, and " + flag + " applies only to tables");
  };
  refuse(!options.layout.empty(), "--layout");
  refuse(!options.dates.empty(), "--dates");
  refuse(!options.slots.empty(), "--slots");
  refuse(!options.sheet.empty(), "--sheet");
  refuse(!options.words.empty(), "--word");
  refuse(!options.columns.empty(), "--column");
  refuse(!options.rows.empty(), "--row");
  refuse(!options.shifts.empty(), "--shifts");
}

}  // namespace

InstanceFile read_instance(const std::string& path, const TableOptions& options) {
  const auto from_json = [&](io::Source& source) {
    refuse_table_options(options);
    if (project::opens_project(source.head())) return project::instance_of(project::read(source));
    return InstanceFile{json::read_instance(source)};
  };
  return read_either(path, options, from_json, [&](table::Sheet cells) {
    return table::to_instance_or_advise(std::move(cells), options, io::stem(path));
  });
}

Result read_result(const std::string& path, const Instance& instance, const TableOptions& options) {
  const auto from_json = [&](io::Source& source) {
    if (!project::opens_project(source.head())) return json::read_result(source, instance);
    return Result{.assignments =
                      table::to_assignments(project::rota_of(project::read(source)), instance.data())};
  };
  return read_either(path, options, from_json, [&](const table::Sheet& cells) {
    Result result;
    result.assignments = table::to_assignments(table::rota_lines(cells), instance.data(), options);
    return result;
  });
}

table::Sheet io::read_sheet(const std::string& path, const TableOptions& options, const std::string* bytes) {
  const auto refuse = [](io::Source&) -> table::Sheet { throw Error("is JSON, and a table is needed here"); };
  return read_either(
      path, options, refuse, [](table::Sheet cells) { return cells; }, bytes);
}

std::vector<table::RotaLine> io::read_rota(const std::string& path, const TableOptions& options,
                                           const std::string* bytes) {
  const auto from_json = [](Source& source) {
    return project::opens_project(source.head()) ? project::rota_of(project::read(source))
                                                 : json::read_rota(source);
  };
  return read_either(path, options, from_json, table::rota_lines, bytes);
}

std::optional<project::Project> io::read_project(const std::string& name, Source& source) {
  const auto from_json = [](Source& text) {
    if (project::opens_project(text.head())) return std::optional(project::read(text));
    json::Cursor(text).refuse_later_version();
    throw Error("is JSON, but neither a table nor a project");
  };
  return tell_apart(name, source, {}, from_json, [] { return std::optional<project::Project>(); });
}

const table::Files& io::local_files() {
  static const table::Files files{
      [](const std::string& path) {
        try {
          const Source source(path);
          return true;
        } catch (const Error&) {
          return false;
        }
      },
      [](const std::string& path) {
        return naming(input_name(path), [&] { return table::decode(Source(path).rest(), "").text; });
      },
      [](const std::string& path, const TableOptions& options) { return read_sheet(path, options); },
      [](const std::string& path, const TableOptions& options) { return read_rota(path, options); }};
  return files;
}

}  // namespace distmatch
