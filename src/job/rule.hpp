// The rules of a job as typed values, and the declarations from which every front learns them.
//
// A `Kind` declares one sort of rule, such as a quota. Its name is a flag of the command, a line of a rules
// file and a keyword in Python. Each of its `Form`s is one way to state it: a pattern for text, and a
// sentence for the page. Both have the same `Blank`s. A `Rule` is a form with a value in each blank.
//
// Text becomes values once, in `bind_rule` (pattern.hpp). That may have to wait until the table is read,
// because only its names tell whether "Ann@3" is a person, or a person and a cost.
#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "base/message.hpp"

namespace distmatch::job {

struct Draft;
struct OrderDraft;
struct Reading;
struct Rule;

using Texts = std::vector<std::string>;
using Value = std::variant<std::string, double, Texts>;
using Values = std::map<std::string, Value, std::less<>>;

struct Blank {
  enum class Type : std::uint8_t {
    number,
    time,  // a number of seconds
    text,
    word,  // one of `choices`
    date,  // in ISO form
    file,  // the name of one of the job's sources
    column,
    texts,  // a list, parted by commas
    // The rest are names, which only the table can confirm.
    person,
    who,      // a person, or a label for each who has it
    people,   // a list of those
    label,    // a label, or else a person
    slot,     // by name or date
    tag,      // or several, joined by "+"
    counted,  // a tag, a unit such as "points", or both, as in "night:points"
    days,     // a list of dates, weekdays, slots, tags and recurring days, or ranges of them
    item,
  };

  std::string_view id;
  std::string_view label;
  Type type = Type::text;
  std::string_view usual;  // what the page fills in at first; by default the first choice

  // What the page offers besides the job's own names, as "VALUE>LABEL|VALUE>LABEL". An empty value leaves the
  // blank out. A value without a label is shown as `shown`, in place of the star.
  std::string_view choices;
  std::string_view shown = "*";

  // For numbers.
  double least = 0;
  double most = std::numeric_limits<int>::max();
  int easier = 0;         // the step by which a remedy makes the rule easier to keep
  std::string_view noun;  // for the message that it is out of range
  std::optional<double> (*read)(std::string_view text) = nullptr;  // by default a plain number

  [[nodiscard]] bool is_number() const { return type <= Type::time; }
  [[nodiscard]] bool is_name() const { return type >= Type::person; }
  [[nodiscard]] bool is_list() const {
    return type == Type::texts || type == Type::people || type == Type::days;
  }
};

const Blank& find_blank(std::string_view id);  // blanks.cpp has the table

enum Trait : std::uint8_t {
  for_rota = 1,
  for_order = 2,
  for_either = for_rota | for_order,
  adds_up = 4,  // of a kind: all of its rules count, and not only the last
  once = 8,     // of a form: in the page a new one replaces the old, though its kind adds up
  eased = 16,   // of a form: a remedy may change or drop it
  dated = 32,   // of a form: the page offers it only for a rota with dates
};

struct Form {
  std::string_view id;  // projects store it, so it never changes

  // Blanks stand in braces, brackets hold what may be left out, and a bar parts two spellings.
  std::string_view pattern;

  // "<day/days>" agrees with the number before it, and "<day|turn>" depends on whether the rota has dates.
  std::string_view sentence;
  std::string_view group;  // of the page's catalogue, which does not offer a form without one
  std::string_view name;
  std::string_view hint;
  unsigned traits = 0;  // without `for_rota` and `for_order` it serves wherever its kind does

  [[nodiscard]] bool is(Trait trait) const { return (traits & trait) != 0; }
};

struct Kind {
  // Reading comes first. The model's switches and numbers then override the file, and the rules add to it.
  enum class Stage : std::uint8_t { reading, model, rule };

  std::string_view name;   // "quota"
  std::string_view value;  // what follows the flag, for the help; empty for a switch
  std::string_view help;
  std::string_view usage;  // completes "this is not ..."; by default `value`
  Stage stage = Stage::rule;
  unsigned traits = for_rota | adds_up;
  std::vector<Form> forms;

  // What a rule does. Each may be null, and throws Error with the cause alone.
  void (*note)(Reading& reading, const Rule& rule) = nullptr;  // before the table is read
  void (*begin)(Draft& draft) = nullptr;                       // before its rules, even if there is none
  void (*shape)(Draft& draft, const Rule& rule) = nullptr;
  // A kind of an earlier stage may go on in its turn among the rules, when roles and tags are known.
  void (*resume)(Draft& draft, const Rule& rule) = nullptr;
  void (*finish)(Draft& draft, std::span<const Rule* const> rules) = nullptr;  // after its last `shape`
  void (*arrange)(OrderDraft& draft, const Rule& rule) = nullptr;

  [[nodiscard]] bool is(Trait trait) const { return (traits & trait) != 0; }
  [[nodiscard]] bool serves(const Form& form, Trait job) const;  // `job` is `for_rota` or `for_order`
  [[nodiscard]] bool names_file() const;
};

struct Rule {
  const Kind* kind = nullptr;
  const Form* form = nullptr;  // null until the text is bound
  Values values;

  // The text, if it came as one. A line of a rules file may be meant in several ways; the usual one is first.
  Texts written;
  std::string objection;  // to the usual way, such as a quotation mark that is not closed
  std::string origin;     // for messages, such as "rules.txt: line 3"

  [[nodiscard]] bool is(std::string_view kind_name) const { return kind->name == kind_name; }
  [[nodiscard]] bool has(std::string_view blank) const { return values.contains(blank); }

  // A blank that was left out gives nothing. `whole` throws Error for a fraction.
  [[nodiscard]] std::string text(std::string_view blank) const;
  [[nodiscard]] Texts list(std::string_view blank) const;
  [[nodiscard]] std::optional<double> number(std::string_view blank) const;
  [[nodiscard]] std::optional<std::int64_t> whole(std::string_view blank) const;
  [[nodiscard]] std::optional<int> count(std::string_view blank) const;  // as `whole`

  // The same rule, wherever it came from.
  friend bool operator==(const Rule& first, const Rule& second);
};

// The kinds, in the order in which they apply, whatever the order in which their rules were given.
std::span<const Kind> all_kinds();
const Kind& find_kind(std::string_view name);  // throws Error with a "did you mean"

std::int64_t whole_number(double number);  // throws Error for a fraction

// Throws Error if there is no such form. The values are checked in `bind_rule`.
Rule make_rule(std::string_view form, Values values = {});

}  // namespace distmatch::job
