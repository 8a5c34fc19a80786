// The steps of `propose` that serve several layouts. Each is described where it is defined, and is linear in
// the cells that it looks at.
#pragma once

#include <unordered_map>
#include <vector>

#include "reading/propose/proposal.hpp"

namespace distmatch::table {

// The distinct texts of a table's answers, in the order in which they first stand.
class Spellings {
 public:
  void add(const Cell& cell);
  void classify(const Values& values);  // again, whenever the values have learnt something

  // Of the cells whose answer passes the test.
  template <class Test>
  [[nodiscard]] std::size_t count(Test test) const {
    std::size_t cells = 0;
    for (const Spelling& spelling : all) cells += test(spelling.answer) ? spelling.count : 0;
    return cells;
  }

  std::vector<Spelling> all;
  std::size_t filled = 0;
  std::size_t places = 0;  // filled or not; 0 where an empty cell is no answer

 private:
  std::unordered_map<std::string_view, std::size_t> index_;
};

// key.cpp
bool learn_key(Proposal& proposal, const std::vector<Band>& bands);  // Returns whether there is one.
void find_ranks(Proposal& proposal, const Spellings& answers);

// shifts.cpp
void find_listed_shifts(Proposal& proposal, Spellings& answers);
std::vector<Doubt::Answer> ways_to_cut(std::vector<Hours> hours);

// answers.cpp. `question` is a heading over the answers that has a sense, or null.
void settle_answers(Proposal& proposal, Spellings& answers, const Cell* question);

// fact_roles.cpp
void find_facts(Proposal& proposal);

}  // namespace distmatch::table
