// An instance while the rules of a job shape it, with what one rule leaves for a later one.
//
// The draft also reads the three small languages in which rules name things. WHO is a person, or a label for
// each who has it. TAG is a tag, or several joined by "+". DAYS is a list of dates, weekdays, slots, tags and
// recurring days. Finding a tag or days takes one pass over the slots, and finding a name one look-up.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "job/job.hpp"
#include "job/names/finder.hpp"
#include "job/names/selection.hpp"
#include "job/past/past.hpp"

namespace distmatch::job {

struct Draft {
  // The job must outlive the draft, and its rules are bound in place. `is_table` if a table gave the data.
  Draft(Job& its_job, const TableOptions& its_options, InstanceFile file, bool from_table);

  // Applies the rules of the stage `model`, and then those of the stage `rule`. Python sets its own fields
  // between the two.
  void override_fields();
  void add_rules();
  [[nodiscard]] bool has_rules() const;  // for `add_rules` to apply

  Job& job;
  TableOptions options;  // for the dates in rules and in rotas
  bool is_table = false;
  InstanceData data;
  std::vector<Texts> labels;      // by resource, folded; may be shorter
  std::vector<double> contracts;  // likewise, in hours a week; 0 for none

  std::vector<Message> remarks;  // how each file was understood
  std::vector<Message> warnings;

  // The first and last position of the period. They stay when a rule takes slots away.
  std::pair<std::int64_t, std::int64_t> span;
  Texts roles;
  std::set<Assignment> barred;  // by an `away` that names the very slot
  Past past;

  [[nodiscard]] std::int64_t position(std::size_t slot) const {
    return data.slots[slot].position.value_or(slot);
  }
  [[nodiscard]] std::string role_of(const Slot& slot) const;  // empty without roles

  // The rest is in names/languages.cpp. What looks something up throws UnknownName if there is none.
  [[nodiscard]] bool knows(Blank::Type type, std::string_view name);

  [[nodiscard]] int person(std::string_view name);
  [[nodiscard]] std::optional<int> find_person(std::string_view name);
  [[nodiscard]] std::vector<int> who(std::string_view name);
  [[nodiscard]] std::vector<int> labelled(std::string_view label) const;
  [[nodiscard]] std::set<std::string> all_labels() const;

  // The instance's spelling of a TAG; empty for "all". If it stands for weekdays, a word of slots' names or
  // several tags, those slots get it as a tag of their own.
  std::string tag(std::string_view text);
  [[nodiscard]] bool has_tag(std::string_view text) const { return find_tag(text).has_value(); }
  [[nodiscard]] std::set<std::string> tags() const;
  void give_tag(const std::string& name, Selection selection);

  // A TAG, a unit, or both as in "night:points". The units are "points", "weeks" and "off".
  struct Counted {
    std::string tag;
    std::string unit;  // empty for slots or days
  };
  Counted counted(std::string_view text);

  [[nodiscard]] Selection days(const Texts& items);
  [[nodiscard]] int find_slot(std::string_view text);  // -1 if there is none

  // Empty unless the text is a date and the slots are dated. A missing year is theirs.
  [[nodiscard]] std::optional<Day> find_day(std::string_view text) const;

 private:
  struct Tag {
    std::string name;
    Selection slots;
    bool is_new = false;
  };

  void apply(Kind::Stage stage);
  void resume(const Kind& kind);
  [[nodiscard]] std::optional<Tag> find_tag(std::string_view text) const;
  [[nodiscard]] std::optional<Tag> find_single_tag(std::string_view text) const;
  void add_days(const std::string& item, Selection& selection);
  [[nodiscard]] std::optional<table::DateHints> hints_for_dates() const;

  std::set<const Rule*> sound_;  // those that were applied without a fault, and are to be resumed
  std::optional<table::NameFinder> people_;
  std::optional<table::NameFinder> slots_;
};

// Defined in warnings.cpp.
void warn_of_idle_rules(Draft& draft);
void warn_of_open_roles(Draft& draft);
void warn_of_short_rests(Draft& draft);

// For a table of ranks that need not be filled: with costs, the best rota would be the empty one.
void turn_ranks_into_weights(InstanceData& data);

// "; did you mean "Ann"?", or nothing.
template <class Items>
std::string like_name(std::string_view typed, const Items& items) {
  return did_you_mean(typed, mapped(items, [](const auto& item) -> std::string_view { return item.name; }));
}

// The same, or else what there is.
std::string like_word(std::string_view typed, const std::set<std::string>& known);

}  // namespace distmatch::job
