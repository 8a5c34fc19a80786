#include "web/job.hpp"

#include "formats/text/words.hpp"
#include "order/assess.hpp"
#include "reading/inspect/inspect.hpp"
#include "reading/items/inspect.hpp"
#include "reading/items/propose.hpp"
#include "reading/propose/text_lines.hpp"

namespace distmatch::web {

Job::Job(Project its_project) : project(std::move(its_project)) {
  Indices left_out;
  for (std::string error; !(error = attempt(left_out)).empty();) {
    if (faults.size() + idle.size() == left_out.size()) {
      const auto flag = culprit(error, left_out);
      if (!flag) {
        attempt(left_out);
        inspection.error = error;
        return;
      }
      faults[*flag] = error;
    }
    for (const auto& fault : faults) left_out.insert(fault.first);
    left_out.insert(idle.begin(), idle.end());
  }
  for (const std::string& cause : idle_causes_) notes.push_back("some days off are not used: " + cause);
  find_answer();
}

// Gives the error, if any. One that names its flag goes into `faults` too.
std::string Job::attempt(const Indices& left_out) {
  instance.reset();
  order.reset();
  try {
    project.is_order ? open_order(left_out) : open_rota(left_out);
    return "";
  } catch (const table::FlagError& error) {
    for (std::size_t flag = 0; flag < project.flags.size(); ++flag) {
      if (project::origin_of(flag) != error.origin) continue;
      if (table::is_one_of(flag_name(project.flags[flag]), "--away|--available") &&
          error.cause.starts_with("there is no")) {
        set_idle(flag, error.cause);
      } else {
        faults[flag] = error.cause;
      }
    }
    return error.what();
  } catch (const Error& error) {
    return error.what();
  }
}

// Someone who is gone takes all their days along, which saves a pass for each.
void Job::set_idle(std::size_t flag, const std::string& cause) {
  const auto owner = [&](std::size_t index) {
    return project.flags[index].substr(0, project.flags[index].rfind('='));
  };
  for (std::size_t other = 0; other < project.flags.size(); ++other) {
    if (other == flag || (cause.starts_with("there is no resource") && owner(other) == owner(flag)))
      idle.insert(other);
  }
  idle_causes_.insert(cause);
}

// The last rule without which the error goes; or else one that it names, and without which it changes.
std::optional<std::size_t> Job::culprit(const std::string& error, const Indices& left_out) {
  const auto known = std::pair(faults, idle);
  std::optional<std::size_t> found;
  for (std::size_t flag = project.flags.size(); flag-- > 0;) {
    if (left_out.contains(flag) || is_reading_flag(project.flags[flag])) continue;
    Indices fewer = left_out;
    fewer.insert(flag);
    const std::string other = attempt(fewer);
    if (other.empty() || (!found && other != error && error.starts_with(flag_name(project.flags[flag]))))
      found = flag;
    if (other.empty()) break;
  }
  std::tie(faults, idle) = known;
  return found;
}

bool Job::read_sheet(const TableOptions& options) {
  try {
    if (sheet) return true;
    sheet = table::read(project.files.at(project.table), options);
    if (!project.is_order) sheet = table::with_lines_split(std::move(*sheet));
    return true;
  } catch (const table::DoubtError& error) {
    inspection.doubts = {error.doubt};
  } catch (const Error& error) {
    inspection.error = message_of(error);
  }
  return false;
}

void Job::open_rota(const Indices& left_out) {
  const table::Files files = project::files_of(project);
  const table::Request request = project::request_of(project, files, left_out);
  if (project.team) {
    inspection.file = project::instance_of(*project.team);
  } else if (!sheet && read_sheet(request.table)) {
    inspection = table::inspect_rota(*sheet, request.table, io::stem(project.table));
  }
  if (!inspection.file || !inspection.doubts.empty()) return;
  InstanceData data = inspection.file->data;
  request.override_fields(data, true);
  table::RotaDraft draft{data, inspection.file->labels};
  request.amend(draft);
  tags = draft.tags();
  for (const auto& own : draft.labels) labels.insert(own.begin(), own.end());
  notes = draft.remarks;
  notes.insert(notes.end(), draft.warnings.begin(), draft.warnings.end());
  instance.emplace(std::move(data));
}

void Job::open_order(const Indices& left_out) {
  auto [request, options] = project::order_flags(project, left_out);
  if (!request.distance) request.distance = request.duration ? "0min" : "1";  // in place of a faulty one
  if (!read_sheet(options)) return;
  inspection = table::inspect_items(*sheet, options, request.item_options());
  if (!inspection.error.empty()) throw Fault(inspection.error);
  if (!inspection.doubts.empty()) return;
  io::OrderJob job(table::Items(table::propose_items(*sheet, options, request.item_options())), request);
  ordering::validate(job.separation);
  notes = job.remarks;
  order = std::move(job);
}

void Job::find_answer() {
  if (instance) {
    for (const auto& [duty, person] : project.rota) {
      const auto its_slot = instance->find_slot(duty);
      const auto its_resource = instance->find_resource(person);
      if (its_slot && its_resource) rota.push_back({*its_slot, *its_resource});
    }
    sort_distinct(rota);
  }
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

std::string Job::obstacle() const {
  if (!inspection.doubts.empty()) return "Answer the question about your sheet first.";
  if (!is_readable()) return "Your sheet needs something first: see “Your data”.";
  return faults.empty() ? "" : "A rule has a problem. Change or remove it first.";
}

const Instance& Job::rota_instance() const {
  if (!instance) throw Error(project.is_order ? "this is no rota" : obstacle());
  return *instance;
}

int Job::slot(const std::string& name) const {
  if (const auto found = rota_instance().find_slot(name)) return *found;
  throw Error("there is no duty " + quote(name));
}

int Job::resource(const std::string& name) const {
  if (const auto found = rota_instance().find_resource(name)) return *found;
  throw Error("nobody is called " + quote(name));
}

std::string Job::item_key(int item) const {
  const table::Items& items = order.value().items;
  const bool is_unique = std::ranges::count(order->separation.names, items.name(item)) == 1;
  return is_unique ? items.name(item) : items.reading().row_name(items.rows(item)[0]);
}

Arrangement Job::arrangement() const {
  if (!order) throw Error(obstacle());
  return ordering::assess(order->separation, sequence, order->separation.distance.value_or(1));
}

std::string flag_name(const std::string& flag) { return project::split_flag(flag).first; }

bool has_flag(const Project& project, std::string_view name) {
  return std::ranges::count(project.flags, name, flag_name) > 0;
}

void drop_flags(Project& project, std::string_view names) {
  std::erase_if(project.flags,
                [&](const std::string& flag) { return table::is_one_of(flag_name(flag), names); });
}

bool is_reading_flag(const std::string& flag) {
  return table::is_one_of(flag_name(flag),
                          "--layout|--dates|--date-order|--slots|--sheet|--encoding|--word|--shifts|--column|"
                          "--row|--separate|--split");
}

std::vector<project::Duty> by_names(const Instance& instance, const std::vector<Assignment>& pairs) {
  const InstanceData& data = instance.data();
  return mapped(pairs, [&](Assignment pair) {
    return project::Duty{data.slots[pair.slot].name, data.resources[pair.resource].name};
  });
}

std::vector<project::Item> by_names(const table::Items& items, const std::vector<int>& sequence) {
  return mapped(sequence, [&](int item) { return project::Item{item, items.name(item)}; });
}

std::optional<project::Team> next_period(const Instance& instance) {
  const auto first = parse_slot_name(instance.data().slots.front().name);
  const auto last = parse_slot_name(instance.data().slots.back().name);
  if (!first || !last) return std::nullopt;
  Day end = last->day + (last->day - first->day + 1);
  if (const Date from = to_date(first->day), to = to_date(last->day + 1); from.day == 1 && to.day == 1) {
    const int month = 2 * (12 * to.year + to.month - 1) - (12 * from.year + from.month - 1);
    end = to_day({month / 12, month % 12 + 1, 1}).value_or(end + 1) - 1;
  }
  return project::Team{mapped(instance.data().resources, &Resource::name), iso(last->day + 1), iso(end)};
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
