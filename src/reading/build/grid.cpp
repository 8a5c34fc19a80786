// The grid layout: a line for each slot, crossing a line for each resource, in one block or several.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/build/calendars.hpp"
#include "reading/build/grid_slots.hpp"

namespace distmatch::table {
namespace {

class GridBuilder {
 public:
  explicit GridBuilder(Account& account)
      : account_(account),
        reading_(account.reading),
        data_(account.data),
        views_(mapped(reading_.blocks, [&](const Block& block) { return GridView(account.sheet, block); })),
        slots_(views_, account) {}

  void build() {
    for (std::size_t block = 0; block < views_.size(); ++block) add_resources(block);
    if (data_.resources.empty())
      throw Fault(say("the {table} has no {resources}") +
                  command_only("; --layout, --slots, --row or --column tells its shape"));
    for (std::size_t block = 0; block < views_.size(); ++block) {
      read_rules(block);
      read_answers(block);
    }
    if (!rule_names_.empty()) account_.remarks.emplace_back("with " + enumerate(rule_names_));
    if (views_.size() > 1) refuse_answers_twice();
    take_out_days_away();
  }

 private:
  int find_or_add(const std::string& name) {
    const auto [found, is_new] = index_.try_emplace(name_key(name), data_.resources.size());
    if (is_new) data_.resources.push_back({.name = name});
    return found->second;
  }

  // Lines of one name are one resource, unless they answer for the same slots: then they are namesakes.
  void add_resources(std::size_t block) {
    const GridView& view = views_[block];
    const Block& own = reading_.blocks[block];
    const std::vector<std::string> names = view.names();
    const auto skipped = own.with(view.resource_axis, Role::skipped);
    auto above = skipped.begin();
    const Cell* group = nullptr;
    auto& resource_of = resource_of_.emplace_back();
    for (std::size_t i = 0; i < names.size(); ++i) {
      for (; above != skipped.end() && (*above)->number < view.resources[i]->number; ++above) {
        if ((*above)->reason == reason_superseded) find_or_add(view.name_of(**above));
        if ((*above)->reason == reason_group) group = (*above)->name;
      }
      std::string name = names[i];
      if (own.title_role == Role::resource) {
        name = own.title != nullptr ? std::string(name_in(*own.title)) : std::to_string(block + 1);
      } else if (name.empty()) {
        name = view.resource_names.empty()
                   ? std::to_string(i + 1)
                   : line_name(view.resource_axis, view.resources[i]->number, nullptr);
      }
      int first_slot = -1;
      for (std::size_t line = 0; line < view.slots.size() && first_slot < 0; ++line)
        first_slot = slots_.table().first(slots_.label(block, line, i));
      const int earlier = first_slot < 0 ? 0 : answers_for_[{name_key(name), first_slot}]++;
      if (earlier > 0) name += fmt::format(" ({})", earlier + 1);
      resource_of.push_back(find_or_add(name));
      if (group != nullptr) account_.facts.read({.role = Role::label}, *group, resource_of.back(), data_);
    }
  }

  void note_rule(const Line& line, Axis axis, std::set<Role>& seen) {
    const std::string name =
        line.name != nullptr ? quote(line.name->text) : line_name(axis, line.number, nullptr);
    if (!lists_words(line.role) && !seen.insert(line.role).second) {
      throw DoubtError({place_of(axis, line.number),
                        say("{} gives the {} a second time", name, role_term(line.role)),
                        {{account_.flag(axis, {line.number}, Role::skipped), "it can be left out"}}});
    }
    if (std::ranges::count(rule_names_, name) == 0) rule_names_.push_back(name);
  }

  void read_rules(std::size_t block) {
    const GridView& view = views_[block];
    std::set<Role> seen;
    for (const Line& line : reading_.blocks[block].on(view.resource_axis)) {
      if (!describes_slot(line.role)) continue;
      note_rule(line, view.resource_axis, seen);
      for (std::size_t i = 0; i < view.slots.size(); ++i) {
        if (const Cell* cell = view.at(*view.slots[i], line))
          slots_.for_each(block, i, [&](int slot) { account_.facts.read(line, *cell, slot, data_); });
      }
    }
    for (const Line& line : reading_.blocks[block].on(view.slot_axis)) {
      if (!describes_resource(line.role)) continue;
      note_rule(line, view.slot_axis, seen);
      const Cell* cell = nullptr;
      for (std::size_t i = 0; i < view.resources.size(); ++i) {
        // The heading of a group holds until the next one, as CSV has no merged cells.
        const Cell* own = view.at(line, *view.resources[i]);
        if (own != nullptr || line.reason != reason_group) cell = own;
        if (cell != nullptr) account_.facts.read(line, *cell, resource_of_[block][i], data_);
      }
    }
  }

  Value value_of(const Cell& cell, std::size_t label) {
    const Values& values = reading_.values;
    if (reading_.has_own_hours) {
      const Value value = values.read(cell, std::array{slots_.shift_of(label)});
      return {value.weight_in(0), value.pinned};
    }
    if (values.shifts().empty()) return values.read(cell, {});
    const auto known = values_.find(std::string(cell.text));
    return known != values_.end() ? known->second
                                  : values_[std::string(cell.text)] = values.read(cell, values.shifts());
  }

  void read_answers(std::size_t block) {
    const GridView& view = views_[block];
    const SlotTable& table = slots_.table();
    const auto of_empty = reading_.values.of_empty();
    if (of_empty || data_.slots.size() > view.slots.size()) account_.require_room_for_pairs();
    std::vector<bool> filled(of_empty ? view.slots.size() * view.resources.size() : 0);
    view.for_each_answer([&](std::size_t line, std::size_t own, Cell cell) {
      const std::size_t label = slots_.label(block, line, own);
      if (table.first(label) < 0) return;  // It lies outside --dates.
      const Line* end = view.end_of(*view.slots[line]);
      std::string hours;
      if (end != nullptr && reading_.values.classify(cell.text).kind != Answer::no)
        cell.text = hours = fmt::format("{}-{}", cell.text, view.cell(*end, *view.resources[own]).text);
      table.add(label, resource_of_[block][own], value_of(cell, label));
      if (of_empty) filled[own * view.slots.size() + line] = true;
    });
    for (std::size_t i = 0; i < filled.size(); ++i) {
      const std::size_t own = i / view.slots.size();
      if (!filled[i])
        table.add(slots_.label(block, i % view.slots.size(), own), resource_of_[block][own], {of_empty});
    }
  }

  // As where the last day of one block is the first of the next: they may agree, but not differ.
  void refuse_answers_twice() {
    std::map<int, std::vector<std::pair<std::size_t, std::size_t>>> lines_of;  // by slot: block and line
    for (std::size_t block = 0; block < views_.size(); ++block) {
      for (std::size_t line = 0; line < views_[block].slots.size(); ++line)
        slots_.for_each(block, line, [&](int slot) { lines_of[slot].emplace_back(block, line); });
    }
    for (const auto& [slot, lines] : lines_of) {
      std::map<std::pair<int, std::string>, Cell> answers;
      for (const auto& [block, line] : lines.size() > 1 ? std::span(lines) : std::span(lines).first(0)) {
        const GridView& view = views_[block];
        for (std::size_t i = 0; i < view.resources.size(); ++i) {
          const Cell cell = view.cell(*view.slots[line], *view.resources[i]);
          const std::pair key(resource_of_[block][i], fold(view.shift_of(*view.resources[i])));
          const Cell& earlier = answers.try_emplace(key, cell).first->second;
          if (fold(earlier.text) == fold(cell.text)) continue;
          account_.offer_to_skip(
              cell, view.resource_axis,
              fmt::format("{} has another answer for {} in cell {}", quote(data_.resources[key.first].name),
                          quote(data_.slots[slot].name), address(earlier)));
        }
      }
    }
    sort_distinct(data_.edges, [](const Edge& edge) { return std::pair(edge.slot, edge.resource); });
    sort_distinct(data_.pinned);
  }

  // A line beside the resources may list days away, which overrule the answers.
  void take_out_days_away() {
    const std::optional<DayRange> days = account_.days;
    std::optional<Calendars> calendars;
    for (std::size_t block = 0; block < views_.size(); ++block) {
      const GridView& view = views_[block];
      for (const Line* line : reading_.blocks[block].with(view.slot_axis, Role::away)) {
        const std::string name = line_name(view.slot_axis, line->number, line->name);
        if (!days) {
          throw DoubtError(
              {place_of(view.slot_axis, line->number, line->name),
               say("it lists days away, but the {slots} have no dates, as {} would give to weekdays",
                   rule_name("dates")),
               {{account_.flag(view.slot_axis, {line->number}, Role::skipped), "it can be left out"}}});
        }
        if (!calendars) calendars.emplace(account_, *days, reading_.blocks[block].month);
        account_.remarks.emplace_back("days away in " + name);
        for (std::size_t i = 0; i < view.resources.size(); ++i) {
          if (const Cell* cell = view.at(*line, *view.resources[i]))
            calendars->add_list({resource_of_[block][i], Role::away}, *cell, line->name);
        }
      }
    }
    if (!calendars) return;
    if (std::ssize(data_.resources) * (days->last - days->first) > most_implied_edges)
      throw Fault(say("days times {resources} may be {} at most", most_implied_edges));
    calendars->place_dates();
    std::vector<std::vector<bool>> away;
    for (int r = 0; r < std::ssize(data_.resources); ++r)
      away.push_back(mapped(calendars->days(r, Role::away), [](ShiftSet shifts) { return shifts != 0; }));
    const auto is_away = [&](const auto& pair) {
      const Slot& slot = data_.slots[pair.slot];
      return away[pair.resource][*slot.position] || calendars->rules_out_tag(pair.resource, slot);
    };
    if (const auto pin = std::ranges::find_if(data_.pinned, is_away); pin != data_.pinned.end()) {
      throw Error(fmt::format("{} is pinned to {}, but away then; take one of them out",
                              quote(data_.resources[pin->resource].name),
                              quote(data_.slots[pin->slot].name)));
    }
    std::erase_if(data_.edges, is_away);
  }

  Account& account_;
  const Reading& reading_;
  InstanceData& data_;
  std::vector<GridView> views_;
  GridSlots slots_;
  std::vector<std::vector<int>> resource_of_;               // by block and line
  std::unordered_map<std::string, int> index_;              // by folded name
  std::map<std::pair<std::string, int>, int> answers_for_;  // the lines so far of a name and a slot
  std::vector<std::string> rule_names_;
  std::unordered_map<std::string, Value> values_;  // by text, since lists of shifts are slow to read
};

}  // namespace

void build_grid(Account& account) { GridBuilder(account).build(); }

}  // namespace distmatch::table
