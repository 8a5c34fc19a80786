// A rule as the page shows it: its form's sentence, with a control for each blank, and the way back from what
// the user has put into those controls. All that is particular to a kind of rule comes from its declaration
// in job/.
#pragma once

#include <optional>
#include <span>

#include "web/work.hpp"

namespace distmatch::web {

// Switches of which one at most is on. They share a sentence, which is always shown.
struct Selector {
  std::string_view id;
  std::string_view title;
  std::string_view label;
  std::vector<std::string_view> kinds;  // the empty name stands for none of them
  std::string_view none;                // what that is called
};
const Selector& selector_of(const Project& project);

// Throws Error if a blank is not filled as it must be. A file's blank must hold the name that it is kept
// under.
Rule rule_from(std::string_view form, const Entries& entries, const Project& project);

class Phrasebook {
 public:
  explicit Phrasebook(const Work& work);

  [[nodiscard]] std::string text(const Rule& rule) const;

  // With the index of one of the project's rules, its problem is shown too.
  [[nodiscard]] Json show(const Rule& rule, std::optional<std::size_t> index = std::nullopt) const;
  [[nodiscard]] Json show(const Selector& selector) const;
  [[nodiscard]] Json offer(std::string_view form) const;  // with a likely value in each blank

  // Those that can be added: corrections of the reading, or else rules.
  [[nodiscard]] List catalogue(bool of_reading) const;

 private:
  struct Choice {
    std::string value;
    std::string label;
  };

  [[nodiscard]] Texts names_for(const job::Blank& blank) const;
  [[nodiscard]] std::vector<Choice> choices(const job::Blank& blank) const;
  [[nodiscard]] std::string usual(const job::Form& form, const job::Blank& blank) const;
  [[nodiscard]] std::string label_of(const job::Blank& blank, const std::string& value) const;
  [[nodiscard]] std::string wording(std::string_view words, std::string_view number = "") const;
  [[nodiscard]] Json show_blank(const job::Blank& blank, const Texts& values) const;

  const Work& work_;
  Texts tags_;
  Texts items_;
  Texts columns_;
  std::string first_;  // ISO dates; empty without dates
  std::string last_;
};

}  // namespace distmatch::web
