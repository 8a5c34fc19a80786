// The checker judges an assignment by the definitions of the rules. It is the second opinion on every search,
// so it shares no logic with the lowering of rules to constraints: it reads the fields of the instance for
// itself, and asks `Instance` only to look up edges. It costs a sort of the assignments, and a pass over them
// for each rule. Sentences cost more than findings, so they are built only where the caller wants them.
#pragma once

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include "distmatch/instance.hpp"
#include "distmatch/result.hpp"
#include "model/wording.hpp"

namespace distmatch {

enum class Rules {
  all,
  upper_limits,  // This leaves out the rules that ask for more, which the empty assignment may break.
};

// A rule that is broken, or a wish that is missed. Two findings compare equal if the same rule is missed in
// the same place by the same amount. Never compare their sentences, which shorten long names and lists.
struct Finding {
  std::string_view rule;  // its field in the format, such as "quotas"
  int entry = -1;         // in that field, if it is a list
  std::vector<int> slots;
  std::optional<int> resource;  // if the rule holds for one resource at a time
  std::pair<std::int64_t, std::int64_t>
      span;                 // the first and last position, where the slots do not tell them
  std::int64_t amount = 0;  // what was counted there

  // The fields below are not compared.
  std::vector<int> team;       // the members of a group who serve there
  std::optional<double> cost;  // of each unit, if the rule is a wish
  std::int64_t units = 0;      // by which the wish is missed
  Message text;                // one sentence, or empty if none was wanted

  // Those to point out to the user, beside the slots.
  [[nodiscard]] std::vector<int> resources() const { return resource ? std::vector{*resource} : team; }

  [[nodiscard]] auto identity() const { return std::tie(rule, entry, slots, resource, span, amount); }
  friend auto operator<=>(const Finding& a, const Finding& b) { return a.identity() <=> b.identity(); }
  friend bool operator==(const Finding& a, const Finding& b) { return a.identity() == b.identity(); }
};

struct Findings {
  std::vector<Finding> broken;
  std::vector<Finding> missed;         // These are wishes, and the costs of places, which have no sentence.
  std::optional<__int128> unevenness;  // It is exact, in parts of which `unevenness_unit` make 1.
  long double unevenness_unit = 1;
  std::optional<std::int64_t> changes;
  std::optional<std::int64_t> shortage;
  double objective = 0;  // of the pairs that are edges, with the costs

  // Sets the result's shortage, unevenness, changes and missed wishes.
  void describe(Result& result) const;
};

// Decides which findings get a sentence.
using SentenceFilter = std::function<bool(const Finding&)>;
inline bool all_sentences(const Finding& /*finding*/) { return true; }
inline bool only_broken_rules(const Finding& finding) { return !finding.cost; }
inline bool no_sentences(const Finding& /*finding*/) { return false; }

// With an order, a slot's position is its place in that order.
Findings judge(const Instance& instance, const std::vector<Assignment>& assignments,
               const std::optional<std::vector<int>>& order = std::nullopt, Rules rules = Rules::all,
               const SentenceFilter& wants_sentence = all_sentences);

// The broken rules without their sentences, for code that counts or compares them.
inline std::vector<Finding> faults_of(const Instance& instance, const std::vector<Assignment>& assignments,
                                      Rules rules = Rules::all) {
  return judge(instance, assignments, std::nullopt, rules, no_sentences).broken;
}

// The broken rules as the command words them.
std::vector<std::string> broken_rules(const Instance& instance, const std::vector<Assignment>& assignments,
                                      const std::optional<std::vector<int>>& order = std::nullopt,
                                      Rules rules = Rules::all);

std::vector<Assignment> pairs_of(const Instance& instance, const std::vector<int>& edges);
std::vector<int> edges_for(const Instance& instance, const std::vector<Assignment>& pairs);  // all are edges
std::vector<Unfilled> unfilled_by(const Instance& instance, const std::vector<int>& edges);

// An assignment, laid out for the checks of the rules, and what they have found so far.
struct Review {
  const InstanceData& data;
  Wording words;
  const SentenceFilter& wants_sentence;
  bool minimums;                           // whether to check the rules that ask for more
  std::vector<int> place;                  // by slot; empty without an order
  std::vector<Assignment> pairs;           // sorted and distinct
  std::vector<std::vector<int>> slots_of;  // by resource, in order of position
  std::vector<int> block_of;               // by slot, or -1
  Findings findings;

  [[nodiscard]] int slot_count() const { return static_cast<int>(data.slots.size()); }
  [[nodiscard]] int resource_count() const { return static_cast<int>(data.resources.size()); }
  [[nodiscard]] std::int64_t position(int slot) const {
    return place.empty() ? data.slots[slot].position.value_or(slot) : place[slot];
  }
  [[nodiscard]] std::int64_t last_position() const {
    return place.empty() && !data.slots.empty() ? position(slot_count() - 1) : std::max(slot_count() - 1, 0);
  }
  [[nodiscard]] std::int64_t period() const { return data.period.value_or(last_position() + 1); }
  [[nodiscard]] std::int64_t distance(int resource) const {
    return data.resources[resource].distance.value_or(data.distance);
  }
  // A tag that is left out matches every slot.
  [[nodiscard]] bool is_tagged(int slot, std::string_view tag) const {
    return tag.empty() || std::ranges::count(data.slots[slot].tags, tag) > 0;
  }
  [[nodiscard]] bool in_one_block(int slot, int other) const {
    return block_of[slot] >= 0 && block_of[slot] == block_of[other];
  }

  // The steps of a run or a quota, and which of them one resource works.
  struct Steps {
    std::int64_t first;  // position
    std::int64_t last;
    std::int64_t length;
    std::vector<bool> worked;

    // The first and the last position of so many steps, which on a cycle may wrap round.
    [[nodiscard]] std::pair<std::int64_t, std::int64_t> span(std::int64_t from, std::int64_t count) const {
      if (worked.empty()) return {first, last};
      return {first + from * length,
              std::min(last, first + ((from + count - 1) % std::ssize(worked) + 1) * length - 1)};
    }
  };
  [[nodiscard]] Steps steps_worked(int resource, std::string_view tag, std::int64_t length,
                                   std::optional<std::int64_t> from, std::optional<std::int64_t> to) const;

  // Notes a broken rule, or a missed wish if it has a cost. `sentence` is called now or never.
  template <class Sentence>
  void report(Finding finding, const Sentence& sentence) {
    if (wants_sentence(finding)) finding.text = sentence();
    (finding.cost ? findings.missed : findings.broken).push_back(std::move(finding));
  }
};

}  // namespace distmatch
