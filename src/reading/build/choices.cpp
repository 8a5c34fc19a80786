// The choices layout: each row is a resource and lists slots, or is a slot and lists resources. Of n
// ranks the first weighs n and the last 1. Where only refusals and wishes are listed, all else is possible.
#include <algorithm>
#include <utility>

#include "base/vectors.hpp"
#include "reading/build/records.hpp"
#include "reading/build/slot_table.hpp"
#include "reading/cells/day_list.hpp"
#include "reading/cells/lists.hpp"

namespace distmatch::table {
namespace {

// "Mon-Wed" and "Mon|Tue|Wed" name three slots. They are spelt as short as the entry's first word is.
std::vector<std::string> with_weekdays_apart(const std::vector<std::string>& entries) {
  std::vector<std::string> apart;
  for (const std::string& entry : entries) {
    const DayList list = parse_day_list({.text = entry, .original = entry});
    const std::size_t letters = Scanner(entry).peek().text.size();
    const bool are_weekdays =
        weekday_in(entry) && list.size() > 1 && std::cmp_equal(list.size(), std::popcount(list.weekdays));
    if (!are_weekdays) apart.push_back(entry);
    for (int day = 0; are_weekdays && day < days_a_week; ++day) {
      if ((list.weekdays >> day & 1U) != 0)
        apart.emplace_back(weekday_name(day).substr(0, letters == 3 ? letters : std::string::npos));
    }
  }
  return apart;
}

class ChoicesBuilder {
 public:
  explicit ChoicesBuilder(Account& account)
      : account_(account),
        block_(account.reading.blocks[0]),
        slots_(account),
        roster_(account),
        rules_(account),
        records_(records_of(account)),
        lists_slots_(!roster_.columns.empty()) {}

  void build() {
    if (lists_slots_ == !slots_.columns.empty()) {
      throw Fault(say("choices need either a column of {resources} or one of {slots}") +
                  command_only(", as in --column A=resource"));
    }
    for (const Record& record : records_) {
      const auto owner = lists_slots_ ? roster_.find_or_add(*record.row) : slots_.find_or_add(*record.row);
      if (!owner)
        account_.offer_to_skip(record.row->at(roster_.columns[0]->number), Axis::row, "the name is missing");
      owners_.push_back(*owner);
    }
    std::vector<const Line*> ranks = block_.with(Axis::column, Role::choice);
    std::ranges::stable_sort(ranks, {},
                             [](const Line* c) { return c->name ? rank_of_choice(c->name->text) : 0; });
    for (std::size_t i = 0; i < ranks.size(); ++i)
      read_column(*ranks[i], static_cast<double>(ranks.size() - i));
    if (!ranks.empty()) account_.remarks.emplace_back("choices, best first, in " + columns_in_words(ranks));
    const double best = std::max(static_cast<double>(ranks.size()), yes_weight);
    const bool has_free = read_columns(Role::available, 1, "the only ones possible in ");
    read_columns(Role::wish, best, "wishes in ");
    read_columns(Role::avoid, avoided_weight, "those not wanted in ");
    read_columns(Role::away, std::nullopt, "those ruled out in ");
    if (slots_.labels.empty() || account_.data.resources.empty())
      throw Fault("no cell lists anything; name the column that does" +
                  command_only(", as in --column B=available"));
    add_edges(has_free || !ranks.empty());
  }

 private:
  struct Mention {
    int label = 0;
    int resource = 0;
    std::optional<double> weight;
  };

  bool read_columns(Role role, std::optional<double> weight, const std::string& remark) {
    const std::vector<const Line*> columns = block_.with(Axis::column, role);
    for (const Line* column : columns) read_column(*column, weight);
    if (!columns.empty()) account_.remarks.emplace_back(remark + columns_in_words(columns));
    return !columns.empty();
  }

  void read_column(const Line& column, std::optional<double> weight) {
    const bool at_commas =
        column.role != Role::choice && std::ranges::none_of(records_, [&](const Record& r) {
          return r.row->at(column.number).original.find_first_of(";\n") != std::string_view::npos;
        });
    for (std::size_t i = 0; i < records_.size(); ++i) {
      const Cell* cell = records_[i].row->find(column.number);
      if (cell == nullptr || lists_nothing(*cell) ||
          account_.reading.values.classify(cell->text).kind == Answer::no)
        continue;
      if (means_every_shift(cell->text) || parse_day_list(*cell).unrestricted) {
        if (weight) take_all_.emplace_back(owners_[i], *weight);
        continue;
      }
      for (const std::string& entry : with_weekdays_apart(entries_of(*cell, at_commas))) {
        name_in({cell->row, cell->column, entry});
        mentions_.push_back(lists_slots_ ? Mention{slots_.find_or_add(*cell, entry), owners_[i], weight}
                                         : Mention{owners_[i], roster_.find_or_add(entry), weight});
      }
    }
  }

  void add_edges(bool only_those_listed) {
    InstanceData& data = account_.data;
    const SlotTable table(slots_.labels, !lists_slots_, account_);
    if (data.slots.size() > slots_.labels.size()) account_.require_room_for_pairs();
    const std::int64_t others = lists_slots_ ? std::ssize(slots_.labels) : std::ssize(data.resources);
    for (std::size_t i = 0; i < records_.size(); ++i) {
      if (lists_slots_) rules_.read(*records_[i].row, -1, owners_[i]);
      if (!lists_slots_)
        table.for_each(owners_[i], [&](int slot, int) { rules_.read(*records_[i].row, slot, -1); });
      if (!only_those_listed) take_all_.emplace_back(owners_[i], 1);
    }
    if (std::ssize(take_all_) * others > most_implied_edges)
      throw Error("too many pairs are possible without being listed");
    for (const auto& [owner, weight] : take_all_) {
      for (int other = 0; other < others; ++other)
        mentions_.push_back(lists_slots_ ? Mention{other, owner, weight} : Mention{owner, other, weight});
    }
    // A refusal counts, or else reluctance, or else the best weight.
    const auto pair = [&](const Mention& m) { return std::pair(table.first(m.label), m.resource); };
    std::ranges::sort(mentions_, {}, [&](const Mention& m) {
      return std::tuple(pair(m), m.weight > avoided_weight,
                        m.weight > avoided_weight ? -*m.weight : m.weight);
    });
    for (std::size_t i = 0; i < mentions_.size(); ++i) {
      const auto& [label, resource, weight] = mentions_[i];
      if (i == 0 || pair(mentions_[i - 1]) != pair(mentions_[i])) table.add(label, resource, {weight});
    }
  }

  Account& account_;
  const Block& block_;
  SlotLabels slots_;
  Roster roster_;
  RuleColumns rules_;
  std::vector<Record> records_;
  bool lists_slots_;
  std::vector<int> owners_;  // each record's resource, or its slot's label
  std::vector<Mention> mentions_;
  std::vector<std::pair<int, double>> take_all_;  // owners for whom anything will do, at this weight
};

}  // namespace

void build_choices(Account& account) { ChoicesBuilder(account).build(); }

}  // namespace distmatch::table
