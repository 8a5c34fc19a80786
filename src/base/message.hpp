// A Message is a text for the user whose parts keep their kinds until a front shows it. The command speaks of
// slots, resources and flags, while the page speaks of duties, people and its own sentences. Each front words
// every part once. A front changes only the parts that are marked for it, so it cannot alter what the user
// wrote.
//
// A message is stored as the command's text, with a mark on each stretch that is not plain text. Building one
// therefore costs little more than building a string.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

#include "distmatch/error.hpp"

namespace distmatch {

class Message {
 public:
  enum class Kind : std::uint8_t {
    text,          // shown as it is
    term,          // a word of the interface, such as "slot", for which a front may have its own
    slot_name,     // a front may spell out its date
    rule,          // the name of a kind of rule, such as "balance"; `detail` may hold a value for its flag
    command_only,  // advice that makes sense only on a command line
    name,          // the user's own word, which keeps its case even where it opens a sentence
  };

  struct Part {
    Kind kind = Kind::text;
    std::string text;
    std::string detail;

    friend bool operator==(const Part&, const Part&) = default;
  };

  Message() = default;
  // NOLINTBEGIN(google-explicit-constructor): plain text is a message.
  Message(std::string text) : text_(std::move(text)) {}
  Message(const char* text) : text_(text) {}
  // NOLINTEND(google-explicit-constructor)
  explicit Message(Part part);

  Message& operator+=(const Message& more);
  friend Message operator+(Message first, const Message& second) { return std::move(first += second); }
  friend auto operator<=>(const Message&, const Message&) = default;

  [[nodiscard]] bool empty() const { return text_.empty(); }
  [[nodiscard]] std::vector<Part> parts() const;            // Adjacent plain text is one part.
  [[nodiscard]] std::string text() const { return text_; }  // as the command and the library word it

  // With a capital first letter, unless it opens with a name or any other part that is not plain text.
  [[nodiscard]] Message capitalised() const;

 private:
  template <class... Arguments>
  friend Message say(std::string_view pattern, const Arguments&... arguments);

  struct Mark {
    Kind kind;
    std::size_t begin;
    std::size_t size;

    friend auto operator<=>(const Mark&, const Mark&) = default;
  };

  // Moves the pattern into the message, up to its next "{}" or its end, and asserts which of them it met.
  void add_pattern(std::string_view& pattern, bool expects_blank);

  template <class Value>
  void add_argument(const Value& value) {
    if constexpr (std::is_same_v<Value, Message>) {
      *this += value;
    } else if constexpr (std::is_convertible_v<Value, std::string_view>) {
      text_ += value;
    } else if constexpr (std::is_integral_v<Value> && sizeof(Value) > 1) {
      text_ += std::to_string(value);
    } else {
      text_ += fmt::format("{}", value);
    }
  }

  std::string text_;         // It comes first, so that messages sort as their texts do.
  std::vector<Mark> marks_;  // ascending
};

// In the pattern, each "{}" takes the next argument, and any other word in braces is a term. For example:
// say("there is no {resource} {}", quote(name)). The pattern is never the user's text.
template <class... Arguments>
Message say(std::string_view pattern, const Arguments&... arguments) {
  Message message;
  message.text_.reserve(2 * pattern.size());
  ((message.add_pattern(pattern, true), message.add_argument(arguments)), ...);
  message.add_pattern(pattern, false);
  return message;
}

inline Message as_term(std::string_view word) { return Message({Message::Kind::term, std::string(word)}); }

inline Message users_name(std::string name) { return Message({Message::Kind::name, std::move(name)}); }

inline Message slot_name(std::string name) { return Message({Message::Kind::slot_name, std::move(name)}); }

// The command shows rule_name("rest", "11h") as "--rest 11h".
inline Message rule_name(std::string_view name, std::string value = "") {
  return Message({Message::Kind::rule, std::string(name), std::move(value)});
}

inline Message command_only(const Message& advice) {
  return Message({Message::Kind::command_only, advice.text()});
}

// "1 slot" or "2 slots", where the noun is a term.
Message counted_term(std::int64_t count, std::string_view noun);

// The separator stands only between messages that are not empty.
Message joined(const std::vector<Message>& items, std::string_view separator);

// "A, B and C". A list of more than `longest_list` is cut short and ends with "and 7 more". With a `total`,
// the items are the first of so many.
inline constexpr std::size_t longest_list = 12;
Message list_of(const std::vector<Message>& items, std::size_t total = 0);

// An Error that keeps its message in parts. Code that must tell faults apart catches a class derived from it.
class Fault : public Error {
 public:
  explicit Fault(Message message) : Error(message.text()), message_(std::move(message)) {}

  [[nodiscard]] const Message& message() const { return message_; }
  void reword(Message message);

 private:
  Message message_;
};

// The parts of a Fault, or else the text of any other exception.
Message message_of(const std::exception& error);

// Runs the action. The message of an Error from it gets the place in front, and a Fault keeps its class.
template <class Action>
auto naming(const Message& place, Action action) {
  try {
    return action();
  } catch (Fault& fault) {
    fault.reword(say("{}: {}", place, fault.message()));
    throw;
  } catch (const Error& error) {
    throw Fault(say("{}: {}", place, error.what()));
  }
}

}  // namespace distmatch
