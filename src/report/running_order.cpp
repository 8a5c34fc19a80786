#include "report/running_order.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <functional>

#include "base/budget.hpp"
#include "base/text.hpp"
#include "base/vectors.hpp"
#include "formats/json/json.hpp"
#include "order/assess.hpp"
#include "reading/items/durations.hpp"
#include "report/rearrange.hpp"
#include "report/writers.hpp"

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

std::string spell_rest(const job::OrderDraft& job, std::int64_t length) {
  return job.separation.durations.empty() ? std::to_string(length) : spell_time_span(length);
}

std::string order_verdict(const job::OrderDraft& job, const Arrangement& found) {
  const std::string stop = found.stop_reason == StopReason::finished
                               ? ""
                               : fmt::format(" (stopped: {})", to_string(found.stop_reason));
  const std::string distance = "Distance " + spell_rest(job, found.distance);
  const std::string excess =
      found.excess_count == 0 ? "every limit kept" : fmt::format("{} over the limits", found.excess_count);
  const std::string and_excess = job.separation.limits.empty() ? "" : ", and " + excess;
  if (!job.separation.distance) {
    const std::string doubt = found.distance < found.bound
                                  ? "not proven the largest, which is at most " + spell_rest(job, found.bound)
                                  : "not proven the fewest";
    return fmt::format("{} without a clash{}: {}.", distance, and_excess,
                       found.proven ? "proven the largest" : doubt + stop);
  }
  std::string text = job.items.reading().keeps_apart
                         ? fmt::format("{} with {}{}", distance, clash_count(found.clash_count), and_excess)
                         : "An order with " + (job.separation.limits.empty() ? "every rule kept" : excess);
  if (found.clash_count + found.excess_count == 0) return text + ".";
  if (found.proven) return text + ": proven the fewest.";
  if (found.bound > 0) text += fmt::format("; every order has at least {}", found.bound);
  return text + "; not proven the fewest" + stop + '.';
}

std::string as_text(const RunningOrder& order) {
  const table::Items& items = order.job.items;
  std::string out = order.title.empty() ? "" : printable(order.title) + "\n\n";
  const std::size_t width = std::to_string(items.count()).size();
  const std::vector<std::string> starts = order.start_times();
  for (int place = 0; place < items.count(); ++place) {
    if (order.has_break_before(place)) out += fmt::format("{:{}}  (break)\n", "", width);
    out += fmt::format("{:>{}}  {}{}\n", place + 1, width,
                       starts.empty() ? "" : fmt::format("{:>{}}  ", starts[place], starts.back().size()),
                       printable(items.name(order.found.order[place])));
  }
  out += '\n';
  // The figures come first, so that the columns line up whatever the script of the names.
  if (const auto rests = order.rests(); rests.size() > 1) {
    for (const auto& row : rests) {
      out += fmt::format("{:>{}}  {:>{}}  {}\n", row[1], rests[0][1].size(), row[2], rests[0][2].size(),
                         printable(row[0]));
    }
    out += '\n';
  }
  for (const std::string& line : order.summary(SIZE_MAX)) out.append(line).append("\n");
  return out;
}

std::string as_json(const job::OrderDraft& job, const Arrangement& found) {
  const table::Items& items = job.items;
  const auto name = [&](int item) { return json::Json(items.name(item)); };
  const auto objective =
      static_cast<double>(job.separation.distance ? found.clash_count + found.excess_count : found.distance);
  const auto bound = static_cast<double>(found.bound);
  json::List pairs;
  for (int item = 0; item < items.count(); ++item) {
    for (const std::string& value : job.separation.items[item]) {
      pairs.push_back(json::tuple({name(item), items.spelling(value)}));
    }
  }
  json::Json out = json::open_result({.status = found.proven ? Status::optimal : Status::feasible,
                                      .stop_reason = found.stop_reason,
                                      .objective = objective,
                                      .bound = bound,
                                      .gap = relative_gap(objective, bound),
                                      .algorithm = "auto",
                                      .distance = found.distance,
                                      .seconds = found.seconds});
  out.add_lines("order", found.order, name);
  const table::ItemReading& reading = items.reading();
  out.add_lines(reading.along == table::Axis::row ? "rows" : "columns", found.order,
                [&](int item) { return reading.rows[items.rows(item)[0]].number + 1; });
  out.add_lines("clashes", found.clashes, [&](const Arrangement::Clash& clash) {
    return json::tuple({name(clash.first), name(clash.second), items.spelling(clash.value)});
  });
  out.add_lines("excesses", found.excesses, [&](const Arrangement::Excess& excess) {
    const Separation::Limit& limit = job.separation.limits[excess.limit];
    return json::object({{"value", limit.value},
                         {"from", excess.place + 1},
                         {"to", (excess.place + limit.run - 1) % items.count() + 1},
                         {"over", excess.over}});
  });
  out.add_lines("rests", found.rests, [&](const Arrangement::Rest& rest) {
    return json::object({{"value", items.spelling(rest.value)},
                         {"shortest", rest.shortest},
                         {"quick_changes", rest.quick_changes}});
  });
  return std::move(out.add({{"unfilled", json::List()}}).add_lines("assignments", pairs).text);
}

std::string as_csv(const table::Items& items, const Arrangement& found) {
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

}  // namespace

std::vector<std::string> RunningOrder::summary(std::size_t most_faults) const {
  const table::Items& items = job.items;
  const std::vector<int> places = places_in(found.order);
  std::vector<std::string> lines{order_verdict(job, found)};
  // Only an order that was made by hand breaks any.
  const auto broken = ordering::broken_rules(job.separation, found.order);
  if (!broken.empty())
    lines[0] =
        printable("Not kept: " + joined(mapped(broken, &ordering::BrokenRule::rule), "; ").text() + '.');
  const std::size_t shown = std::min(most_faults, found.clashes.size());
  for (std::size_t i = 0; i < shown; ++i) {
    const auto& [first, second, value] = found.clashes[i];
    lines.push_back(
        printable(fmt::format("  {} is in {} ({}) and {} ({})", items.spelling(value), items.name(first),
                              places[first] + 1, items.name(second), places[second] + 1)));
  }
  std::int64_t more = found.clash_count + found.excess_count - static_cast<std::int64_t>(shown);
  for (const auto& excess : first_few(found.excesses, most_faults - shown)) {
    const Separation::Limit& limit = job.separation.limits[excess.limit];
    lines.push_back(printable(fmt::format("  {} is in {} of places {} to {}, where the limit is {}",
                                          limit.value, limit.most + excess.over, excess.place + 1,
                                          (excess.place + limit.run - 1) % items.count() + 1, limit.most)));
    more -= excess.over;
  }
  if (more > 0) lines.push_back(fmt::format("  and {} more", more));
  return lines;
}

std::vector<std::vector<std::string>> RunningOrder::rests() const {
  std::vector<std::vector<std::string>> rows{
      {"name", job.separation.durations.empty() ? "shortest rest (items)" : "shortest rest",
       "quick changes"}};
  for (const Arrangement::Rest& rest : found.rests) {
    rows.push_back({job.items.spelling(rest.value),
                    rest.shortest ? spell_rest(job, *rest.shortest) : "a break",
                    std::to_string(rest.quick_changes)});
  }
  return rows;
}

std::vector<std::string> RunningOrder::start_times() const {
  std::vector<std::string> times;
  std::int64_t time = 0;
  for (std::size_t place = 0; place < job.separation.durations.size(); ++place) {
    times.push_back(spell_time_span(time));
    time += job.separation.durations[found.order[place]];
  }
  return times;
}

bool RunningOrder::has_break_before(int place) const {
  return std::ranges::count(job.separation.breaks, place) > 0;
}

std::string RunningOrder::render(const std::string& format) const {
  if (format == "json") return as_json(job, found);
  if (format == "csv") return as_csv(job.items, found);
  if (format == "html") return write_page(*this);
  if (format != "xlsx") return as_text(*this);
  std::vector<std::string> lines = summary(SIZE_MAX);
  if (!title.empty()) lines.insert(lines.begin(), title);
  return rota::write_xlsx(rearrange(job.items, found.order), lines, rests());
}

}  // namespace distmatch::io
