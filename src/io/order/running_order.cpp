#include "io/order/running_order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "base/budget.hpp"
#include "base/text.hpp"
#include "io/json/document.hpp"
#include "io/json/json.hpp"
#include "io/order/rearrange.hpp"
#include "io/report/writers.hpp"

namespace distmatch::io {
namespace {

// Rows come back as they were, so only what could be a formula gets its apostrophe: not -5 or 'Round.
std::string row_field(std::string_view text) {
  const bool signed_number =
      text.find_first_of("+-") == 0 && text.find_first_not_of("0123456789.,:% ", 1) == std::string_view::npos;
  std::string field = rota::csv_field(text);
  if (signed_number || text.starts_with('\'')) field.erase(field.find('\''), 1);
  return field;
}

std::string clash_count(std::int64_t count) {
  return count == 0 ? "no clash" : fmt::format("{} {}", count, count == 1 ? "clash" : "clashes");
}

std::string order_verdict(const Arrangement& found, bool largest_distance) {
  const std::string stop =
      found.stop_reason == StopReason::finished ? "" : std::string(to_string(found.stop_reason));
  if (largest_distance) {
    return fmt::format("Distance {} without a clash: {}.", found.distance,
                       found.proven ? "proven the largest"
                                    : fmt::format("not proven the largest, which is at most {} (stopped: {})",
                                                  found.bound, stop));
  }
  std::string text = fmt::format("Distance {} with {}", found.distance, clash_count(found.clash_count));
  if (found.clash_count == 0) return text + ".";
  if (found.proven) return text + ": proven the fewest.";
  if (found.bound > 0) text += fmt::format("; every order has at least {}", found.bound);
  return text + fmt::format("; not proven the fewest (stopped: {}).", stop);
}

}  // namespace

std::vector<std::string> RunningOrder::summary(std::size_t most_clashes) const {
  std::vector<int> number(items.count());
  for (int place = 0; place < items.count(); ++place) number[found.order[place]] = place + 1;
  std::vector<std::string> lines{order_verdict(found, largest_distance)};
  const std::size_t shown = std::min(most_clashes, found.clashes.size());
  for (std::size_t i = 0; i < shown; ++i) {
    const auto& [first, second, value] = found.clashes[i];
    lines.push_back(
        printable(fmt::format("  {} is in {} ({}) and {} ({})", items.spelling(value), items.name(first),
                              number[first], items.name(second), number[second])));
  }
  const std::int64_t more = found.clash_count - static_cast<std::int64_t>(shown);
  if (more > 0) lines.push_back(fmt::format("  and {} more", more));
  return lines;
}

std::string RunningOrder::text() const {
  std::string out;
  const std::size_t width = std::to_string(items.count()).size();
  for (int place = 0; place < items.count(); ++place) {
    out += fmt::format("{:>{}}  {}\n", place + 1, width, printable(items.name(found.order[place])));
  }
  out += '\n';
  for (const std::string& line : summary(found.clashes.size())) out.append(line).append("\n");
  return out;
}

std::string RunningOrder::json() const {
  const auto name = [&](int item) { return json::quoted(items.name(item)); };
  const std::int64_t objective = largest_distance ? found.distance : found.clash_count;
  std::vector<std::string> pairs;
  for (int item = 0; item < items.count(); ++item) {
    for (const std::string& value : items.values()[item]) {
      pairs.push_back(fmt::format("[{}, {}]", name(item), json::quoted(items.spelling(value))));
    }
  }
  json::Document out;
  out.field("version", std::to_string(json::version));
  out.field("status", json::quoted(to_string(found.proven ? Status::optimal : Status::feasible)));
  out.field("stop_reason", json::quoted(to_string(found.stop_reason)));
  out.field("objective", std::to_string(objective));
  out.field("bound", std::to_string(found.bound));
  out.field("gap", json::number_or_null(
                       relative_gap(static_cast<double>(objective), static_cast<double>(found.bound))));
  out.field("unevenness", "null");
  out.field("changes", "null");
  out.field("algorithm", json::quoted("auto"));
  out.field("guarantee", "null");
  out.field("distance", std::to_string(found.distance));
  out.field("seconds", fmt::format("{:.6f}", found.seconds));
  out.field("explanation", "null");
  out.field("notes", "[]");
  out.list("order", found.order, name);
  const table::ItemReading& reading = items.reading();
  out.list(reading.along == table::Axis::row ? "rows" : "columns", found.order,
           [&](int item) { return std::to_string(reading.rows[items.rows(item)[0]].number + 1); });
  out.list("clashes", found.clashes, [&](const Arrangement::Clash& clash) {
    return fmt::format("[{}, {}, {}]", name(clash.first), name(clash.second),
                       json::quoted(items.spelling(clash.value)));
  });
  out.field("unfilled", "[]");
  out.list("assignments", pairs, std::identity{});
  return out.close();
}

std::string RunningOrder::csv() const {
  const auto rows = rearrange(items, found.order);
  // As wide as the heading only: one stray cell far to the right must not widen every row.
  const table::ItemReading& reading = items.reading();
  int first = rows[0][0].column;
  for (const auto& row : rows) first = std::min(first, row[0].column);
  const int last = reading.along == table::Axis::column ? static_cast<int>(reading.rows.size()) - 1
                   : reading.heading                    ? reading.row(*reading.heading).cells.back().column
                                                        : first;
  std::string out;
  for (const auto& row : rows) {
    int column = first;
    for (const table::Cell& cell : row) {
      out.append(cell.column - column, ',').append(row_field(table::as_shown(cell)));
      column = cell.column;
    }
    out.append(std::max(last - column, 0), ',').append("\n");
  }
  return out;
}

std::string RunningOrder::xlsx() const {
  return rota::write_xlsx(rearrange(items, found.order), summary(found.clashes.size()));
}

std::string RunningOrder::render(const std::string& format) const {
  if (format == "json") return json();
  if (format == "csv") return csv();
  return format == "xlsx" ? xlsx() : text();
}

}  // namespace distmatch::io
