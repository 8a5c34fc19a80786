// A result laid out for people: who has each slot, and each resource's totals. Every format of a rota is
// drawn from it, so they all agree. Making it costs one pass over the slots and assignments.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "base/vectors.hpp"
#include "distmatch/result.hpp"
#include "model/wording.hpp"

namespace distmatch::rota {

struct Roster {
  struct Duty {
    int resource = 0;
    std::optional<double> weight;  // empty if the pair is not an edge
  };

  struct Entry {
    int slot = 0;
    std::int64_t position = 0;  // under an order, its place in it
    std::vector<Duty> duties;
    int missing = 0;

    [[nodiscard]] std::vector<int> resources() const { return mapped(duties, &Duty::resource); }
  };

  struct Total {
    std::vector<int> entries;  // ascending
    double weight = 0;
    std::optional<std::int64_t> shortest_rest;  // in positions; also from history, and round a cycle
    std::vector<int> tagged;                    // one count for each of `tags`
  };

  // The instance and the result must outlive the roster, and the result's indices must be in range.
  Roster(const Instance& its_instance, const Result& its_result, bool roles = false);

  [[nodiscard]] const std::string& name(const Entry& entry) const;
  [[nodiscard]] const std::string& name(int resource) const;
  [[nodiscard]] std::string names(const std::vector<int>& resources) const;  // "Ann, Bob", in full
  [[nodiscard]] std::string span(std::int64_t positions) const;              // "3 days", or just "3"
  [[nodiscard]] std::string points(int amount) const;  // "7.5" for 750 at a scale of 100

  // Only for a dated roster.
  [[nodiscard]] const SlotTime& time(std::size_t entry) const;

  const Instance& instance;
  const Result& result;
  Wording wording;
  bool dated = false;             // the slots are days in calendar order
  bool by_role = false;           // the roles get columns, if the slots' names have any
  std::vector<int> leaders;       // for each slot, the first slot of its block, or itself
  std::vector<Entry> entries;     // one for each slot, in running order
  std::vector<Total> totals;      // one for each resource
  std::vector<std::string> tags;  // those worth a column: "weekend", and the first few with a quota
  std::int64_t filled = 0;
  std::int64_t places = 0;
};

// The result to report for a rota that the user gave. It claims only what the check has shown.
Result checked_rota(const Instance& instance, const Result& given, const std::vector<std::string>& faults);

// A number as people should read it, without the noise of binary fractions.
std::string rounded(double value);

// The status, and what it means for this result: "optimal" and "weight 54, proven best".
std::string_view standing(const Result& result);
std::string verdict(const Instance& instance, const Result& result);

// The lines under a rota: the status and verdict, then the explanation, clashes and notes. Each is printable.
std::vector<std::string> remarks(const Instance& instance, const Result& result);

// A heading and a row for each resource. Below the heading, every cell but the name is a number or is empty.
std::vector<std::vector<std::string>> totals_table(const Roster& roster);

// An exported rota has a row for each duty, and a blank row for each missing place, up to `most_blank_rows`
// for one slot. A slot that needs nobody still gets one blank row.
inline constexpr int most_blank_rows = 20;
int blank_rows(const Roster::Entry& entry);

}  // namespace distmatch::rota
