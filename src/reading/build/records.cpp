#include "reading/build/records.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/cells/lists.hpp"
#include "reading/grid_view.hpp"

namespace distmatch::table {

std::vector<Record> records_of(const Account& account) {
  std::vector<Record> records;
  for (const Line& line : account.reading.blocks[0].rows) {
    if (line.is_record()) records.push_back({account.sheet.find(line.number), line.role});
  }
  if (records.empty()) throw Error("there are no rows below the heading");
  return records;
}

std::string columns_in_words(const std::vector<const Line*>& columns) {
  return enumerate(
      mapped(columns, [](const Line* one) { return line_name(Axis::column, one->number, one->name); }));
}

RowRequest request_of(const Account& account, const Row& row, const std::vector<const Line*>& columns,
                      Sense usual) {
  const Values& values = account.reading.values;
  RowRequest found;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    const Cell cell = row.at(columns[i]->number);
    std::string text(cell.text);
    if (i + 1 < columns.size() && !text.empty()) {
      std::string hours = fmt::format("{}-{}", text, row.at(columns[i + 1]->number).text);
      if (parse_hours(hours)) {
        text = std::move(hours);
        ++i;
      }
    }
    const Request request = parse_request(text);
    std::vector<bool> shifts =
        shifts_meant({request.sense == Sense::none ? usual : request.sense, request.parts}, values.shifts());
    const Sense sense =
        shifts.empty() ? (fold(text) == "soft" ? Sense::reluctant : sense_of_phrase(text)) : request.sense;
    // Any other word in a column of kinds, such as "Training", only gives the reason.
    const bool is_about_shifts =
        labels_slot(columns[i]->topic) || sounds_like_slot(request.parts.empty() ? "" : request.parts[0]);
    if (shifts.empty() && sense == Sense::none && is_about_shifts && !text.empty() &&
        !means_every_shift(text) && !speaks_of_absence(text) && values.classify(text).kind != Answer::yes) {
      throw DoubtError(
          {place_of(cell),
           say("{} is none of the shifts, and gives no hours that their times could meet", quote(text)),
           {{word_means(fold(text), "yes"), "it stands for the whole day"},
            {account.flag(Axis::column, {cell.column}, Role::skipped), "the column can be left out"}}});
    }
    if (sense != Sense::none && found.sense != Sense::reluctant) found.sense = sense;
    if (!shifts.empty()) found.shifts = std::move(shifts);
  }
  return found;
}

Roster::Roster(Account& account)
    : columns(account.reading.blocks[0].with(Axis::column, Role::resource)),
      resources_(account.data.resources),
      names_(account.reading.names) {
  sort_name_parts(columns);
}

std::optional<int> Roster::find_or_add(const Row& row) {
  std::string name;
  for (const Line* column : columns) {
    if (const Cell* cell = row.find(column->number)) add_part(name, " ", name_in(*cell));
  }
  if (const auto found = names_.find(name); found != names_.end()) name = found->second;
  return name.empty() ? std::nullopt : std::optional(find_or_add(name));
}

int Roster::find_or_add(const std::string& name) {
  const auto [found, is_new] = spellings_.try_emplace(name);
  Spelling& spelling = found->second;
  if (is_new) {
    spelling.resource = by_folded_name_.emplace(name_key(name), resources_.size()).first->second;
  }
  if (spelling.resource == std::ssize(resources_)) {
    resources_.emplace_back();
    most_uses_.push_back(0);
  }
  if (++spelling.uses > most_uses_[spelling.resource]) {
    most_uses_[spelling.resource] = spelling.uses;
    resources_[spelling.resource].name = name;
  }
  return spelling.resource;
}

SlotLabels::SlotLabels(const Account& account) : account_(account) {
  for (const Line& column : account.reading.blocks[0].columns) {
    const bool is_request = column.role == Role::shift && !account.reading.values.shifts().empty();
    if (column.role == Role::slot || column.role == Role::shift)
      (is_request ? requests : columns).push_back(&column);
  }
}

int SlotLabels::find_or_add(const std::string& key, std::span<const LabelPart> parts, const Cell* place) {
  const auto [found, is_new] = index_.try_emplace(key, labels.size());
  if (is_new) {
    labels.push_back(LabelReader(account_.reading.hints.range.has_value()).read(parts));
    if (place != nullptr) labels.back().cell = place;
  }
  return found->second;
}

int SlotLabels::find_or_add(const Row& row) {
  std::vector<LabelPart> parts;
  std::string key;
  for (const Line* column : columns) {
    const Cell* cell = row.find(column->number);
    if (cell != nullptr) parts.push_back({cell, column->topic});
    key.append(cell != nullptr ? cell->text : "").append("\n");
  }
  if (parts.empty())
    account_.offer_to_skip(row.at(columns[0]->number), Axis::row, say("the {slot} is missing"));
  return find_or_add(key, parts, nullptr);
}

int SlotLabels::find_or_add(const Cell& cell, const std::string& entry) {
  const Cell alone{cell.row, cell.column, entry, entry};
  return find_or_add(entry, std::array{LabelPart{&alone}}, &cell);
}

RuleColumns::RuleColumns(Account& account) : account_(account) {
  for (const Line& column : account.reading.blocks[0].columns) {
    if (describes_slot(column.role) || describes_resource(column.role)) columns.push_back(&column);
  }
}

void RuleColumns::read(const Row& row, int slot, int resource) {
  for (const Line* column : columns) {
    const Cell* cell = row.find(column->number);
    const int owner = describes_slot(column->role) ? slot : resource;
    if (cell == nullptr || owner < 0) continue;
    const std::int64_t key = std::int64_t{static_cast<int>(column->role)} << 32 | owner;
    const Cell* earlier = first_cells_.try_emplace(key, cell).first->second;
    if (!lists_words(column->role) && earlier->text != cell->text) {
      fail(*cell, fmt::format("{} contradicts {} in cell {}", quote(cell->text), quote(earlier->text),
                              address(*earlier)));
    }
    account_.facts.read(*column, *cell, owner, account_.data);
  }
}

}  // namespace distmatch::table
