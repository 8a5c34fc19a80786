#include "base/message.hpp"

#include <algorithm>

#include "base/assert.hpp"

namespace distmatch {

Message::Message(std::string text) {
  if (!text.empty()) parts_.push_back({Kind::text, std::move(text)});
}

// Adjacent text is joined, so that equal messages have equal parts.
void Message::add_text(std::string_view text) {
  if (text.empty()) return;
  if (parts_.empty() || parts_.back().kind != Kind::text) parts_.emplace_back();
  parts_.back().text += text;
}

void Message::add_pattern(std::string_view& pattern, bool expects_blank) {
  for (std::size_t open = 0; (open = pattern.find('{')) != std::string_view::npos;) {
    const std::size_t close = pattern.find('}', open);
    DISTMATCH_ASSERT(close != std::string_view::npos);
    const std::string_view term = pattern.substr(open + 1, close - open - 1);
    add_text(pattern.substr(0, open));
    pattern.remove_prefix(close + 1);
    DISTMATCH_ASSERT(!term.empty() || expects_blank);
    if (term.empty()) return;
    parts_.push_back({Kind::term, std::string(term)});
  }
  DISTMATCH_ASSERT(!expects_blank);
  add_text(pattern);
}

Message& Message::operator+=(const Message& more) {
  for (const Part& part : more.parts_) part.kind == Kind::text ? add_text(part.text) : parts_.push_back(part);
  return *this;
}

Message Message::capitalised() const {
  Message copy = *this;
  if (empty() || parts_.front().kind != Kind::text) return copy;
  char& first = copy.parts_.front().text.front();
  if (first >= 'a' && first <= 'z') first = static_cast<char>(first - 'a' + 'A');
  return copy;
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

Message counted_term(std::int64_t count, std::string_view noun) {
  return say("{} {}", count, as_term(std::string(noun) + (count == 1 ? "" : "s")));
}

Message joined(const std::vector<Message>& items, std::string_view separator) {
  Message all;
  for (const Message& item : items) {
    if (!all.empty() && !item.empty()) all += std::string(separator);
    all += item;
  }
  return all;
}

Message list_of(const std::vector<Message>& items, std::size_t total) {
  total = std::max(total, items.size());
  // A list that is cut leaves room for its last words, and so never ends with "and 1 more".
  const std::size_t shown = std::min(items.size(), total > longest_list ? longest_list - 2 : total);
  Message list;
  for (std::size_t i = 0; i < shown; ++i) {
    if (i > 0) list += i + 1 == total ? " and " : ", ";
    list += items[i];
  }
  if (shown < total) list += say(" and {} more", total - shown);
  return list;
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
