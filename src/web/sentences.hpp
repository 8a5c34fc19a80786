// From a flag to a sentence and back, by the patterns of forms.hpp. A flag is matched by backtracking, first
// with only the names that the project knows, so that one with a colon or an equals sign is not cut there.
// A flag has a handful of blanks, most of them before a fixed mark, so that is quick.
#pragma once

#include "web/forms.hpp"
#include "web/job.hpp"

namespace distmatch::web {

struct Sentence {
  const Form* form = nullptr;
  Values values;

  [[nodiscard]] std::string flag() const;  // throws Error if a blank is not filled as it must be
};

class Phrasebook {
 public:
  explicit Phrasebook(const Job& job);

  [[nodiscard]] Sentence read(const std::string& flag) const;
  [[nodiscard]] Sentence usual(const Form& form) const;  // with a likely value in each blank
  [[nodiscard]] std::string text(const Sentence& sentence) const;
  [[nodiscard]] Json show(const Sentence& sentence, std::optional<std::size_t> flag = std::nullopt) const;

  // Those that can be added: corrections of the reading, or else rules.
  [[nodiscard]] List catalogue(bool of_reading) const;

 private:
  struct Choice {
    std::string value;
    std::string label;
  };

  [[nodiscard]] bool applies(const Form& form) const;
  [[nodiscard]] std::vector<Choice> choices(const Blank& blank) const;
  [[nodiscard]] std::string label_of(const Blank& blank, const std::string& value) const;
  [[nodiscard]] std::optional<Texts> list_in(const Blank& blank, std::string_view text) const;
  [[nodiscard]] bool accepts(const Blank& blank, std::string_view text, bool known_only) const;
  bool match(std::string_view pattern, std::string_view text, bool known_only, Values& values) const;
  [[nodiscard]] std::string wording(std::string_view words) const;
  [[nodiscard]] Json show_blank(const Blank& blank, const std::string& value) const;

  const Job& job_;
  Vocabulary words_;
};

}  // namespace distmatch::web
