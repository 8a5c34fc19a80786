// Each flag as a sentence with blanks. A form has two patterns with the same blanks in braces: one spells the
// flag and one the sentence. So a new flag reaches the page by a row of a table, and all that it means stays
// with the flag.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "web/message.hpp"

namespace distmatch::web {

// What a project offers for the blanks.
struct Vocabulary {
  Texts people;
  Texts duties;
  Texts tags;
  Texts labels;
  Texts items;
  Texts columns;
  std::string first;  // ISO dates; empty without dates
  std::string last;
};

struct Blank {
  enum class Type : std::uint8_t { number, text, date, choice, choices, days, file };

  std::string_view id;
  std::string_view label;
  Type type = Type::text;
  std::string_view usual;  // a choice's is its first
  int least = 0;           // of a number
  int easier = 0;          // the step of a number that makes its rule easier to keep

  std::string_view fixed;  // choices that are always there: "VALUE>LABEL|VALUE>LABEL"
  Texts Vocabulary::*words = nullptr;
  std::string_view as_value = "*";  // how a word stands in the flag,
  std::string_view as_label = "*";  // and in the sentence
};

struct Form {
  enum Trait : std::uint8_t {
    for_rota = 1,
    for_order = 2,
    basic = 4,   // always shown
    once = 8,    // a new one replaces the old
    eased = 16,  // a remedy may change or drop it
    dated = 32,  // offered only for a rota with dates
  };

  std::string_view id;
  unsigned traits = 0;
  std::string_view group;  // empty if the catalogue does not offer it
  std::string_view name;
  std::string_view flag;
  std::string_view sentence;
  std::string_view hint;

  [[nodiscard]] bool is(Trait trait) const { return (traits & trait) != 0; }
};

std::span<const Form> all_forms();  // the last fits every flag
const Form& find_form(std::string_view id);
const Blank& find_blank(std::string_view id);

}  // namespace distmatch::web
