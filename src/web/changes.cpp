// Opening and changing a project. Nearly every change is one of its flags.
#include <fmt/core.h>

#include <charconv>

#include "formats/text/words.hpp"
#include "job/amend/finder.hpp"
#include "job/formats.hpp"
#include "model/wording.hpp"
#include "reading/given_roles.hpp"
#include "reading/items/durations.hpp"
#include "web/kind.hpp"
#include "web/operations.hpp"
#include "web/plain.hpp"
#include "web/sentences.hpp"

namespace distmatch::web {
namespace {

constexpr std::size_t largest_file_mib = 32;  // so that it fits a project as base64
constexpr std::string_view day_marks = "--away|--available|--pin";
constexpr std::string_view fairness_flags = "--balance|--partial|--keep-order|--no-spread";

// Gives the name under which it is kept.
std::string keep_file(Project& project, File file) {
  if (file.bytes.size() > largest_file_mib << 20U)
    throw Error(printable(file.name) + ": a file may have " + std::to_string(largest_file_mib) +
                " MB at most");
  std::string name = file.name.empty() ? "file" : printable(file.name);
  while (project.files.contains(name)) name.insert(0, "new ");
  project.files[name] = std::move(file.bytes);
  return name;
}

std::optional<Project> saved_project(const File& file) {
  io::Source source(io::Source::Bytes{file.bytes});
  return naming(printable(file.name), [&] { return io::read_project(file.name, source); });
}

void take_source(Project& project, Source source) {
  project.files.erase(std::exchange(project.table, ""));
  project.team = std::move(source.team);
  if (project.team) {
    if (project.is_order) throw Error("a running order needs a sheet");
    std::erase_if(project.flags, is_reading_flag);
    project::instance_of(*project.team);
    return;
  }
  if (saved_project(source.file)) throw Error("this is a project, and a sheet is needed here");
  project.table = keep_file(project, std::move(source.file));
}

// Refuses a new source that is no sheet at all. Any other fault is shown beside its cells.
void require_sheet(const Job& job) {
  if (!job.project.team && !job.sheet && job.inspection.doubts.empty())
    throw Error(job.project.table + ": " + job.inspection.error.text());
}

std::string usual_title(const Project& project) {
  if (project.team) return "Rota from " + duty_in_words(project.team->first).substr(4);
  return project.table != pasted_name ? io::stem(project.table) : project.is_order ? "Running order" : "Rota";
}

void start_as(Project& project, bool is_order) {
  if (is_order && project.team) throw Error("a running order needs a sheet");
  project.is_order = is_order;
  project.rota.clear();
  project.items.clear();
  std::erase_if(project.flags,
                [](auto& flag) { return !table::is_one_of(flag_name(flag), "--sheet|--encoding"); });
  const std::string people = is_order ? people_heading(Job(project)) : "";
  if (!people.empty()) project.flags.push_back("--separate " + people);
  if (!is_order) project.flags.emplace_back("--balance");
}

// Makes the basic sentences true, and lets go of files that nothing names.
void settle(Project& project) {
  const bool is_timed = has_flag(project, "--duration");
  std::erase_if(project.flags, [&](const std::string& flag) {
    const auto [name, value] = project::split_flag(flag);
    return name == "--distance" && (value == "max" || io::parse_time_span(value).has_value() != is_timed);
  });
  if (!has_flag(project, "--distance"))
    project.flags.emplace_back(is_timed ? "--distance 10min" : "--distance 2");
  if (has_flag(project, "--balance-tag") && !has_flag(project, "--balance") &&
      !has_flag(project, "--partial"))
    project.flags.emplace_back("--balance");
  std::erase_if(project.files, [&](const auto& file) {
    const auto names_it = [&](const std::string& flag) {
      return project::split_flag(flag).second == file.first;
    };
    return file.first != project.table && std::ranges::none_of(project.flags, names_it);
  });
}

std::size_t flag_index(const Project& project, const std::string& key) {
  std::size_t index = project.flags.size();
  std::from_chars(key.data(), key.data() + key.size(), index);
  if (index >= project.flags.size()) throw Error("this rule is no longer there");
  return index;
}

void add_flag(Project& project, const std::string& flag) {
  std::erase(project.flags, flag);
  if (!flag.empty()) project.flags.push_back(flag);
}

// A rule that is being rewritten may be faulty on the way, but a new one must work.
void set_sentence(Project& project, const Change& change) {
  Sentence sentence{&find_form(change.form), change.values};
  for (auto& [id, value] : sentence.values) {
    if (value.file) value.text = keep_file(project, *value.file);
  }
  const std::string flag = sentence.flag();
  const Form& form = *sentence.form;
  if (change.key && !form.is(Form::basic)) {
    project.flags[flag_index(project, *change.key)] = flag;
    return;
  }
  if (const std::string_view start = form.flag.substr(0, form.flag.find('{')); start.empty()) {
    drop_flags(project, fairness_flags);
  } else if (form.is(Form::once)) {
    std::erase_if(project.flags, [&](const std::string& old) { return old.starts_with(start); });
  }
  if (form.id == "fairness" && flag != "--balance") drop_flags(project, "--balance-tag");
  add_flag(project, flag);
  if (form.is(Form::basic)) return;
  settle(project);
  const Job job(project);
  for (const auto& [index, fault] : job.faults) {
    if (project.flags[index] == flag) throw Error(fault);
  }
}

// To take one back, the roles of its axis are written anew: a flag may name several lines, or go by their
// text.
void set_role(Project& project, const Change& change) {
  const Job job(project);
  if (!job.sheet) throw Error(job.obstacle());
  const bool is_row = change.line.find_first_of("0123456789") == 0;
  const table::Axis axis = is_row ? table::Axis::row : table::Axis::column;
  const std::string name = is_row ? "--row" : "--column";
  if (!change.text.empty())
    return add_flag(project, name + ' ' + change.line + ':' + change.line + '=' + change.text);
  TableOptions options;
  for (const std::string& flag : project.flags) {
    if (flag_name(flag) == name)
      (is_row ? options.rows : options.columns).push_back(flag.substr(name.size() + 1));
  }
  const table::GivenRoles given(*job.sheet, options);
  drop_flags(project, name);
  for (const auto& [number, role] : given.on(axis)) {
    const std::string line = line_address(axis, number);
    if (line != change.line) add_flag(project, fmt::format("{} {}:{}={}", name, line, line, to_string(role)));
  }
}

// `unmarked` is the job without any of `day_marks`.
void set_away(Project& project, const Job& unmarked, const Change& change) {
  const Instance& instance = unmarked.rota_instance();
  const int resource = unmarked.resource(change.person);
  const bool is_dated = Wording(instance).dated();
  const bool is_date = is_dated && parse_iso(change.duty);
  Texts duties;
  bool is_free = false;
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    const std::string& name = instance.data().slots[slot].name;
    const bool is_meant = is_dated ? (is_date ? name.starts_with(change.duty) : name == change.duty)
                                   : instance.position(slot) == instance.position(unmarked.slot(change.duty));
    if (!is_meant) continue;
    duties.push_back(name);
    is_free = is_free || instance.find_edge(slot, resource);
  }
  if (duties.empty()) throw Error("there is no duty on " + quote(change.duty));
  const Texts days = is_date ? Texts{change.duty} : duties;
  duties.push_back(change.duty);
  for (const std::string& duty : duties) {
    std::erase(project.flags, "--away " + change.person + '=' + duty);
    std::erase(project.flags, "--available " + change.person + '=' + duty);
    if (change.is_on) std::erase(project.flags, "--pin " + duty + '=' + change.person);
  }
  if (change.is_on != is_free) return;
  for (const std::string& day : days)
    add_flag(project, (change.is_on ? "--away " : "--available ") + change.person + '=' + day);
}

void assign_duty(Project& project, const Change& change) {
  std::erase(project.rota, project::Duty{change.duty, change.giver});
  std::erase(project.rota, project::Duty{change.duty, change.taker});
  std::erase(project.flags, "--pin " + change.duty + '=' + change.giver);
  if (!change.taker.empty()) project.rota.push_back({change.duty, change.taker});
}

void set_pin(Project& project, const Change& change) {
  const std::string flag = "--pin " + change.duty + '=' + change.person;
  if (!change.is_on) {
    if (std::erase(project.flags, flag) == 0) throw Error("your sheet fixes this duty, so change it there");
    return;
  }
  if (const Job job(project);
      !job.rota_instance().find_edge(job.slot(change.duty), job.resource(change.person))) {
    std::erase(project.flags, "--away " + change.person + '=' + change.duty);
    add_flag(project, "--available " + change.person + '=' + change.duty);
  }
  add_flag(project, flag);
}

void change_order(Project& project, const Change& change) {
  const Job job(project);
  std::vector<int> sequence = job.sequence;
  if (!job.order || std::max(change.index, change.new_index) >= std::ssize(sequence))
    throw Error("there is no such item");
  const int item = sequence[change.index];
  if (change.type == "move") {
    sequence.erase(sequence.begin() + change.index);
    sequence.insert(sequence.begin() + change.new_index, item);
    project.items = by_names(job.order->items, sequence);
    return;
  }
  const std::string key = job.item_key(item);
  std::erase_if(project.flags, [&](const std::string& flag) {
    return flag == "--first " + key || flag == "--last " + key ||
           flag.substr(0, flag.rfind('=')) == "--place " + key;
  });
  if (change.is_on) add_flag(project, fmt::format("--place {}={}", key, change.index + 1));
}

// The first filled row, or each row's first cell.
std::vector<std::pair<int, std::string>> line_names(const Job& job, table::Axis axis) {
  if (!job.sheet) return {};
  if (axis == table::Axis::row)
    return mapped(job.sheet->rows, [](const table::Row& row) {
      return std::pair(row.number, std::string(row.cells[0].text));
    });
  return mapped(job.sheet->rows[job.sheet->heading()].cells,
                [](const table::Cell& cell) { return std::pair(cell.column, std::string(cell.text)); });
}

// A flag that goes by a row's number or a column's letter could point elsewhere once those have moved.
void replace_source(Project& project, const Source& source) {
  const Job before(project);
  take_source(project, source);
  const Job after(project);
  require_sheet(after);
  if (line_names(before, table::Axis::column) != line_names(after, table::Axis::column))
    drop_flags(project, "--column");
  if (line_names(before, table::Axis::row) == line_names(after, table::Axis::row)) return;
  drop_flags(project, "--row");
  std::erase_if(project.flags, [](const std::string& flag) { return flag.starts_with("--place row "); });
}

bool gives_shares(const table::Inspection& inspection) {
  return std::ranges::any_of(inspection.parts, [](const table::Inspection::Part& part) {
    const auto is_share = [](const table::Line& line) { return line.role == table::Role::share; };
    return std::ranges::any_of(part.rows, is_share) || std::ranges::any_of(part.columns, is_share);
  });
}

// A list of leave names only those who take some. Part-timers stay so, unless the new sheet or a rule has
// their shares.
void keep_people(Project& project, const Instance& earlier) {
  const Job job(project);
  const std::vector<Resource>& people = earlier.data().resources;
  std::vector<Resource> present;
  if (job.instance) {
    present = job.instance->data().resources;
  } else if (job.inspection.file) {  // a question is open, and this is the likeliest reading
    present = job.inspection.file->data.resources;
  } else {  // no names can be read yet, so everybody is taken to stay
    for (const Resource& person : people) present.push_back({.name = person.name});
  }
  if (present.empty()) return;
  const int full = std::ranges::max(people, {}, &Resource::share).share;
  const int present_full = std::ranges::max(present, {}, &Resource::share).share;
  table::NameFinder listed(present);
  for (const Resource& person : people) {
    if (const auto found = listed.find(person.name)) {
      if (gives_shares(job.inspection) || present[*found].share < present_full) continue;
    } else {
      if (job.inspection.layout != "absences") continue;
      add_flag(project, "--also " + person.name);
    }
    if (person.share < full)
      add_flag(project, fmt::format("--share {}={}%", person.name, 100 * person.share / full));
  }
}

void begin_next_period(Project& project, const Source& source) {
  const Job job(project);
  if (project.is_order || !job.is_solved()) throw Error("there is no rota yet to go on from");
  const Instance& instance = job.rota_instance();
  const std::string name = "Rota from " + duty_in_words(instance.data().slots[0].name) + ".xlsx";
  const std::string earlier = keep_file(project, {name, render(job, "xlsx").bytes});
  drop_flags(project, day_marks);
  drop_flags(project, "--row|--column|--dates|--history");
  project.rota.clear();
  take_source(project, source);
  const Job next(project);
  require_sheet(next);
  if (const auto period = next_period(instance); period && next.inspection.layout == "absences")
    add_flag(project, "--dates " + period->first + ".." + period->last);
  keep_people(project, instance);
  project.title = usual_title(project);
  add_flag(project, "--carry " + earlier);
}

void apply_change(Project& project, const Change& change) {
  const std::string& type = change.type;
  if (type == "source") return replace_source(project, change.source);
  if (type == "next") return begin_next_period(project, change.source);
  if (type == "kind") return start_as(project, change.text == "order");
  if (type == "role") return set_role(project, change);
  if (type == "set") return set_sentence(project, change);
  if (type == "assign") return assign_duty(project, change);
  if (type == "pin") return set_pin(project, change);
  if (type == "move" || type == "fix") return change_order(project, change);
  if (type == "title") {
    project.title = table::tidy(change.text).empty() ? usual_title(project) : table::tidy(change.text);
  } else if (type == "remove") {
    project.flags.erase(project.flags.begin() +
                        static_cast<int>(flag_index(project, change.key.value_or(""))));
  } else if (type == "flags") {
    for (const std::string& flag : change.drop) std::erase(project.flags, flag);
    for (const std::string& flag : change.add) add_flag(project, flag);
  } else if (type == "answer") {
    project.rota = change.rota;
    project.items = change.items;
  } else {
    throw Error("there is no change " + quote(type));
  }
}

}  // namespace

Project open_source(Source source, const std::string& kind) {
  if (auto saved = source.team ? std::nullopt : saved_project(source.file))
    return edited(std::move(*saved), {});
  Project project;
  take_source(project, std::move(source));
  const Job as_rota(project);
  require_sheet(as_rota);
  start_as(project, kind.empty() ? seems_an_order(as_rota) : kind == "order");
  project.title = usual_title(project);
  return edited(std::move(project), {});
}

Project edited(Project project, const std::vector<Change>& changes) {
  std::optional<Job> unmarked;  // one serves a whole run of days off
  for (const Change& change : changes) {
    if (change.type != "away") {
      unmarked.reset();
      apply_change(project, change);
      continue;
    }
    if (!unmarked) {
      Project bare = project;
      drop_flags(bare, day_marks);
      unmarked.emplace(std::move(bare));
    }
    set_away(project, *unmarked, change);
  }
  settle(project);
  return project;
}

}  // namespace distmatch::web
