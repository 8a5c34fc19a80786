// Calendars put the name and the reason into one cell: "Ann - holiday", "Dentist: Ann", "Ann's leave". The
// whole column shows on which side the names stand: opposite the reasons, or else where the texts recur.
#include <algorithm>
#include <array>
#include <map>
#include <set>

#include "base/text.hpp"
#include "reading/cells/labels.hpp"
#include "reading/cells/lists.hpp"
#include "reading/propose/records/record_roles.hpp"

namespace distmatch::table {
namespace {

using Halves = std::array<std::string, 2>;

std::optional<Halves> halves_of(std::string_view text) {
  for (const std::string_view mark : {" - ", " – ", " — ", ": ", " | ", " / ", " ("}) {
    const std::size_t at = text.find(mark);
    if (at == std::string_view::npos) continue;
    if (mark == " (" && text.ends_with(')')) text.remove_suffix(1);
    Halves halves{tidy(text.substr(0, at)), tidy(text.substr(at + mark.size()))};
    if (!halves[0].empty() && !halves[1].empty()) return halves;
  }
  return std::nullopt;
}

bool is_lower(const std::string& text) { return text[0] >= 'a' && text[0] <= 'z'; }

bool is_reason(std::string_view text) { return speaks_of_absence(text) || mentions(text, Noun::errand); }

// "Ann Lee" of "Ann Lee on holiday", "Ann Lee's leave" and "Holiday Ann Lee": the one run of words with a
// capital that are no reasons. Empty if there is none, or if no other word is a reason or the run a known
// name.
std::string name_among_words(std::string_view text, const std::set<std::string>& known) {
  std::string name;
  bool has_reason = false;
  bool has_ended = false;
  for (std::string& word : parts_of(text, " ")) {
    const bool is_cause = is_reason(word) || is_one_of(fold(word), "annual|on|out|of|office|day");
    has_reason = has_reason || is_reason(word);
    const bool is_part = !is_cause && !is_lower(word);
    has_ended = has_ended || (!is_part && !name.empty());
    if (!is_part || has_ended) continue;
    for (const std::string_view possessive : {"'s", "’s"}) {
      if (word.ends_with(possessive)) word.resize(word.size() - possessive.size());
    }
    name += (name.empty() ? "" : " ") + word;
  }
  return has_reason || known.contains(name_key(name)) ? name : "";
}

// The half that holds the names, if the cells are subjects.
std::optional<int> side_of_names(const std::map<std::string_view, std::vector<Line*>>& rows,
                                 bool is_subject) {
  std::array<int, 2> reasons{};
  std::array<std::set<std::string>, 2> distinct;
  std::size_t parted = 0;
  for (const auto& [text, lines] : rows) {
    const auto halves = halves_of(text);
    for (int side = 0; halves && side < 2; ++side) {
      reasons.at(side) += is_reason(halves->at(side)) ? 1 : 0;
      distinct.at(side).insert(name_key(halves->at(side)));
    }
    // No part of a name begins in lower case after a dash.
    if (halves && !text.ends_with(')') && is_lower(halves->at(1)) && !is_lower(halves->at(0))) ++reasons[1];
    parted += halves ? 1 : 0;
  }
  if (reasons[0] != reasons[1]) return reasons[0] > reasons[1] ? 1 : 0;
  // Under "Name", "Ann (ICU)" and "Ann (ER)" are two people.
  if (!is_subject || parted == 0) return std::nullopt;
  return distinct[1].size() < distinct[0].size() && distinct[0].size() == parted && parted > 3 ? 1 : 0;
}

}  // namespace

void find_names_in_subjects(Proposal& proposal, Block& block) {
  const auto columns = block.with(Axis::column, Role::resource);
  if (columns.size() != 1 || columns[0]->is_given()) return;
  const Line& column = *columns[0];
  std::map<std::string_view, std::vector<Line*>> rows;  // by text
  for (Line& row : block.rows) {
    const Cell* cell = row.is_record() ? proposal.sheet.find(row.number, column.number) : nullptr;
    if (cell != nullptr) rows[cell->text].push_back(&row);
  }
  const bool is_subject = column.name != nullptr && heads_subjects(column.name->text);
  const auto side = side_of_names(rows, is_subject);
  if (!side && !is_subject) return;
  auto& names = proposal.reading.names;
  std::set<std::string> known;
  for (const auto& [text, lines] : rows) {
    std::string name;
    if (const auto halves = side ? halves_of(text) : std::nullopt) {
      const bool is_turned = is_reason(halves->at(*side)) && !is_reason(halves->at(1 - *side));
      name = halves->at(is_turned ? 1 - *side : *side);
    }
    if (name.empty() || is_reason(name)) name = name_among_words(name.empty() ? text : name, {});
    known.insert(name_key(name.empty() ? text : name));
    if (!name.empty()) names.emplace(text, std::move(name));
  }
  if (names.empty() && !is_subject) return;
  std::vector<Line*> unclear;
  for (const auto& [text, lines] : rows) {
    if (names.contains(std::string(text))) continue;
    const std::string name = name_among_words(text, known);
    if (!name.empty() && name != text) names.emplace(text, name);
    if (!name.empty() || !(is_reason(text) || reads_like_note(text, true))) continue;
    std::ranges::copy_if(lines, std::back_inserter(unclear),
                         [](const Line* line) { return !line->is_given(); });
  }
  if (!names.empty()) {
    const auto example =
        std::ranges::find_if(rows, [&](auto& row) { return names.contains(std::string(row.first)); });
    proposal.reading.remarks.emplace_back(
        say("{} is {}{}", quote(example->first), quote(names.at(std::string(example->first))),
            or_else(proposal.given.flag(Axis::column, {column.number}, Role::resource))));
  }
  if (unclear.empty()) return;
  std::ranges::sort(unclear, {}, &Line::number);
  proposal.doubt(
      Axis::row, unclear,
      quote(proposal.sheet.find(unclear[0]->number, column.number)->text) + " seems to name nobody",
      {{Role::skipped, "it is no one's absence"}, {Role::record, "it is a name"}});
}

}  // namespace distmatch::table
