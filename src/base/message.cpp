#include "base/message.hpp"

#include "base/assert.hpp"

namespace distmatch {

Message::Message(std::string text) {
  if (!text.empty()) parts_.push_back({Kind::text, std::move(text)});
}

Message::Message(std::string_view pattern, std::initializer_list<Message> arguments) {
  const Message* next = arguments.begin();
  for (std::size_t open = 0; (open = pattern.find('{')) != std::string_view::npos;) {
    const std::size_t close = pattern.find('}', open);
    const std::string_view term = pattern.substr(open + 1, close - open - 1);
    DISTMATCH_ASSERT(close != std::string_view::npos && (!term.empty() || next != arguments.end()));
    *this += std::string(pattern.substr(0, open));
    *this += term.empty() ? *next++ : Message({Kind::term, std::string(term)});
    pattern.remove_prefix(close + 1);
  }
  DISTMATCH_ASSERT(next == arguments.end());
  *this += std::string(pattern);
}

// Adjacent text is joined, so that equal messages have equal parts.
Message& Message::operator+=(const Message& more) {
  for (const Part& part : more.parts_) {
    if (part.kind == Kind::text && !parts_.empty() && parts_.back().kind == Kind::text) {
      parts_.back().text += part.text;
    } else {
      parts_.push_back(part);
    }
  }
  return *this;
}

std::string Message::text() const {
  std::string line;
  for (const auto& [kind, text, detail] : parts_) {
    if (kind == Kind::rule) line += "--";
    line += text;
    if (!detail.empty()) line += ' ' + detail;
  }
  return line;
}

void Fault::reword(Message message) {
  Error::operator=(Error(message.text()));
  message_ = std::move(message);
}

Message message_of(const std::exception& error) {
  const auto* fault = dynamic_cast<const Fault*>(&error);
  return fault != nullptr ? fault->message() : error.what();
}

}  // namespace distmatch
