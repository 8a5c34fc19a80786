#include "base/message.hpp"

#include <algorithm>

#include "base/assert.hpp"

namespace distmatch {

// A rule is stored as its flag. Its name has no space, so the first one divides it from its value.
Message::Message(Part part) : text_(std::move(part.text)) {
  DISTMATCH_ASSERT(part.kind == Kind::rule ? text_.find(' ') == std::string::npos : part.detail.empty());
  if (part.kind == Kind::rule) text_ = "--" + text_ + (part.detail.empty() ? "" : " ") + part.detail;
  if (part.kind != Kind::text && !empty()) marks_.push_back({part.kind, 0, text_.size()});
}

void Message::add_pattern(std::string_view& pattern, bool expects_blank) {
  for (std::size_t open = 0; (open = pattern.find('{')) != std::string_view::npos;) {
    const std::size_t close = pattern.find('}', open);
    DISTMATCH_ASSERT(close != std::string_view::npos);
    const std::string_view term = pattern.substr(open + 1, close - open - 1);
    text_ += pattern.substr(0, open);
    pattern.remove_prefix(close + 1);
    DISTMATCH_ASSERT(!term.empty() || expects_blank);
    if (term.empty()) return;
    marks_.push_back({Kind::term, text_.size(), term.size()});
    text_ += term;
  }
  DISTMATCH_ASSERT(!expects_blank);
  text_ += pattern;
}

Message& Message::operator+=(const Message& more) {
  DISTMATCH_ASSERT(&more != this);
  for (const auto [kind, begin, size] : more.marks_) marks_.push_back({kind, text_.size() + begin, size});
  text_ += more.text_;
  return *this;
}

std::vector<Message::Part> Message::parts() const {
  std::vector<Part> parts;
  std::size_t done = 0;
  for (const auto [kind, begin, size] : marks_) {
    if (done < begin) parts.push_back({Kind::text, text_.substr(done, begin - done)});
    done = begin + size;
    Part& part = parts.emplace_back(Part{kind, text_.substr(begin, size)});
    if (kind != Kind::rule) continue;
    const std::size_t space = part.text.find(' ');
    if (space != std::string::npos) part.detail = part.text.substr(space + 1);
    part.text = part.text.substr(0, space).substr(std::string_view("--").size());
  }
  if (done < text_.size()) parts.push_back({Kind::text, text_.substr(done)});
  return parts;
}

Message Message::capitalised() const {
  Message copy = *this;
  const bool opens_with_text = !empty() && (marks_.empty() || marks_.front().begin > 0);
  if (opens_with_text && text_[0] >= 'a' && text_[0] <= 'z')
    copy.text_[0] = static_cast<char>(text_[0] - 'a' + 'A');
  return copy;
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
