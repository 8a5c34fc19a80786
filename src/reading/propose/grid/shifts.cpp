// Cells that list the shifts which someone can take that day: "EL", "Early, Late". They are taken so if some
// cell lists several, each of which stands alone or in other company elsewhere. Single codes may as well be
// answers or kinds of leave, so they raise a doubt.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/cells/lists.hpp"
#include "reading/grid_view.hpp"
#include "reading/propose/grid/grid_roles.hpp"

namespace distmatch::table {
namespace {

constexpr std::size_t most_shifts = 24;
constexpr std::size_t most_spellings = 2000;

// The texts of the cells that are no plain answer, as they first appear, from lines that have many of them.
std::vector<const Cell*> unexplained_cells(const Proposal& proposal) {
  std::vector<const Cell*> found;
  std::set<std::string_view> seen;
  std::size_t answers = 0;
  std::size_t texts = 0;
  for (const Block& block : proposal.reading.blocks) {
    const GridView view(proposal.sheet, block);
    LabelReader reader(proposal.reading.hints.range.has_value(), block.month);
    std::optional<std::vector<Label>> labels;
    bool dated = false;
    view.for_each_answer([&](std::size_t slot, std::size_t, const Cell& cell) {
      const Answer::Kind kind = proposal.reading.values.classify(cell.text).kind;
      answers += kind == Answer::yes || kind == Answer::bit || kind == Answer::number ? 1 : 0;
      // "N" may be a night.
      if ((kind != Answer::text && fold(cell.text) != "n") || seen.size() > most_spellings) return;
      if (!labels) {
        labels = view.labels(reader);
        dated = std::ranges::any_of(*labels, [](const Label& l) { return l.date || weekday_in(l.text); });
      }
      if (dated && !(*labels)[slot].date && !weekday_in((*labels)[slot].text)) return;  // a remark
      texts += kind == Answer::text ? 1 : 0;
      if (!means_every_shift(cell.text) && seen.insert(cell.text).second) found.push_back(&cell);
    });
  }
  return texts > answers ? found : std::vector<const Cell*>{};
}

// What a cell would list: its parts, or its letters if it is a short code in capitals.
std::vector<std::string> listed_in(std::string_view text, const std::set<std::string>& alone) {
  std::vector<std::string> parts = parts_of(text, shift_marks);
  if (parts.size() > 1) return parts;
  const auto is_known = [&](const std::string& part) { return alone.contains(fold(part)); };
  if (parts = parts_of(text, " "); parts.size() > 1 && std::ranges::all_of(parts, is_known)) return parts;
  parts.clear();
  for (const char letter : text) parts.emplace_back(1, letter);
  const auto known = std::ranges::count_if(parts, is_known);
  const bool is_code = std::ranges::all_of(text, [](char c) { return c >= 'A' && c <= 'Z'; });
  const bool is_leave = is_one_of(text, "AL|SL|PH|BH|NA") ||
                        (is_one_of(text, "AM|PM") && alone.contains("am") && alone.contains("pm"));
  const bool distinct = std::set(parts.begin(), parts.end()).size() == parts.size();
  return distinct && !is_leave &&
                 (known == std::ssize(parts) || (is_code && known > 0 && known + 1 == std::ssize(parts)))
             ? parts
             : std::vector{std::string(text)};
}

// Hours such as "9-12" and "9-17" say when someone is free, and are no shifts.
bool hours_overlap(const std::vector<std::string>& shifts) {
  std::set<std::string> starts;
  return std::ranges::any_of(shifts, [&](const std::string& shift) {
    return shift[0] >= '0' && shift[0] <= '9' && !starts.insert(shift.substr(0, shift.find('-'))).second;
  });
}

// Under "Volunteer 1" and "Volunteer 2" the cells may be people.
void offer_names_in_cells(Proposal& proposal) {
  std::vector<int> columns;
  for (const Line* column : proposal.reading.blocks[0].with(Axis::column, Role::resource)) {
    if (column->name == nullptr || !mentions(column->name->text, Noun::person)) return;
    columns.push_back(column->number);
  }
  if (proposal.reading.blocks[0].slot_axis != Axis::row || columns.empty()) return;
  proposal.reading.doubts.back().answers.push_back(
      {proposal.given.flag(Axis::column, columns, Role::available), "the cells name those who can"});
}

}  // namespace

void find_listed_shifts(Proposal& proposal) {
  Reading& reading = proposal.reading;
  if (!proposal.options.shifts.empty()) {
    std::set<std::string> seen;
    for (const std::string& shift : parts_of(proposal.options.shifts, ",")) {
      if (seen.insert(fold(shift)).second) reading.shifts.push_back(shift);
    }
  } else if (const std::vector<const Cell*> cells = unexplained_cells(proposal); !cells.empty()) {
    std::set<std::string> alone;
    for (const Cell* cell : cells) alone.insert(fold(cell->text));
    auto lists = mapped(cells, [&](const Cell* cell) { return listed_in(cell->text, alone); });
    std::ranges::stable_sort(lists, std::greater{},
                             &std::vector<std::string>::size);  // the longest shows their order
    std::map<std::string, int> uses;
    std::set<std::string> in_company;
    for (const auto& list : lists) {
      for (const std::string& shift : list) {
        if (uses[fold(shift)]++ == 0) reading.shifts.push_back(shift);
        if (list.size() > 1) in_company.insert(fold(shift));
      }
    }
    if (!in_company.contains("n"))
      std::erase_if(reading.shifts, [](auto& shift) { return fold(shift) == "n"; });
    if (reading.shifts.size() > most_shifts || reading.shifts.size() < 2) return reading.shifts.clear();
    const auto is_sure = [&](const std::string& shift) {
      return in_company.contains(fold(shift)) && (uses[fold(shift)] > 1 || sounds_like_slot(shift));
    };
    const Cell* heading = GridView(proposal.sheet, reading.blocks[0]).slots[0]->name;
    const bool may_be_refusals =
        proposal.absence_title != nullptr || (heading != nullptr && sense_of(heading->text) == Sense::absent);
    if (!std::ranges::all_of(reading.shifts, is_sure) || may_be_refusals || hours_overlap(reading.shifts)) {
      const auto unsure = std::ranges::find_if(cells, [&](const Cell* cell) {
        return !in_company.contains(fold(cell->text)) && fold(cell->text) != "n" &&
               listed_in(cell->text, alone).size() == 1;
      });
      const Cell& cell = unsure != cells.end() ? **unsure : *cells[0];
      const auto word = [&](const char* meaning) { return word_means(fold(cell.text), meaning); };
      proposal.ask(
          cell, quote(cell.text) + " may name shifts, or be an answer",
          {{setting("shifts", joined(reading.shifts, ",")), "the cells list the shifts that each can take"},
           {word("yes"), "it is a yes"},
           {word_means("other", "yes"), command_only("all such text is")},
           {word("no"), "it is a no"}});
      offer_names_in_cells(proposal);
    }
  }
  reading.folded_shifts = mapped(reading.shifts, fold);
  if (!reading.shifts.empty())
    reading.remarks.emplace_back("the cells list the shifts that each can take: " +
                                 enumerate(reading.shifts));
}

}  // namespace distmatch::table
