#include "platform/zone_database.hpp"

#ifdef __wasm__

#include "platform/browser.hpp"

namespace distmatch::platform {
namespace {

std::vector<std::string> taken_words(std::size_t size) {
  std::string text(size, '\0');
  browser::take(text.data());
  std::vector<std::string> words;
  for (std::size_t begin = 0; begin <= size; begin += words.back().size() + 1)
    words.push_back(text.substr(begin, text.find(' ', begin) - begin));
  return words;
}

}  // namespace

std::optional<ZoneState> zone_at(const std::string& name, std::int64_t instant) {
  const auto words = taken_words(browser::zone_at(name.data(), name.size(), static_cast<double>(instant)));
  if (words.size() != 3) return std::nullopt;
  return ZoneState{words[0], std::stoi(words[1]), words[2]};
}

const std::vector<std::string>& zone_names() {
  static const std::vector<std::string> names = taken_words(browser::zone_names());
  return names;
}

}  // namespace distmatch::platform

#else

// A zone's file (RFC 8536) lists the changes of its clocks, and ends with a rule for all later years. The
// date library evaluates that rule. Its reader of the list is not used, because it ignores the rule, and
// comes only as a shared library that would slow down every start of the command.
#include <date/date.h>
namespace Posix {      // NOLINT(readability-identifier-naming)
using date::hh_mm_ss;  // Without this, release 3.0.1 confuses it with the one in C++20.
}
#include <date/ptz.h>
#include <strings.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <map>

#include "distmatch/error.hpp"
#include "platform/file.hpp"

namespace distmatch::platform {
namespace {

std::string zone_folder() {
  const char* const folder = std::getenv("TZDIR");  // NOLINT(concurrency-mt-unsafe): nothing here sets it.
  return folder != nullptr && *folder != '\0' ? folder : "/usr/share/zoneinfo";
}

// Only the names of zones, and of their folders, begin with a capital letter.
std::vector<std::string> list_zones() {
  std::vector<std::string> names;
  const std::filesystem::path folder = zone_folder();
  std::error_code error;
  for (std::filesystem::recursive_directory_iterator entry(folder, error), end; entry != end;
       entry.increment(error)) {
    std::string name = entry->path().lexically_relative(folder);
    if (name[0] < 'A' || name[0] > 'Z') {
      entry.disable_recursion_pending();
    } else if (entry->is_regular_file(error)) {
      names.push_back(std::move(name));
    }
  }
  std::ranges::sort(names);
  return names;
}

class ZoneFile {
 public:
  explicit ZoneFile(const std::string& name)
      : name_(name), bytes_(Source(zone_folder() + '/' + name).rest()) {
    // The data come twice, first with times of four bytes and then with times of eight.
    if (!bytes_.starts_with("TZif")) refuse();
    const std::size_t rule = read_header(read_header(0, 4), 8) + 1;
    if (rule >= bytes_.size()) refuse();
    rule_ = bytes_.substr(rule, bytes_.size() - rule - 1);
    for (std::size_t at = times_; at < kinds_; at += 8)
      changes_.push_back(static_cast<std::int64_t>(number(at, 8)));
  }

  [[nodiscard]] ZoneState at(std::int64_t instant) const {
    const std::size_t past = std::ranges::upper_bound(changes_, instant) - changes_.begin();
    if (past == changes_.size() && !rule_.empty()) return by_rule(instant);
    const std::size_t type = types_ + type_size * (past == 0 ? 0 : number(kinds_ + past - 1, 1));
    const std::size_t letters = std::min<std::size_t>(letters_ + number(type + 5, 1), bytes_.size());
    return {name_, static_cast<std::int32_t>(number(type, 4)), bytes_.c_str() + letters};
  }

 private:
  static constexpr std::size_t type_size = 6;  // an offset, a flag for summer, and where its letters begin

  [[noreturn]] void refuse() const {
    throw Error("the system's file for the time zone " + name_ + " cannot be read");
  }

  [[nodiscard]] std::uint64_t number(std::size_t at, std::size_t size) const {
    if (at + size > bytes_.size()) refuse();
    std::uint64_t value = 0;
    for (const unsigned char byte : std::string_view(bytes_).substr(at, size)) value = value << 8 | byte;
    return value;
  }

  // Notes where the tables after this header begin, and returns where they end.
  std::size_t read_header(std::size_t header, std::size_t time_size) {
    enum Count { universal_flags, standard_flags, leap_seconds, changes, types, letters, end };
    const auto place = [header](Count count) { return header + 20 + std::size_t{4} * count; };
    const auto count = [&](Count of) { return number(place(of), 4); };
    times_ = place(end);
    kinds_ = times_ + count(changes) * time_size;
    types_ = kinds_ + count(changes);
    letters_ = types_ + count(types) * type_size;
    return letters_ + count(letters) + count(leap_seconds) * (time_size + 4) + count(standard_flags) +
           count(universal_flags);
  }

  [[nodiscard]] ZoneState by_rule(std::int64_t instant) const {
    try {
      const auto state = Posix::time_zone(rule_).get_info(date::sys_seconds(std::chrono::seconds(instant)));
      return {name_, static_cast<int>(state.offset.count()), state.abbrev};
    } catch (const std::runtime_error&) {
      throw Error("the rule of the time zone " + name_ +
                  " for that year cannot be read; give an offset from UTC");
    }
  }

  std::string name_;
  std::string bytes_;
  std::string rule_;
  std::vector<std::int64_t> changes_;
  // Where the tables begin: the times of the changes, the type of each, the types, and their abbreviations.
  std::size_t times_ = 0;
  std::size_t kinds_ = 0;
  std::size_t types_ = 0;
  std::size_t letters_ = 0;
};

}  // namespace

std::optional<ZoneState> zone_at(const std::string& name, std::int64_t instant) {
  thread_local std::map<std::string, ZoneFile> files;
  if (const auto file = files.find(name); file != files.end()) return file->second.at(instant);
  // Only a listed name is opened, so what a user writes never becomes a path.
  for (const std::string& known : zone_names()) {
    if (known.size() == name.size() && strcasecmp(known.c_str(), name.c_str()) == 0)
      return files.try_emplace(name, known).first->second.at(instant);
  }
  return std::nullopt;
}

const std::vector<std::string>& zone_names() {
  static const std::vector<std::string> names = list_zones();
  return names;
}

}  // namespace distmatch::platform

#endif
