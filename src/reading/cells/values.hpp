// What a cell says about a slot and a resource: a weight, a word such as "yes", a pin, a request about
// some shifts, or nothing. Some cells, such as "x" or "1,234", can be read only in the light of the others,
// so all of them are surveyed first. The time is linear in the cells.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <unordered_map>
#include <vector>

#include "distmatch/instance.hpp"
#include "reading/cells/requests.hpp"
#include "reading/role.hpp"

namespace distmatch::table {

inline constexpr double wish_weight = 3;
inline constexpr double yes_weight = 2;
inline constexpr double maybe_weight = 1;
inline constexpr double avoided_weight = 0;  // in the layouts where any other day weighs 1

// The sort of thing that a cell holds, which tells a line of answers from one of something else.
struct Answer {
  enum Kind : std::uint8_t { yes, no, bit, number, text };  // "maybe" is a yes; a bit is 0 or 1
  Kind kind = text;
  double value = 0;
  Sense sense = Sense::none;  // of a phrase such as "on leave" or "no nights"
  bool lists_shifts = false;
  bool is_other = false;  // It has its kind only from what --word says of all other text.

  // Only a refusal or a wish, which leaves it to be understood that the other days are free.
  [[nodiscard]] bool is_exception() const {
    return kind == no || is_against(sense) || sense == Sense::preferred;
  }
};

struct Value {
  std::optional<double> weight;  // empty for no edge
  bool pinned = false;
  std::vector<bool> shifts;         // If it is not empty, the weight holds only for these,
  std::optional<double> otherwise;  // and this for the others.

  [[nodiscard]] std::optional<double> weight_in(int shift) const {
    return shifts.empty() || shifts[shift] ? weight : otherwise;
  }
};

// One text among a table's answers: where it first stands, and how often.
struct Spelling {
  const Cell* cell = nullptr;
  std::size_t count = 0;
  Answer answer;
};

class Values {
 public:
  explicit Values(const Options& options);  // throws Error for a misspelt --word

  void learn(const std::string& setting);                      // as typed after --word
  void learn_code(std::string_view code, std::string phrase);  // from a key; --word overrules it

  [[nodiscard]] bool is_word(std::string_view text) const;   // "yes", "✗", "!"
  [[nodiscard]] bool is_value(std::string_view text) const;  // a word or a number
  [[nodiscard]] bool assents(std::string_view text) const;   // one other than no, 0 or a day's serial number

  [[nodiscard]] Answer classify(std::string_view text) const;
  [[nodiscard]] static Answer classify_by_default(std::string_view text);  // with no flags and no key

  // Finds the decimal mark, and what "x" stands for. With `bits`, cells of only 0 and 1 are no and yes.
  void survey(const std::vector<Spelling>& spellings, bool bits, char delimiter,
              std::vector<Message>& remarks);

  // Throws DoubtError for an unknown word. `among` are the shifts that the cell may speak of.
  [[nodiscard]] Value read(const Cell& cell, std::span<const Shift> among) const;

  // The weight that --word gives to empty cells.
  [[nodiscard]] std::optional<double> of_empty() const;
  [[nodiscard]] bool explains(const std::string& word) const { return words_.contains(word); }

  // Those of each day, as given or as the cells list them.
  [[nodiscard]] const std::vector<Shift>& shifts() const { return shifts_; }
  void set_shifts(const std::vector<std::string>& names);

 private:
  struct Marked {
    std::string text;  // folded, without the pin or a full stop; for a code of the key, its phrase
    bool pinned = false;
  };

  [[nodiscard]] Marked unmark(std::string_view text) const;
  [[nodiscard]] Answer classify_anew(std::string_view text) const;
  [[nodiscard]] Request request_in(std::string_view text) const;
  [[nodiscard]] double read_number(const Cell& cell, const std::string& text) const;

  std::unordered_map<std::string, std::optional<double>> words_;  // by folded spelling
  std::set<std::string> given_;                                   // by --word
  std::unordered_map<std::string, std::string> codes_;
  std::vector<Shift> shifts_;
  mutable std::unordered_map<std::string, Answer> classified_;  // A table has few words, each very often.
  char decimal_mark_ = 0;
  bool marks_known_ = false;  // the cells show the decimal mark, so the other one groups thousands
  bool bits_ = false;
  bool explained_ = false;  // by --word or a key, which may also explain a number
  int unknown_words_ = 0;
};

// Throws Error, naming the cell and `what` it should give, unless it holds one within these limits.
std::int64_t whole_number(const Cell& cell, const Message& what, double least, double most);

// Set the field that the role names from a cell of whole numbers.
void read_demand(const Cell& cell, Slot& slot);
void read_limit(const Cell& cell, Role role, Resource& resource);

}  // namespace distmatch::table
