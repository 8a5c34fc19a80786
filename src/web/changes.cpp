// Opening and changing a project. Nearly every change is one of its rules.
#include <charconv>

#include "formats/text/words.hpp"
#include "model/calendar.hpp"
#include "reading/given_roles.hpp"
#include "web/edits.hpp"
#include "web/kind.hpp"
#include "web/operations.hpp"
#include "web/plain.hpp"
#include "web/sentences.hpp"

namespace distmatch::web {
namespace {

using job::make_rule;

constexpr int usual_distance = 2;
constexpr int usual_seconds_apart = 600;

// Makes the sentences that are always shown true, and lets go of the files that no rule names.
void settle(Project& project) {
  job::Job& job = project.job;
  const bool is_timed = job.has("duration");
  std::erase_if(job.rules, [&](const Rule& rule) {
    return rule.is("distance") && rule.form != nullptr && !rule.has(is_timed ? "time" : "distance");
  });
  if (!job.has("distance"))
    add_rule(project, distance_rule(project, is_timed ? usual_seconds_apart : usual_distance));
  if (job.has("balance-tag") && !job.has("balance") && !job.has("partial"))
    add_rule(project, make_rule("balance"));
  std::erase_if(job.sources.held, [&](const auto& source) {
    const auto names_it = [&](const Rule& rule) {
      return rule.kind->names_file() && (rule.form == nullptr || rule.text("file") == source.first);
    };
    return source.first != job.table && std::ranges::none_of(job.rules, names_it);
  });
}

void start_as(Project& project, bool is_order) {
  if (is_order && project.job.team) throw Error("a running order needs a sheet");
  project.job.type = is_order ? job::for_order : job::for_rota;
  project.rota.clear();
  project.items.clear();
  std::erase_if(project.job.rules,
                [](const Rule& rule) { return !rule.is("sheet") && !rule.is("encoding"); });
  const std::string people = is_order ? people_heading(Work(project)) : "";
  if (!people.empty()) add_rule(project, make_rule("separate", {{"column", people}}));
  if (!is_order) add_rule(project, make_rule("balance"));
}

RuleList::iterator rule_at(Project& project, const std::string& key) {
  std::size_t index = project.job.rules.size();
  std::from_chars(key.data(), key.data() + key.size(), index);
  if (index >= project.job.rules.size()) throw Error("this rule is no longer there");
  return project.job.rules.begin() + static_cast<int>(index);
}

void select(Project& project, const Selector& selector, const Entries& entries) {
  const auto entry = entries.find(selector.id);
  const std::string chosen = entry == entries.end() ? "" : entry->second.text;
  if (std::ranges::count(selector.kinds, chosen) == 0) throw Error("there is no choice " + quote(chosen));
  for (const std::string_view kind : selector.kinds) {
    if (!kind.empty()) project.job.drop(kind);
  }
  if (chosen != "balance") project.job.drop("balance-tag");
  if (!chosen.empty()) add_rule(project, make_rule(chosen));
}

// A rule that is being rewritten may be faulty on the way, but a new one must work.
void set_sentence(Project& project, const Change& change) {
  if (const Selector& selector = selector_of(project); change.form == selector.id)
    return select(project, selector, change.values);
  Entries entries = change.values;
  for (auto& [id, entry] : entries) {
    if (entry.file) entry.text = keep_file(project, *entry.file);
  }
  const Rule rule = rule_from(change.form, entries, project);
  if (change.key) {
    *rule_at(project, *change.key) = rule;
    return;
  }
  std::erase_if(project.job.rules, [&](const Rule& old) {
    return rule.kind->is(job::adds_up) ? old.form == rule.form && rule.form && rule.form->is(job::once)
                                       : old.kind == rule.kind;
  });
  add_rule(project, rule);
  if (rule.is("distance")) return;
  settle(project);
  const Work work(project);
  for (const auto& [index, fault] : work.faults) {
    if (project.job.rules[index] == rule) throw Fault(fault);
  }
}

// To take one back, the roles of its axis are written anew: a rule may name several lines, or go by their
// text.
void set_role(Project& project, const Change& change) {
  const Work work(project);
  if (!work.sheet) throw Error(work.obstacle());
  const bool is_row = change.line.find_first_of("0123456789") == 0;
  const table::Axis axis = is_row ? table::Axis::row : table::Axis::column;
  const std::string_view kind = is_row ? "row" : "column";
  const auto give = [&](const std::string& line, std::string_view role) {
    add_rule(project, make_rule(kind, {{"line", line + ':' + line}, {"text", std::string(role)}}));
  };
  if (!change.text.empty()) return give(change.line, change.text);
  job::Job roles{.type = project.job.type, .rules = project.job.rules};
  std::erase_if(roles.rules, [&](const Rule& rule) { return !rule.is(kind); });
  const table::GivenRoles given(*work.sheet, roles.reading().table);
  project.job.drop(kind);
  for (const auto& [number, role] : given.on(axis)) {
    if (line_address(axis, number) != change.line) give(line_address(axis, number), to_string(role));
  }
}

// `unmarked` is the project without any day off or pin.
void set_away(Project& project, const Work& unmarked, const Change& change) {
  const Instance& instance = unmarked.rota_instance();
  const int resource = unmarked.resource(change.person);
  const bool is_dated = day_zero(instance.data()).has_value();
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
    std::erase(project.job.rules, mark_of("away", change.person, duty));
    std::erase(project.job.rules, mark_of("available", change.person, duty));
    if (change.is_on) std::erase(project.job.rules, mark_of("pin", change.person, duty));
  }
  if (change.is_on != is_free) return;
  for (const std::string& day : days)
    add_rule(project, mark_of(change.is_on ? "away" : "available", change.person, day));
}

void assign_duty(Project& project, const Change& change) {
  std::erase(project.rota, Project::Duty{change.duty, change.giver});
  std::erase(project.rota, Project::Duty{change.duty, change.taker});
  std::erase(project.job.rules, mark_of("pin", change.giver, change.duty));
  if (!change.taker.empty()) project.rota.push_back({change.duty, change.taker});
}

void set_pin(Project& project, const Change& change) {
  const Rule pin = mark_of("pin", change.person, change.duty);
  if (!change.is_on) {
    if (std::erase(project.job.rules, pin) == 0)
      throw Error("your sheet fixes this duty, so change it there");
    return;
  }
  if (const Work work(project);
      !work.rota_instance().find_edge(work.slot(change.duty), work.resource(change.person))) {
    std::erase(project.job.rules, mark_of("away", change.person, change.duty));
    add_rule(project, mark_of("available", change.person, change.duty));
  }
  add_rule(project, pin);
}

void change_order(Project& project, const Change& change) {
  const Work work(project);
  std::vector<int> sequence = work.sequence;
  if (!work.order || std::max(change.index, change.new_index) >= std::ssize(sequence))
    throw Error("there is no such item");
  const int item = sequence[change.index];
  if (change.type == "move") {
    sequence.erase(sequence.begin() + change.index);
    sequence.insert(sequence.begin() + change.new_index, item);
    project.items = by_names(work.order->items, sequence);
    return;
  }
  const std::string key = work.item_key(item);
  std::erase_if(project.job.rules, [&](const Rule& rule) {
    return (rule.is("first") || rule.is("last") || rule.is("place")) && rule.text("item") == key;
  });
  if (change.is_on) add_rule(project, make_rule("place", {{"item", key}, {"place", change.index + 1.0}}));
}

// The first filled row, or each row's first cell.
std::vector<std::pair<int, std::string>> line_names(const Work& work, table::Axis axis) {
  if (!work.sheet) return {};
  if (axis == table::Axis::row)
    return mapped(work.sheet->rows, [](const table::Row& row) {
      return std::pair(row.number, std::string(row.cells[0].text));
    });
  return mapped(work.sheet->rows[work.sheet->heading()].cells,
                [](const table::Cell& cell) { return std::pair(cell.column, std::string(cell.text)); });
}

// A rule that goes by a row's number or a column's letter could point elsewhere once those have moved.
void replace_source(Project& project, const Source& source) {
  const Work before(project);
  take_source(project, source);
  const Work after(project);
  require_sheet(after);
  if (line_names(before, table::Axis::column) != line_names(after, table::Axis::column))
    project.job.drop("column");
  if (line_names(before, table::Axis::row) == line_names(after, table::Axis::row)) return;
  project.job.drop("row");
  std::erase_if(project.job.rules,
                [](const Rule& rule) { return rule.is("place") && rule.text("item").starts_with("row "); });
}

// A remedy that an earlier release left in the browser gives its rules as text, which must be bound to be
// found.
void change_rules(Project& project, const Change& change) {
  for (Rule rule : change.drop) {
    if (rule.form == nullptr) {
      Project with_it = project;
      with_it.job.rules.push_back(rule);
      rule = Work(std::move(with_it)).project.job.rules.back();
    }
    std::erase(project.job.rules, rule);
  }
  for (const Rule& rule : change.add) add_rule(project, rule);
}

void apply_change(Project& project, const Change& change) {
  const std::string& type = change.type;
  if (type == "source") return replace_source(project, change.source);
  if (type == "next") return begin_next_period(project, change.source);
  if (type == "kind") return start_as(project, change.text == "order");
  if (type == "role") return set_role(project, change);
  if (type == "set") return set_sentence(project, change);
  if (type == "assign") return assign_duty(project, change);
  if (type == "rules" || type == "flags") return change_rules(project, change);
  if (type == "pin") return set_pin(project, change);
  if (type == "move" || type == "fix") return change_order(project, change);
  if (type == "title") {
    project.title = table::tidy(change.text).empty() ? usual_title(project) : table::tidy(change.text);
  } else if (type == "remove") {
    project.job.rules.erase(rule_at(project, change.key.value_or("")));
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
  const Work as_rota(project);
  require_sheet(as_rota);
  start_as(project, kind.empty() ? seems_an_order(as_rota) : kind == "order");
  project.title = usual_title(project);
  return edited(std::move(project), {});
}

Project edited(Project project, const std::vector<Change>& changes) {
  // Rules are found by their values, so any that are still text are bound first.
  if (std::ranges::count(project.job.rules, nullptr, &Rule::form) > 0)
    project = Work(std::move(project)).project;
  std::optional<Work> unmarked;  // one serves a whole run of days off
  for (const Change& change : changes) {
    if (change.type != "away") {
      unmarked.reset();
      apply_change(project, change);
      continue;
    }
    if (!unmarked) {
      Project bare = project;
      drop_kinds(bare, {"away", "available", "pin"});
      unmarked.emplace(std::move(bare));
    }
    set_away(project, *unmarked, change);
  }
  settle(project);
  return project;
}

}  // namespace distmatch::web
