// Items in their new order, as text, JSON, CSV, XLSX or a page, in time linear in the table. Users' text
// stays text.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "distmatch/separate.hpp"
#include "job/order_draft.hpp"

namespace distmatch::io {

struct RunningOrder {
  const job::OrderDraft& job;
  const Arrangement& found;
  std::string title;  // may be empty

  [[nodiscard]] std::string render(const std::string& format) const;

  // What was found and proven, then a line for each of the first clashes and runs over a limit.
  [[nodiscard]] std::vector<std::string> summary(std::size_t most_faults) const;

  // A heading, then a row for each value that repeats: its name, shortest rest and quick changes.
  [[nodiscard]] std::vector<std::vector<std::string>> rests() const;

  // The time from the start of the first item to that of each place, breaks aside. Empty without durations.
  [[nodiscard]] std::vector<std::string> start_times() const;

  [[nodiscard]] bool has_break_before(int place) const;
};

// As a page that prints well. Defined in order_page.cpp.
std::string write_page(const RunningOrder& order);

}  // namespace distmatch::io
