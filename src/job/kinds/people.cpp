// Who takes part, and what is known of each beside when they are free.
#include <utility>

#include "formats/file.hpp"
#include "formats/text/words.hpp"
#include "job/draft.hpp"
#include "job/kinds/kinds.hpp"
#include "reading/build/facts.hpp"
#include "reading/propose/records/people_roles.hpp"

namespace distmatch::job {
namespace {

void add_person(Draft& draft, const Rule& rule) {
  InstanceData& data = draft.data;
  if (table::tidy(rule.text("name")).empty()) throw Error("must not be empty");
  if (draft.find_person(rule.text("name"))) return;
  Resource person{.name = table::tidy(rule.text("name"))};
  if (const Rule* least = draft.job.find("min-load")) person.min_load = least->count("least").value_or(0);
  if (const Rule* most = draft.job.find("max-load")) person.max_load = most->count("most");
  for (const Resource& other : data.resources) person.share = std::max(person.share, other.share);
  const double worst = worst_weight(data);
  for (int slot = 0; slot < std::ssize(data.slots); ++slot)
    data.edges.push_back({slot, static_cast<int>(data.resources.size()), worst});
  data.resources.push_back(std::move(person));
}

// Returns what was understood.
Message read_people(Draft& draft, const table::Sheet& sheet) {
  InstanceData& data = draft.data;
  const table::PeopleTable people = table::find_people(sheet);
  table::Facts facts{.labels = draft.labels, .contracts = draft.contracts};
  std::vector<const table::Row*> row_of(data.resources.size());
  for (const auto& [row, name] : people.rows) {
    const table::Cell place = row->at(people.name_column);
    if (name.empty()) fail(place, "the name is missing");
    const auto resource = draft.find_person(name);
    if (!resource)
      fail(place, say("there is no {resource} {}{}", quote(name), like_name(name, data.resources)));
    if (const table::Row* earlier = std::exchange(row_of[*resource], row))
      fail(place, fmt::format("{} is in row {} already", quote(name), earlier->number + 1));
    for (const table::Line& column : people.columns) {
      const table::Cell* cell = is_unused(column.role) ? nullptr : row->find(column.number);
      if (cell != nullptr) facts.read(column, *cell, *resource, data);
    }
  }
  facts.set_shares(data);
  draft.labels = std::move(facts.labels);
  draft.contracts = std::move(facts.contracts);

  Message line = counted_term(people.rows.size(), "resource");
  std::vector<std::string> skipped;
  for (const table::Line& column : people.columns) {
    const std::string name = line_name(table::Axis::column, column.number, column.name);
    if (is_unused(column.role)) skipped.push_back(name);
    if (!is_unused(column.role)) line += fmt::format(", {} in {}", to_string(column.role), name);
  }
  for (const auto& remark : sheet.remarks) line += "; " + remark;
  if (!skipped.empty()) line += "; skipped " + table::enumerate(skipped);
  std::vector<std::string> missing;
  for (std::size_t r = 0; r < row_of.size(); ++r) {
    if (row_of[r] == nullptr) missing.push_back(quote(data.resources[r].name));
  }
  return missing.empty() ? line : line + "; no row for " + table::enumerate(missing);
}

// A name that is no file stands for another sheet of the job's workbook.
void add_people(Draft& draft, const Rule& rule) {
  const Job& job = draft.job;
  const std::string source = rule.text("file");
  const bool is_sheet = table::is_one_of(io::extension(job.table), "xlsx|xlsm|xls|ods") && source != "-" &&
                        !table::is_one_of(io::extension(source), "csv|tsv|txt|xlsx|xlsm|xls|ods") &&
                        !job.sources.has(source);
  const table::Sheet sheet =
      is_sheet ? job.sources.sheet(job.table, {.sheet = source}) : job.sources.sheet(source);
  const Message name =
      is_sheet ? source_name(job.table) + ": sheet " + quote(sheet.name) : source_name(source);
  draft.remarks.push_back(name + ": people: " + naming(name, [&] { return read_people(draft, sheet); }));
}

void set_share(Draft& draft, const Rule& rule) {
  const std::vector<int> people = draft.who(rule.text("who"));
  const int percent = rule.count("percent").value();
  table::shares_to_percent(draft.data);
  for (const int resource : people) draft.data.resources[resource].share = percent;
}

}  // namespace

std::vector<Kind> people_kinds() {
  return {
      {.name = "also",
       .value = "NAME",
       .help = "Someone who can take every slot, if the file does not name them",
       .forms = {{"also", "{name}", "{name} takes part too.", "People", "Someone who is not in the sheet",
                  "They are free every day, until you click their days off."}},
       .shape = add_person},
      {.name = "people",
       .value = "TABLE",
       .help = "A file or sheet with each resource's share, loads and labels",
       .forms = {{"people", "{file}", "Take shares, limits and labels from {file}", "People",
                  "A list of people", "One person a row, under headings such as Name, FTE, Max and Skills."}},
       .shape = add_people},
      {.name = "share",
       .value = "WHO=PERCENT",
       .help = "Someone's part of the work, such as Ann=50%",
       .usage = "NAME=SHARE, such as Ann=50% or Ann=0.5",
       .forms = {{"share", "{who}={percent}", "{who} works {percent}% of a full share.", "Workload",
                  "Part time"}},
       .shape = set_share},
  };
}

}  // namespace distmatch::job
