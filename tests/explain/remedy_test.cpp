// Reads each offered change from the text, as a user would, makes it, and asks brute force.
#include <gmock/gmock.h>

#include <map>
#include <sstream>

#include "distmatch/solve.hpp"
#include "explain/explain_support.hpp"

namespace distmatch::test {
namespace {

// The words of each alternative after "It works if".
std::vector<std::vector<std::string>> changes_in(std::string text) {
  std::erase_if(text, [](char c) { return c == ',' || c == '.' || c == '"'; });
  std::istringstream stream(text.substr(std::min(text.find("It works if"), text.size())));
  std::vector<std::vector<std::string>> changes;
  for (std::string word; stream >> word;) {
    if (word == "if") changes.emplace_back();
    if (word != "if" && word != "or" && !changes.empty()) changes.back().push_back(word);
  }
  return changes;
}

class Change {
 public:
  Change(const Instance& instance, std::vector<std::string> words)
      : instance_(instance), words_(std::move(words)) {}

  [[nodiscard]] std::string kind() const {
    for (const char* word : {"unfilled", "misses", "wish", "rest", "split", "available", "pinned", "quota",
                             "distance", "maximum", "minimum"}) {
      if (has(word)) return word;
    }
    return "unknown";
  }

  // With the change made, less `short_by` steps of a number.
  [[nodiscard]] bool works(int short_by) const {
    InstanceData data = instance_.data();
    if (has("available")) add_edges(data);
    for (auto word = words_.begin(); word != words_.end(); ++word) {  // "r1 is not pinned to s2"
      if (*word != "pinned") continue;
      std::erase(data.pinned, Assignment{instance_.find_slot(word[2]).value_or(-1),
                                         instance_.find_resource(word[-3]).value_or(-1)});
    }
    if (has("quota")) ease_quota(data, short_by);
    for (int r = 0; r < instance_.resource_count(); ++r) {
      if (named() >= 0 && named() != r) continue;
      Resource& resource = data.resources[r];
      if (has("distance"))
        resource.distance = std::max<std::int64_t>(instance_.distance(r) - step() + short_by, 1);
      if (has("maximum") && resource.max_load) *resource.max_load += step() - short_by;
      if (has("minimum")) resource.min_load = std::max(resource.min_load - step() + short_by, 0);
    }
    return brute_force(Instance(data)).has_value();
  }

  // The same for a change to one entry of a team's rules: some entry that fits the words must do.
  [[nodiscard]] bool works_for_an_entry() const {
    const InstanceData& given = instance_.data();
    const auto works_with = [&](auto change) {
      InstanceData data = given;
      change(data);
      return brute_force(Instance(data)).has_value();
    };
    bool works = has("quota") && works_with([&](InstanceData& data) {
                   for (Quota& quota : data.quotas) {
                     if ((!quota.tag.empty() && !has(quota.tag)) || quota.resource.value_or(-1) != named())
                       continue;
                     if (has("wish")) quota.cost = 1;
                     if (has("most") && quota.max == last_number()) quota.max = last_number() + step();
                     if (has("least") && quota.min == last_number()) quota.min -= step();
                   }
                 });
    for (std::size_t i = 0; has("wish") && !has("quota") && i < given.groups.size(); ++i) {
      if (given.groups[i].together != has("together")) continue;
      works = works || works_with([&](InstanceData& data) { data.groups[i].cost = 1; });
    }
    for (int i = 0; has("rest") && i < std::ssize(given.rests); ++i) {
      if (given.rests[i].resource.value_or(-1) != named()) continue;
      works = works || works_with([&](InstanceData& data) {
                if (!has("dropped")) data.rests[i].distance = std::stoi(words_[words_.size() - 5]);
                if (has("dropped")) data.rests.erase(data.rests.begin() + i);
              });
    }
    for (int i = 0; has("split") && i < std::ssize(given.blocks); ++i) {
      if (!has(given.slots[given.blocks[i].front()].name)) continue;
      works = works || works_with([&](InstanceData& data) { data.blocks.erase(data.blocks.begin() + i); });
    }
    return works;
  }

 private:
  [[nodiscard]] bool has(const std::string& word) const { return std::ranges::count(words_, word) > 0; }
  [[nodiscard]] int last_number() const { return std::stoi(words_.back()); }

  // From "... by 2" or "... 3 instead of 5".
  [[nodiscard]] int step() const {
    return has("by") ? last_number() : std::abs(last_number() - std::stoi(words_[words_.size() - 4]));
  }

  [[nodiscard]] int named() const {
    for (const auto& word : words_) {
      if (const auto resource = instance_.find_resource(word)) return *resource;
    }
    return -1;
  }

  void add_edges(InstanceData& data) const {
    int resource = -1;
    for (std::size_t i = 0; i < words_.size(); ++i) {
      resource = instance_.find_resource(words_[i]).value_or(resource);
      const auto slot = instance_.find_slot(words_[i]);
      if (!slot) continue;
      const int first = words_[i - 1] == "to" ? data.edges.back().slot + 1 : *slot;
      for (int s = first; s <= *slot; ++s) data.edges.push_back({s, resource});
    }
  }

  void ease_quota(InstanceData& data, int short_by) const {
    for (Quota& quota : data.quotas) {
      if (!has(quota.tag) || quota.resource.value_or(-1) != named()) continue;
      if (has("most") && quota.max == last_number()) quota.max = last_number() + step() - short_by;
      if (has("least") && quota.min == last_number()) quota.min -= step() - short_by;
    }
  }

  const Instance& instance_;
  std::vector<std::string> words_;
};

// Counts the kinds of change that the explanation offers, and hands each to `judge`. Returns its text.
template <class Judge>
std::string judge_remedies(const Instance& instance, std::map<std::string, int>& seen, Judge judge) {
  std::string text = solve(instance, unhurried()).explanation.value_or(Explanation{}).text;
  SCOPED_TRACE(text);
  const auto changes = changes_in(text);
  EXPECT_FALSE(changes.empty());
  for (const auto& words : changes) {
    const Change change(instance, words);
    const std::string kind = change.kind();
    ++seen[kind];
    if (kind != "unfilled" && kind != "misses") judge(change, kind);  // the result itself shows these
  }
  return text;
}

TEST(Remedy, WorksAsWrittenAndNoSmallerStepDoes) {
  std::map<std::string, int> seen;
  for (const auto& [seed, instance] : infeasible_instances(300)) {
    SCOPED_TRACE(seed);
    judge_remedies(instance, seen, [](const Change& change, const std::string& kind) {
      EXPECT_TRUE(kind == "wish" ? change.works_for_an_entry() : change.works(0)) << kind;
      EXPECT_TRUE(kind == "wish" || kind == "available" || kind == "pinned" || !change.works(1)) << kind;
    });
  }
  for (const char* kind : {"available", "pinned", "quota", "distance", "maximum", "minimum"}) {
    EXPECT_GT(seen[kind], 3) << kind;
  }
}

TEST(Remedy, WorksAsWrittenForATeamsRules) {
  std::map<std::string, int> seen;
  for (const auto& [seed, instance] : infeasible_teams(200)) {
    SCOPED_TRACE(seed);
    const std::string text =
        judge_remedies(instance, seen, [](const Change& change, const std::string& kind) {
          const bool of_an_entry = kind == "wish" || kind == "rest" || kind == "split" || kind == "quota";
          EXPECT_TRUE(of_an_entry ? change.works_for_an_entry() : change.works(0)) << kind;
        });
    // Whenever one group is all that is wrong, a wish is offered.
    for (std::size_t i = 0; i < instance.data().groups.size(); ++i) {
      InstanceData data = instance.data();
      data.groups[i].cost = 1;
      EXPECT_TRUE(text.find("only a wish") != std::string::npos || !seems_feasible(Instance(data))) << text;
    }
  }
  for (const char* kind : {"available", "wish", "rest", "split", "quota"}) EXPECT_GT(seen[kind], 3) << kind;
}

}  // namespace
}  // namespace distmatch::test
