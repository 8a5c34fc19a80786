// A rota as text for a terminal: a row for each slot or day, then the totals, the changes and the verdict.
#include <fmt/core.h>

#include <algorithm>

#include "base/dates.hpp"
#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/text/columns.hpp"
#include "report/team.hpp"
#include "report/writers.hpp"

namespace distmatch::rota {
namespace {

using table::terminal_width;

constexpr int widest_grid = 100;
constexpr int widest_roles = 140;
constexpr int widest_column = 40;  // A longer name pushes only its own row out of line.

int column_width(std::string_view text) { return std::min(terminal_width(text), widest_column); }

// A dated row begins with its weekday. The name is that of the entry's slot, or of its day.
std::string row_label(const Roster& roster, std::size_t entry, const std::string& name) {
  std::string label = printable(name);
  if (!roster.dated) return label;
  return fmt::format("{:.3} {}", weekday_name(weekday(roster.time(entry).date)), label);
}

// Where they fit, each resource has a column of its own, which shows how its slots are spaced.
void write_grid(const Roster& roster, std::string& out) {
  std::vector<std::string> labels;
  int label_width = 0;
  for (const Roster::Entry& entry : roster.entries) {
    labels.push_back(row_label(roster, labels.size(), roster.name(entry)));
    label_width = std::max(label_width, column_width(labels.back()));
  }
  std::vector<std::string> names;
  std::int64_t width = label_width;
  for (int resource = 0; resource < std::ssize(roster.totals); ++resource) {
    width += gutter + terminal_width(names.emplace_back(printable(roster.name(resource))));
  }
  for (std::size_t i = 0; i < labels.size(); ++i) {
    const Roster::Entry& entry = roster.entries[i];
    out.append(labels[i]).append(padding(labels[i], label_width));
    if (width <= widest_grid) {
      for (int resource = 0; resource < std::ssize(names); ++resource) {
        const auto is_its = [resource](const Roster::Duty& duty) { return duty.resource == resource; };
        const bool serves = std::any_of(entry.duties.begin(), entry.duties.end(), is_its);
        out.append(gutter, ' ')
            .append(serves ? names[resource] : '.' + padding(".", terminal_width(names[resource])));
      }
    } else {
      for (const Roster::Duty& duty : entry.duties) {
        out.append(&duty == entry.duties.data() ? "  " : " | ").append(names[duty.resource]);
      }
    }
    if (entry.missing > 0) out += fmt::format("  ({} unfilled)", entry.missing);
    end_line(out);
  }
}

bool write_roles(const Roster& roster, std::string& out) {
  const RoleGrid grid(roster);
  if (grid.rows.empty()) return false;
  TextRows rows = {{""}};
  for (const std::string& role : grid.roles) rows[0].push_back(printable(role));
  for (const RoleGrid::Row& row : grid.rows) {
    rows.push_back({row_label(roster, row.first, row.day)});
    for (const int cell : row.cells) {
      std::string text = cell < 0 ? "" : printable(roster.names(roster.entries[cell].resources()));
      if (cell >= 0 && roster.entries[cell].missing > 0)
        text += fmt::format("{}({} unfilled)", text.empty() ? "" : " ", roster.entries[cell].missing);
      rows.back().push_back(text.empty() ? "." : text);
    }
  }
  return write_columns(rows, out, widest_roles);
}

void write_changes(const Roster& roster, std::string& out) {
  TextRows rows = {{"changed", "given up by", "taken by"}};
  const auto names = [&](const std::vector<int>& who) {
    return who.empty() ? "-" : printable(roster.names(who));
  };
  for (const Change& change : changes_of(roster)) {
    rows.push_back({row_label(roster, change.entry, roster.name(roster.entries[change.entry])),
                    names(change.giving_up), names(change.taking)});
  }
  if (rows.size() == 1) return;
  out += '\n';
  write_columns(rows, out);
}

void write_totals(const Roster& roster, std::string& out) {
  auto rows = totals_table(roster);
  std::vector<int> widths(rows[0].size(), 0);
  for (auto& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i] = row[i].empty() ? "-" : printable(row[i]);
      widths[i] = std::max(widths[i], column_width(row[i]));
    }
  }
  for (const auto& row : rows) {
    out.append(row[0]).append(padding(row[0], widths[0]));
    for (std::size_t i = 1; i < row.size(); ++i) {
      out.append(gutter, ' ').append(padding(row[i], widths[i])).append(row[i]);
    }
    end_line(out);
  }
}

}  // namespace

// The verdict comes last, where a terminal leaves it in sight.
std::string write_text(const Roster& roster) {
  const Result& result = roster.result;
  std::string out;
  if (!write_roles(roster, out)) write_grid(roster, out);
  out += '\n';
  write_totals(roster, out);
  write_changes(roster, out);
  if (!result.gap_reasons.empty()) out += "\ngaps\n";
  for (const std::string& reason : result.gap_reasons) out += "  " + printable(reason) + '\n';
  if (!result.missed_wishes.empty()) out += "\nwishes missed\n";
  for (const std::string& wish : result.missed_wishes) out += "  " + printable(wish) + '\n';
  out += fmt::format("\n{} of {} filled at distance {}", roster.filled, counted(roster.places, "place"),
                     result.distance > 0 ? result.distance : roster.instance.data().distance);
  if (!result.algorithm.empty())
    out += fmt::format(" by {} in {:.3f} s", printable(result.algorithm), result.seconds);
  if (result.guarantee && result.status != Status::optimal) {
    out += fmt::format(", guaranteed within a factor of {:.6g}", *result.guarantee);
  }
  out += '\n';
  for (const std::string& line : remarks(roster.instance, result)) out.append(line).append("\n");
  return out;
}

}  // namespace distmatch::rota
