// What the words of a table of items suggest, by look-up in small lists: English, and the main words of
// German, French, Spanish, Italian and Dutch. Letter case and accents do not count. Linear in the text.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "formats/sheet/sheet.hpp"

namespace distmatch::table {

enum class Subject : std::uint8_t {
  unknown,
  title,   // of an item: "Dance", "Song title"
  person,  // one who takes part: "Dancer"
  cast,    // several of them
  artist,  // an item has one, which may be called "Earth, Wind & Fire"
  given_name,
  family_name,
  id,     // or a time, or anything else that tells rows apart without naming them
  other,  // a known heading of none of these kinds: "Style", "Round"
};

Subject subject_of(std::string_view heading);

constexpr bool is_people(Subject subject) {
  return subject == Subject::person || subject == Subject::cast || subject == Subject::given_name ||
         subject == Subject::family_name;
}

constexpr bool takes_part(Subject subject) { return is_people(subject) || subject == Subject::artist; }

// "dancer" for "Dancer 2" and "Dancer #3".
std::string stem_of(std::string_view heading);

// Whether the row has the words of headings, and not just "Dance 1", "Dance 2" and so on.
bool reads_like_headings(const Row& row);
bool is_mostly_headings(const Row& row);  // the same, on stronger evidence

// Whether a line under this label is one of sums. "Total Eclipse" is, too, unless it `has_item_cells`.
bool names_total(std::string_view label, bool has_item_cells);

bool is_figure(std::string_view text);                 // digits and no letter: "3", "3:45", "2027-01-11"
bool is_style(std::string_view text);                  // "Tap", "Jazz"
bool is_like_title(std::string_view text);             // "Salt and Light", "Finale"
bool has_given_name(std::string_view text);            // "Emma", "Tom Voss"
bool describes_show(std::string_view label);           // "Date" or "Music", before a colon
bool means_everyone(std::string_view text);            // "Full cast"
std::optional<bool> read_tick(std::string_view text);  // "x" and "yes", or "no" and "0"

}  // namespace distmatch::table
