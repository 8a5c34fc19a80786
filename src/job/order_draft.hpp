// A table of items, and the `Separation` that the rules of a job make of it. Linear in the table for each
// rule.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "distmatch/separate.hpp"
#include "job/job.hpp"
#include "reading/items/items.hpp"

namespace distmatch::job {

struct OrderDraft {
  // The items must have been read with the job's `reading()`. The job must outlive the draft, and its rules
  // are bound in place.
  OrderDraft(Job& its_job, table::Items table_items);

  // Reads the items too, and an error in that names the job's table. The sheet must outlive the draft.
  OrderDraft(Job& its_job, const table::Sheet& sheet);

  // How the table was read, and what may not be as the user meant. Each line names the table.
  [[nodiscard]] std::vector<Message> account() const;

  Job& job;
  table::Items items;
  Separation separation;         // its values are the keys of `items`; durations are in seconds
  std::vector<Message> remarks;  // how durations were read, and rules that can have no effect

  std::map<int, std::size_t> places_given;  // how many, by the first item of each name
};

}  // namespace distmatch::job
