// A question about a file that can be read in several ways. Its answers are data: the settings that choose
// each reading. A front applies them directly, and only this file spells them as flags for a shell.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/message.hpp"

namespace distmatch::table {

// One choice about how a file is read, such as {"column", "C", "skip"} or {"date-order", "", "dmy"}.
struct Setting {
  std::string_view name;  // that of its flag
  std::string subject;    // the lines or the word that it is about, if any
  std::string value;      // empty if the user must supply it

  [[nodiscard]] std::string argument() const { return subject.empty() ? value : subject + '=' + value; }
  friend bool operator==(const Setting&, const Setting&) = default;
};

// In order, since a later one overrules an earlier one.
using Settings = std::vector<Setting>;

Settings operator+(Settings first, const Settings& second);

inline Settings setting(std::string_view name, std::string value = "") {
  return {{name, "", std::move(value)}};
}

inline Settings word_means(std::string word, std::string meaning) {
  return {{"word", std::move(word), std::move(meaning)}};
}

// Where a doubt or a fault lies: in a cell, a row or a column, elsewhere in the file, or in a setting.
struct Location {
  std::optional<int> row;  // from 0
  std::optional<int> column;
  std::string name;         // "cell C1", "line 3" or "--dates"; may be empty
  bool is_setting = false;  // Then only a command line needs the name.

  // "cell C1: " and then the message.
  [[nodiscard]] Message before(const Message& message) const;
};

Location in_setting(std::string_view name);

struct Doubt {
  enum class Kind : std::uint8_t {
    choice,        // between the readings that its answers give
    request,       // for a setting whose value only the user knows; `inspect` reports this as an error
    lacks_column,  // a table of items does not show which values to keep apart
  };

  struct Answer {
    Settings settings;
    // When this answer is right, as in "it is no person". It can serve as the label of a button. One such as
    // "the first does", which leans on the answer before it, is `command_only`. It may be empty.
    Message condition;
    bool is_implied = false;  // The observation tells a command line about it, so it is not listed there.
    Message meaning;          // what follows for one person and day, as in: "Ann" cannot take 2027-05-03

    [[nodiscard]] std::string flags() const;  // ready to paste: "--column C=skip"
  };

  Location place;
  Message observation;
  std::vector<Answer> answers;
  Kind kind = Kind::choice;

  [[nodiscard]] std::vector<Answer> listed_answers() const;  // those that are not implied

  // "PLACE: OBSERVATION; give FLAGS if CONDITION (MEANING), or FLAGS ...". No mark ever touches a flag.
  [[nodiscard]] Message message() const;
  [[nodiscard]] std::string text() const { return message().text(); }
};

// A doubt that asks for the setting of this name. The observation says how to give it on a command line.
Doubt request_for(std::string_view name, Location place, Message observation);

class DoubtError : public Fault {
 public:
  explicit DoubtError(Doubt raised) : Fault(raised.message()), doubt(std::move(raised)) {}
  explicit DoubtError(const std::vector<Doubt>& raised);  // The message asks them all.

  Doubt doubt;  // the first
};

// "--dates: " and then the cause.
inline Fault bad_setting(std::string_view name, const Message& cause) {
  return Fault(in_setting(name).before(cause));
}

// " (else --slots down)", to follow a remark on what was assumed.
Message or_else(const Settings& settings);

}  // namespace distmatch::table
