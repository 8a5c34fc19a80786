// --people and --share: what is known of each resource beside when it is free.
#include <fmt/core.h>

#include "formats/file.hpp"
#include "job/amend/finder.hpp"
#include "job/amend/steps.hpp"
#include "job/amend/syntax.hpp"
#include "reading/build/facts.hpp"
#include "reading/propose/records/people_roles.hpp"

namespace distmatch::table {
namespace {

// Returns what was understood.
std::string read_people(RotaDraft& draft, const Sheet& sheet) {
  InstanceData& data = draft.data;
  const PeopleTable people = find_people(sheet);
  NameFinder finder(data.resources);
  Facts facts{.labels = std::move(draft.labels)};
  std::vector<const Row*> row_of(data.resources.size());
  for (const auto& [row, name] : people.rows) {
    const Cell place = row->at(people.name_column);
    if (name.empty()) fail(place, "the name is missing");
    const auto resource = finder.find(name);
    if (!resource) fail(place, "there is no resource " + quote(name) + like_name(name, data.resources));
    if (const Row* earlier = std::exchange(row_of[*resource], row))
      fail(place, fmt::format("{} is in row {} already", quote(name), earlier->number + 1));
    for (const Line& column : people.columns) {
      const Cell* cell = is_unused(column.role) ? nullptr : row->find(column.number);
      if (cell != nullptr) facts.read(column, *cell, *resource, data);
    }
  }
  facts.set_shares(data);
  draft.labels = std::move(facts.labels);

  std::string line = counted(people.rows.size(), "resource");
  std::vector<std::string> skipped;
  for (const Line& column : people.columns) {
    const std::string name = line_name(Axis::column, column.number, column.name);
    if (is_unused(column.role)) skipped.push_back(name);
    if (!is_unused(column.role)) line += fmt::format(", {} in {}", to_string(column.role), name);
  }
  for (const Message& remark : sheet.remarks) line += "; " + remark.text();
  if (!skipped.empty()) line += "; skipped " + enumerate(skipped);
  std::vector<std::string> missing;
  for (std::size_t r = 0; r < row_of.size(); ++r) {
    if (row_of[r] == nullptr) missing.push_back(quote(data.resources[r].name));
  }
  return missing.empty() ? line : line + "; no row for " + enumerate(missing);
}

}  // namespace

void add_people(RotaDraft& draft, std::string_view source) {
  const std::string path(source);
  const bool is_sheet = is_one_of(io::extension(draft.path), "xlsx|xlsm|xls|ods") && path != "-" &&
                        !is_one_of(io::extension(path), "csv|tsv|txt|xlsx|xlsm|xls|ods") &&
                        !draft.files->exists(path);
  const Sheet sheet =
      is_sheet ? draft.files->sheet(draft.path, {.sheet = path}) : draft.files->sheet(path, {});
  const std::string name =
      is_sheet ? io::input_name(draft.path) + ": sheet " + quote(sheet.name) : io::input_name(path);
  draft.remarks.push_back(name + ": people: " + naming(name, [&] { return read_people(draft, sheet); }));
}

void set_share(RotaDraft& draft, std::string_view text) {
  constexpr std::string_view form = "NAME=SHARE, such as Ann=50% or Ann=0.5";
  const auto [name, value] = sides_of(text, form);
  const auto share = parse_share(value);
  if (!share) misspelt(form);
  const int resource = draft.resource(name);
  const int percent = share->percent(share->may_be_factor());
  shares_to_percent(draft.data);
  draft.data.resources[resource].share = percent;
}

}  // namespace distmatch::table
