// A message for the user, kept in typed parts until a front shows it. The command speaks of slots, resources
// and flags, while the page speaks of duties, people and its own sentences. Each front words every part once.
// What the user wrote is a part of its own, so no front can alter it. Linear in the length of the text.
#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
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
  };

  struct Part {
    Kind kind = Kind::text;
    std::string text;
    std::string detail;

    friend auto operator<=>(const Part&, const Part&) = default;
  };

  Message() = default;
  // NOLINTBEGIN(google-explicit-constructor): plain text is a message.
  Message(std::string text);
  Message(const char* text) : Message(std::string(text)) {}
  // NOLINTEND(google-explicit-constructor)
  explicit Message(Part part) : parts_{std::move(part)} {}

  // In the pattern, each "{}" takes the next argument, and any other word in braces is a term.
  Message(std::string_view pattern, std::initializer_list<Message> arguments);

  Message& operator+=(const Message& more);
  friend Message operator+(Message first, const Message& second) { return std::move(first += second); }
  friend auto operator<=>(const Message&, const Message&) = default;

  [[nodiscard]] bool empty() const { return parts_.empty(); }
  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] std::string text() const;  // as the command and the library word it

 private:
  std::vector<Part> parts_;
};

inline const Message& as_message(const Message& message) { return message; }

template <class Value>
Message as_message(const Value& value) {
  return fmt::format("{}", value);
}

// For example: say("there is no {resource} {}", quote(name)). The pattern is never the user's text.
template <class... Arguments>
Message say(std::string_view pattern, const Arguments&... arguments) {
  return Message(pattern, {as_message(arguments)...});
}

inline Message slot_name(std::string name) { return Message({Message::Kind::slot_name, std::move(name)}); }

// The command shows rule_name("rest", "11h") as "--rest 11h".
inline Message rule_name(std::string_view name, std::string value = "") {
  return Message({Message::Kind::rule, std::string(name), std::move(value)});
}

inline Message command_only(const Message& advice) {
  return Message({Message::Kind::command_only, advice.text()});
}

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
