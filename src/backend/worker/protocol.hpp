// What the solver and its HiGHS worker say to each other over one socket, as raw structs: both are
// built together. The worker sends a Greeting, and the solver a Request and then the programme's arrays.
// The worker answers with Reports, each followed by its values and its duals.
#pragma once

#include <cstdint>

namespace distmatch::backend::protocol {

inline constexpr std::int64_t version = 4;

struct Greeting {
  std::int64_t version;
  std::int64_t highs_major;
  std::int64_t highs_minor;
};

struct Request {
  std::int64_t columns;
  std::int64_t rows;
  std::int64_t entries;
  std::int64_t start_values;  // 0 or `columns`
  std::int64_t relax;
  std::int64_t interior;
  std::int64_t seed;
  std::int64_t check_limit;  // negative for none
  double relative_gap;
};

// The arrays in the order in which they travel, each with its length.
template <class Program, class Visit>
void for_each_array(const Request& request, Program& program, Visit visit) {
  visit(program.gain, request.columns);
  visit(program.column_lower, request.columns);
  visit(program.column_upper, request.columns);
  visit(program.whole, request.columns);
  visit(program.row_lower, request.rows);
  visit(program.row_upper, request.rows);
  visit(program.row_start, request.rows + 1);
  visit(program.entry_column, request.entries);
  visit(program.entry_value, request.entries);
}

enum class State : std::int64_t { running, optimal, infeasible, stopped, failed };

struct Report {
  State state;
  std::int64_t checks;
  std::int64_t values;  // 0 or the number of columns
  std::int64_t duals;   // 0 or the number of rows
  double bound;         // infinite for none
};

}  // namespace distmatch::backend::protocol
