#include "web/work.hpp"

#include "base/hash.hpp"
#include "job/draft.hpp"
#include "model/calendar.hpp"
#include "order/assess.hpp"
#include "reading/inspect/inspect.hpp"
#include "reading/items/inspect.hpp"
#include "reading/items/propose.hpp"
#include "reading/propose/text_lines.hpp"

namespace distmatch::web {

Work::Work(Project its_project) : project(std::move(its_project)) {
  const std::size_t count = project.job.rules.size();
  if (!attempt({}, count).empty()) {
    Faults at_fault;
    const Message error = attempt({}, 0);
    for (std::size_t rule = 0; rule < count && error.empty(); ++rule) {
      if (const Message fault = attempt(at_fault, rule + 1); !fault.empty()) at_fault[rule] = fault;
    }
    if (Message left = attempt(at_fault, count); !left.empty()) inspection.error = std::move(left);
    faults.merge(at_fault);
  }
  find_answer();
  if (project.outcome && (!obstacle().empty() || project.outcome->digest != digest()))
    project.outcome.reset();
}

// Opens the job with all the rules of its reading and the first so many others. Returns the error, if any,
// that no one rule has raised.
Message Work::attempt(const Faults& left_out, std::size_t rules_taken) {
  instance.reset();
  order.reset();
  faults.clear();
  idle.clear();
  notes.clear();
  job::Job& job = project.job;
  RuleList all = std::exchange(job.rules, {});
  std::vector<std::size_t> taken;
  for (std::size_t index = 0; index < all.size(); ++index) {
    const bool is_basic = is_reading_rule(all[index]) || (project.is_order() && all[index].is("distance"));
    if (is_basic || (index < rules_taken && !left_out.contains(index))) taken.push_back(index);
  }
  job.rules = mapped(taken, [&](std::size_t index) { return all[index]; });
  job.on_fault = [&](std::size_t rule, const Error& error) {
    const bool marks_days = job.rules[rule].is("away") || job.rules[rule].is("available");
    if (!marks_days || dynamic_cast<const job::UnknownName*>(&error) == nullptr) {
      faults[taken[rule]] = message_of(error);
      return;
    }
    idle.insert(taken[rule]);
    const Message note = "some days off are not used: " + message_of(error);
    if (std::ranges::count(notes, note) == 0) notes.push_back(note);
  };
  Message failure;
  try {
    project.is_order() ? open_order() : open_rota();
  } catch (const Error& error) {
    failure = message_of(error);
  }
  for (std::size_t rule = 0; rule < taken.size(); ++rule) all[taken[rule]] = std::move(job.rules[rule]);
  job.rules = std::move(all);
  job.on_fault = nullptr;
  return failure;
}

bool Work::read_sheet(const TableOptions& options) {
  try {
    if (sheet) return true;
    sheet = job::cells_of(std::get<std::string>(project.job.sources.held.at(project.job.table)), options);
    if (!project.is_order()) sheet = table::with_lines_split(std::move(*sheet));
    return true;
  } catch (const table::DoubtError& error) {
    inspection.doubts = {error.doubt};
  } catch (const Error& error) {
    inspection.error = message_of(error);
  }
  return false;
}

void Work::open_rota() {
  job::Job& job = project.job;
  const TableOptions options = job.reading().table;
  if (job.team) {
    inspection.file = job::instance_of(*job.team);
  } else if (read_sheet(options)) {
    inspection = table::inspect_rota(*sheet, options, io::stem(job.table));
  }
  if (!inspection.file || !inspection.doubts.empty()) return;
  job::Draft draft(job, options, *inspection.file, true);
  draft.override_fields();
  draft.add_rules();
  if (const auto zero = day_zero(draft.data))
    period = {static_cast<Day>(*zero + draft.span.first), static_cast<Day>(*zero + draft.span.second)};
  tags = draft.tags();
  labels = draft.all_labels();
  notes.insert(notes.end(), draft.remarks.begin(), draft.remarks.end());
  notes.insert(notes.end(), draft.warnings.begin(), draft.warnings.end());
  warnings = draft.warnings;
  instance.emplace(std::move(draft.data));
}

void Work::open_order() {
  const job::Reading reading = project.job.reading();
  if (!read_sheet(reading.table)) return;
  inspection = table::inspect_items(*sheet, reading.table, reading.items);
  if (!inspection.error.empty()) throw Fault(inspection.error);
  if (!inspection.doubts.empty()) return;
  job::OrderDraft draft(project.job,
                        table::Items(table::propose_items(*sheet, reading.table, reading.items)));
  ordering::validate(draft.separation);
  notes = draft.remarks;
  order.emplace(std::move(draft));
}

// It covers the instance too, in case a later release reads the same table otherwise.
std::string Work::digest() const {
  Project bare = project;
  bare.title.clear();
  bare.outcome.reset();
  const std::string problem = instance ? render_instance(*instance) : "";
  return fmt::format("{:016x}", fnv1a(job::project_json(bare).text + problem));
}

void Work::find_answer() {
  if (instance) rota = job::assignments_of(project, *instance);
  if (!order) return;
  // Rows may have come and gone since, so names decide, and numbers only among the items of one name.
  const table::Items& items = order->items;
  std::map<std::string, std::set<int>> unplaced;
  for (int item = 0; item < items.count(); ++item) unplaced[items.name(item)].insert(item);
  for (const auto& [number, name] : project.items) {
    std::set<int>& same = unplaced[name];
    if (same.empty()) continue;
    sequence.push_back(same.contains(number) ? number : *same.begin());
    same.erase(sequence.back());
  }
  for (int item = 0; item < items.count(); ++item) {
    if (unplaced[items.name(item)].contains(item)) sequence.push_back(item);
  }
}

std::string Work::obstacle() const {
  if (!inspection.doubts.empty()) return "Answer the question about your sheet first.";
  if (!is_readable()) return "Your sheet needs something first: see “Your data”.";
  return faults.empty() ? "" : "A rule has a problem. Change or remove it first.";
}

const Instance& Work::rota_instance() const {
  if (!instance) throw Error(project.is_order() ? "this is no rota" : obstacle());
  return *instance;
}

int Work::slot(const std::string& name) const {
  if (const auto found = rota_instance().find_slot(name)) return *found;
  throw Error("there is no duty " + quote(name));
}

int Work::resource(const std::string& name) const {
  if (const auto found = rota_instance().find_resource(name)) return *found;
  throw Error("nobody is called " + quote(name));
}

std::string Work::item_key(int item) const {
  const table::Items& items = order.value().items;
  const bool is_unique = std::ranges::count(order->separation.names, items.name(item)) == 1;
  return is_unique ? items.name(item) : items.reading().row_name(items.rows(item)[0]);
}

Arrangement Work::arrangement() const {
  if (!order) throw Error(obstacle());
  return ordering::assess(order->separation, sequence, order->separation.distance.value_or(1));
}

Rule distance_rule(const Project& project, std::int64_t distance) {
  const auto value = static_cast<double>(distance);
  if (project.job.has("duration")) return job::make_rule("time-apart", {{"time", value}});
  return job::make_rule(project.is_order() ? "places-apart" : "distance", {{"distance", value}});
}

Rule mark_of(std::string_view kind, const std::string& person, const std::string& duty) {
  if (kind == "pin") return job::make_rule(kind, {{"person", person}, {"duty", duty}});
  return job::make_rule(kind, {{"who", person}, {"dates", Texts{duty}}});
}

std::vector<Project::Duty> by_names(const Instance& instance, const std::vector<Assignment>& pairs) {
  const InstanceData& data = instance.data();
  return mapped(pairs, [&](Assignment pair) {
    return Project::Duty{data.slots[pair.slot].name, data.resources[pair.resource].name};
  });
}

std::vector<Project::Item> by_names(const table::Items& items, const std::vector<int>& sequence) {
  return mapped(sequence, [&](int item) { return Project::Item{item, items.name(item)}; });
}

std::optional<job::Team> next_period(const Work& work) {
  if (!work.period) return std::nullopt;
  const auto [first, last] = *work.period;
  Day end = last + (last - first + 1);
  if (const Date from = to_date(first), to = to_date(last + 1); from.day == 1 && to.day == 1) {
    const int month = 2 * (12 * to.year + to.month - 1) - (12 * from.year + from.month - 1);
    end = to_day({month / 12, month % 12 + 1, 1}).value_or(end + 1) - 1;
  }
  return job::Team{mapped(work.rota_instance().data().resources, &Resource::name), iso(last + 1), iso(end)};
}

std::vector<std::vector<int>> days_of(const Instance& instance) {
  std::vector<std::vector<int>> days;
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    if (slot == 0 || instance.position(slot) != instance.position(slot - 1)) days.emplace_back();
    days.back().push_back(slot);
  }
  return days;
}

}  // namespace distmatch::web
