#include "reading/propose/records/record_roles.hpp"

#include <algorithm>
#include <limits>
#include <set>

#include "base/scanner.hpp"
#include "base/text.hpp"
#include "base/vectors.hpp"
#include "reading/propose/outline.hpp"

namespace distmatch::table {
namespace {

constexpr const char* reason_record = "it lies in the body of the {table}";
constexpr NamedReason reason_open = "no rule follows from it";

bool holds_addresses(const Records& records, const Column& column) {
  return column.filled > 0 && std::ranges::all_of(records.sample(), [&](const Row& row) {
           const std::string_view text = row.at(column.index).text;
           return text.empty() || text.find('@') != std::string_view::npos;
         });
}

// "t1", "t2", "t3": each once, and alike but for their numbers.
bool holds_serial_codes(const Records& records, const Column& column) {
  std::set<std::string_view> codes;
  std::set<std::string_view> stems;
  for (const Row& row : records.sample()) {
    const std::string_view text = row.at(column.index).text;
    const std::size_t stem = text.find_last_not_of("0123456789") + 1;
    if (stem == text.size() || !codes.insert(text).second) return false;
    stems.insert(text.substr(0, stem));
  }
  return stems.size() == 1 && codes.size() > 1;
}

// Whether some name is a part of the address beside it.
bool matches_addresses(const Records& records, const Column& names, const Column& addresses) {
  return std::ranges::any_of(records.sample(), [&](const Row& row) {
    const std::string address = bare(row.at(addresses.index).text);
    return std::ranges::any_of(Scanner(row.at(names.index).text).tokens, [&](const Token& word) {
      return word.text.size() > 2 && address.find(word.text) < address.find('@');
    });
  });
}

// How likely a column without a plain heading is to name the resources.
int rank_as_names(const Records& records, const Column& column) {
  const bool says_person = mentions(column.text(), Noun::person) && column.sense == Sense::none;
  const bool is_id = phrase_of(column.text()).starts_with("id ");
  const bool is_text = column.holds_text() ||
                       (&column == records.columns.data() && !column.holds_values() && !column.holds_days());
  if (column.topic != Topic::none && column.topic != Topic::identifier) return 0;
  if (!is_text)
    return says_person && column.ticks < column.filled && (column.topic == Topic::identifier || is_id)
               ? 5
               : (column.holds_values() ? 1 : 0);
  if (3 * column.kinds_of_leave > std::ssize(records.sample())) return 0;
  const auto is_decision = [](std::string_view text) {
    return is_only(text, Noun::refusal) || is_one_of(fold(text), "approved|accepted|pending");
  };
  if (std::ranges::any_of(column.texts, is_decision)) return 0;
  if (column.sense != Sense::none) return 1;
  if (mentions(column.text(), Noun::not_person)) return says_person ? 3 : 2;
  if (says_person) return 7;
  const auto is_remark = [&](const Row& row) {
    const std::string_view text = row.at(column.index).text;
    return text.empty() || reads_like_note(text, true);
  };
  if (column.topic == Topic::none &&
      2 * std::ranges::count_if(records.sample(), is_remark) >= std::ssize(records.sample()))
    return 2;
  // An id that recurs is not that of the row.
  if (column.topic == Topic::identifier) return std::ssize(column.texts) < column.filled ? 4 : 3;
  return holds_serial_codes(records, column) ? 4 : 6;
}

void set_row_roles(Proposal& proposal, const Records& records, const std::vector<Band>& bands, Block& block) {
  const auto set = [&](std::span<const Row> rows, Role role, const char* reason) {
    for (const Row& row : rows) line_at(block.rows, row.number).set(role, reason);
  };
  for (const Row& row : records.rows) {
    const bool is_aside = records.is_aside(row);
    set({&row, 1}, is_aside ? Role::skipped : Role::record,
        is_aside ? "it is a total, or the heading again" : reason_record);
  }
  for (const Band& band : bands) {
    set(band.titles, Role::skipped, "it is a title");
    for (const Row& row : records.heading != nullptr ? band.headings : std::span<const Row>()) {
      if (&band != bands.data() || &row < records.heading)
        set({&row, 1}, Role::skipped, "it lies among the headings");
    }
    set(band.notes, Role::skipped, "it is a footnote");
  }
  if (records.heading != nullptr) set({records.heading, 1}, Role::heading, "it names the columns");
  proposal.apply_given(block);
}

// Rows under other headings cannot be read by the first ones.
void doubt_further_tables(Proposal& proposal, const Records& records, const std::vector<Band>& bands) {
  const auto numbers_of = [](const Band& band) {
    return mapped(std::span(band.headings.data(), band.headings.size() + band.body.size()), &Row::number);
  };
  for (const Band& band : std::span(bands).subspan(1)) {
    const Row& heading = band.headings.back();
    if (records.heading == nullptr || heading.repeats(*records.heading) ||
        proposal.given.of(Axis::row, heading.number))
      continue;
    proposal.ask(
        heading.cells[0], say("another {table} begins here"),
        {{proposal.given.flag(Axis::row, numbers_of(band), Role::skipped), "it can be left out"},
         {proposal.given.flag(Axis::row, numbers_of(bands[0]), Role::skipped), "the first can be left out"},
         {proposal.given.flag(Axis::row, {heading.number}, Role::skipped),
          "its columns are those of the first"}});
  }
}

// A row that shows how to fill in the table has a sentence for a name, and cells unlike those below.
void judge_first_record(Proposal& proposal, const Records& records, Block& block) {
  const auto names = block.with(Axis::column, Role::resource);
  if (names.empty() || records.heading == nullptr || records.rows.size() < 2) return;
  const Row& row = records.rows[0];
  const Cell name = row.at(names[0]->number);
  Line& line = line_at(block.rows, row.number);
  const auto is_sentence = [&](const Row& some) {
    return reads_like_note(some.at(names[0]->number).text, false);
  };
  const bool is_example = mentions(name.text.substr(0, name.text.find('@')), Noun::example);
  if (line.is_given() || !(is_example || is_sentence(row)) || is_sentence(records.rows[1])) return;
  const bool is_unlike = std::ranges::any_of(records.columns, [&](const Column& column) {
    const Cell* cell = row.find(column.index);
    return cell != nullptr && column.values > 0 && column.values + 1 >= column.filled &&
           !proposal.measurer.of(*cell).has(Trait::value);
  });
  if (is_unlike) return line.set(Role::skipped, "it shows how to fill in the {table}");
  if (!is_example) return;
  proposal.doubt(Axis::row, {&line}, quote(name.text) + " may be an example",
                 {{Role::skipped, command_only("it is one")}, {Role::record, say("it is a {resource}")}});
}

// A row with nothing but a cell to the left of the names heads a group.
void skip_group_headings(const Proposal& proposal, Block& block) {
  const auto names = block.with(Axis::column, Role::resource);
  if (names.empty() || block.columns[0].role != Role::attribute) return;
  for (Line& line : block.rows) {
    const auto& cells = proposal.sheet.find(line.number)->cells;
    if (line.role != Role::record || line.is_given() || cells.size() > 1 ||
        cells[0].column != block.columns[0].number)
      continue;
    line.set(Role::skipped, reason_group);
  }
}

// Without headings, a lone cell among the names is someone who is never away, unless it opens a paragraph.
void judge_lone_names(Proposal& proposal, Block& block) {
  const auto names = block.with(Axis::column, Role::resource);
  const auto records = block.with(Axis::row, Role::record);
  if (names.empty() || records.empty()) return;
  std::vector<Line*> doubted;
  bool is_joined = true;  // to the records, by rows without a gap
  for (std::size_t i = block.rows.size(); i-- > 0;) {
    Line& line = block.rows[i];
    const bool has_next = i + 1 < block.rows.size() && block.rows[i + 1].number == line.number + 1;
    const bool is_above = line.number < records[0]->number;
    is_joined = !is_above || (is_joined && has_next);
    const auto& cells = proposal.sheet.find(line.number)->cells;
    if (!is_joined || line.is_given() || cells.size() > 1 || cells[0].column != names[0]->number) continue;
    if (is_above ? reads_like_note(cells[0].text, false) || speaks_of_absence(cells[0].text)
                 : line.role != Role::record)
      continue;
    line.set(Role::record, reason_record);
    const bool opens =
        i == 0 || block.rows[i - 1].number + 1 < line.number || block.rows[i - 1].name->text.starts_with('#');
    if ((opens && has_next) || mentions(cells[0].text, Noun::not_person))
      doubted.insert(doubted.begin(), &line);
  }
  if (doubted.empty()) return;
  proposal.doubt(Axis::row, doubted, quote(doubted[0]->name->text) + " stands alone",
                 {{Role::skipped, "it is a title"}, {Role::record, "it is someone who is never away"}});
}

}  // namespace

bool ColumnRoles::is_open(const Column& column) const { return line(column).reason == reason_open; }

void ColumnRoles::set(const Column& column, Role role, const char* reason) const {
  if (is_open(column)) line(column).set(role, reason);
}

void ColumnRoles::doubt(const Column& column, const Message& observation,
                        const std::vector<Proposal::Alternative>& alternatives) const {
  if (line(column).is_given()) return;
  const std::string name = column.heading != nullptr ? quote(column.text()) : "this column";
  proposal.doubt(Axis::column, {&line(column)}, name + ' ' + observation, alternatives);
}

void ColumnRoles::find_names() const {
  if (has(Role::resource)) return;
  for (const Column* column : records.name_columns()) set(*column, Role::resource, "its heading says so");
  if (has(Role::resource)) return;
  std::vector<std::pair<int, const Column*>> ranked;
  for (const Column& column : records.columns) {
    const int rank = is_open(column) && column.filled > 0 ? rank_as_names(records, column) : 0;
    if (rank > 0) ranked.emplace_back(rank, &column);
  }
  if (ranked.empty()) return;
  std::ranges::stable_sort(ranked, std::greater{}, &std::pair<int, const Column*>::first);
  const Column& best = *ranked[0].second;
  set(best, Role::resource, "it is the likeliest to hold names");
  if (mentions(best.text(), Noun::person)) return;
  // Names that nothing vouches for are in doubt beside addresses that they do not match, beside ids,
  // or beside a column that tells more rows apart.
  const auto rival = std::ranges::find_if(ranked.begin() + 1, ranked.end(), [&](const auto& other) {
    const Column& column = *other.second;
    if (holds_addresses(records, column)) return !matches_addresses(records, best, column);
    return column.holds_text() && other.first > 2 &&
           (column.texts.size() > best.texts.size() || holds_serial_codes(records, best) ||
            (holds_serial_codes(records, column) && column.index < best.index));
  });
  if (rival == ranked.end()) return;
  const Column& other = *rival->second;
  line(best).reason = reason_doubt;
  proposal.ask(records.sample()[0].at(best.index),
               say("the {resources} may be in {} or in {}", line_name(Axis::column, best.index, best.heading),
                   line_name(Axis::column, other.index, other.heading)),
               {{flag({best.index}, Role::resource)}, {flag({other.index}, Role::resource)}});
}

bool tells_of_absence(const Proposal& proposal, const Records& records) {
  const auto says_so = [](const Row& row) {
    return row.cells.size() == 1 && speaks_of_absence(row.cells[0].text);
  };
  if (speaks_of_absence(proposal.sheet.name) || std::ranges::any_of(records.titles, says_so)) return true;
  return std::ranges::any_of(records.columns, [&](const Column& column) {
    if (names_resource(column.topic) || labels_slot(column.topic) || column.holds_days()) return false;
    const bool has_refusal = std::ranges::any_of(
        column.texts, [](auto text) { return is_against(sense_of(text)) && text.size() > 2; });
    // Among answers, a refusal is only a no.
    if (column.topic == Topic::weight || column.holds_values())
      return has_refusal && column.exceptions == std::ssize(records.sample());
    return has_refusal && column.topic != Topic::aside
               ? 2 * column.exceptions >= std::ssize(records.sample())
               : column.kinds_of_leave > 0 && 2 * column.kinds_of_leave >= std::ssize(records.sample());
  });
}

void propose_records(Proposal& proposal, const std::vector<Band>& bands) {
  constexpr int last = std::numeric_limits<int>::max();
  const Records records(joined_bands(bands), proposal.measurer, &proposal.given);
  Block& block = proposal.reading.blocks.emplace_back(empty_block(proposal.sheet, 0, last, 0, last));
  block.month = proposal.note_titles(records.titles);
  for (Line& line : block.columns)
    line.name =
        records.heading != nullptr ? proposal.sheet.find(records.heading->number, line.number) : nullptr;
  for (const Column& column : records.columns) {
    Line& line = line_at(block.columns, column.index);
    line = {column.index, Role::attribute, reason_open, line.name, column.topic};
  }
  set_row_roles(proposal, records, bands, block);
  doubt_further_tables(proposal, records, bands);
  const ColumnRoles roles{proposal, records, block};
  for (const Column& column : records.columns) {
    if (const auto role = rule_of(column.topic);
        role && (is_limit(*role) || proposal.reading.layout != Layout::absences)) {
      if (!roles.has(*role)) roles.set(column, *role, "its heading says so");
    }
  }
  if (proposal.reading.layout == Layout::list) find_list_roles(roles);
  if (proposal.reading.layout == Layout::absences) find_absence_roles(roles);
  if (proposal.reading.layout == Layout::choices) find_choice_roles(roles);
  judge_first_record(proposal, records, block);
  skip_group_headings(proposal, block);
  if (records.heading == nullptr && proposal.reading.layout == Layout::absences)
    judge_lone_names(proposal, block);
  if (proposal.reading.layout == Layout::absences) find_names_in_subjects(proposal, block);
  for (const Column& column : records.columns) {
    if (column.topic != Topic::timestamp || !roles.is_open(column)) continue;
    roles.set(column, Role::skipped, "it holds timestamps");
    for (const Row& row : records.rows) proposal.note_timestamp(row.at(column.index));
  }
}

}  // namespace distmatch::table
