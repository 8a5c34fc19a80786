// Walks a JSON text once, a value at a time, through a small buffer. The caller asks for what its
// format has next, so nothing is built or skipped, and nesting is never deeper than the format's.
// Errors name line, column and path: "line 3, column 9: slots[0].demand: ...".
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "formats/file.hpp"

namespace distmatch::json {

// The field of a file's outer object that holds the version of its format.
struct Version {
  std::string_view field;
  std::string_view noun;  // what messages call such a file
  int latest = 1;         // that this release reads
};

inline constexpr Version file_version{"version", "file"};  // of instances, results and all else but projects
inline constexpr Version project_version{"project", "project", 2};

class Cursor {
 public:
  static constexpr std::size_t buffer_bytes = 1 << 15;  // it grows only for a longer token

  explicit Cursor(io::Source& source, std::size_t longest_value_mib = 1);

  // Valid until the next call on the cursor.
  std::string_view string() {
    if (peek() != '"') unexpected("text in double quotes");
    const char* at = at_ + 1;
    while (plain_in_string[static_cast<unsigned char>(*at)]) ++at;
    if (*at != '"') return escaped_string();
    at_ = at + 1;
    return {token_ + 1, at};
  }

  double number();
  std::int64_t integer(std::int64_t least, std::int64_t most);  // 3.0 is as good as 3
  bool boolean();
  bool null();  // takes a null if one is next
  void end();   // nothing but white space may follow

  int version(const Version& format);  // reads the field's value, and refuses a later one

  // Calls `read()`, which must read the file's outer object. Fields come in any order, so a file from a later
  // release may fail on something new before its version is reached. The error then speaks of the version.
  template <class Read>
  void whole_file(Read read) {
    try {
      read();
    } catch (const Error&) {
      if (!knows_version_) refuse_later_version();
      throw;
    }
    end();
  }

  // Skims the rest of the file, and throws if its outer object states a later version of any of our formats.
  void refuse_later_version();

  // The enumerator, up to `last`, whose `to_string` is next.
  template <class Enum>
  Enum choice(Enum last) {
    const std::string_view text = string();
    std::string known;
    for (int i = 0; i <= static_cast<int>(last); ++i) {
      if (to_string(static_cast<Enum>(i)) == text) return static_cast<Enum>(i);
      add_part(known, ", ", to_string(static_cast<Enum>(i)));
    }
    fail(quote(text) + " is not one of " + known);
  }

  // Calls `item()` for each element, which must read it.
  template <class Item>
  void list(Item item) {
    expect('[', "a list");
    if (take(']')) return;
    path_.emplace_back();
    item();
    while (take(',')) {
      ++path_.back().index;
      item();
    }
    path_.pop_back();
    expect(']', "a comma or ]");
  }

  // Calls `field(name)` for each field, which must read its value. Refuses a name that is repeated or
  // not among `names`, and requires the first `required` of them. An optional field may be null.
  template <class Field>
  void object(std::span<const std::string_view> names, std::size_t required, Field field) {
    expect('{', "an object in { }");
    std::uint32_t seen = 0;
    if (!take('}')) {
      do {
        const std::size_t which = key(names, seen);
        path_.push_back({names[which]});
        if (which < required || !null()) field(names[which]);
        path_.pop_back();
      } while (take(','));
      expect('}', "a comma or }");
    }
    for (std::size_t i = 0; i < required; ++i) {
      if ((seen >> i & 1U) == 0) fail("the field \"" + std::string(names[i]) + "\" is missing");
    }
  }

  // Calls `entry(name)` for each field of an object whose names are free.
  template <class Entry>
  void entries(Entry entry) {
    expect('{', "an object in { }");
    if (take('}')) return;
    do {
      std::string name(string());
      expect(':', "a colon");
      entry(std::move(name));
    } while (take(','));
    expect('}', "a comma or }");
  }

  bool is_next(char mark) { return peek() == mark; }

  bool take(char mark) {
    if (peek() != mark) return false;
    ++at_;
    return true;
  }

  void expect(char mark, std::string_view wanted) {
    if (!take(mark)) unexpected(wanted);
  }

  [[noreturn]] void fail(std::string_view cause) const;  // at the last token

 private:
  static constexpr auto plain_in_string = [] {
    std::array<bool, 256> plain{};
    for (int c = ' '; c < 256; ++c) plain[c] = c != '"' && c != '\\';
    return plain;
  }();

  struct Step {
    std::string_view field;  // empty in a list
    std::size_t index = 0;
  };

  // The first byte of the next token; 0 at the end.
  char peek() {
    if (static_cast<unsigned char>(*at_) <= ' ') skip_space();
    token_ = at_;
    return *at_;
  }

  void skip_space();
  bool refill();
  std::string_view word();
  std::string_view escaped_string();
  double general_number();
  std::size_t key(std::span<const std::string_view> names, std::uint32_t& seen);
  [[noreturn]] void unexpected(std::string_view wanted);
  [[nodiscard]] std::int64_t offset(const char* place) const { return dropped_ + (place - buffer_.data()); }

  io::Source& source_;
  std::size_t longest_value_mib_;
  std::string buffer_;
  const char* token_;  // `refill` keeps all from here on
  const char* at_;
  const char* end_;  // holds a 0, which stops every scan
  std::int64_t dropped_ = 0;
  std::int64_t line_ = 1;
  std::int64_t line_start_ = 0;
  bool knows_version_ = false;
  std::string unescaped_;
  std::vector<Step> path_;
};

}  // namespace distmatch::json
