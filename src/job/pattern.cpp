#include "job/pattern.hpp"

#include <algorithm>

#include "base/dates.hpp"
#include "base/spelling.hpp"
#include "base/text.hpp"
#include "formats/number.hpp"
#include "formats/text/numbers.hpp"

namespace distmatch::job {
namespace {

constexpr char word_break = '\x1f';  // ASCII's unit separator, which stands for an equals sign or a blank
constexpr std::size_t most_bytes_tried = 5'000'000;
constexpr std::size_t most_commas_in_name = 3;

// The patterns without bars and brackets that this one stands for. Those with more parts come first.
Texts spellings_of(std::string_view pattern) {
  Texts spellings;
  for (const std::string_view spelling : split_at(pattern, "|")) {
    Texts ways{""};
    bool is_optional = false;
    for (const std::string_view part : split_at(spelling, "[]")) {
      Texts longer;
      for (const std::string& way : ways) {
        longer.push_back(way + std::string(part));
        if (is_optional) longer.push_back(way);
      }
      ways = std::move(longer);
      is_optional = !is_optional;
    }
    spellings.insert(spellings.end(), ways.begin(), ways.end());
  }
  return spellings;
}

bool opens_with(std::string_view text, std::string_view literal) {
  return std::ranges::equal(text.substr(0, literal.size()), literal, [](char given, char wanted) {
    return given == wanted || (given == word_break && (wanted == '=' || wanted == ' '));
  });
}

// One way in which a text fits a form.
struct Fit {
  const Form* form = nullptr;
  Values values;
  bool is_usual = true;  // it is of the first of `Rule::written`
  int unknown_names = 0;
  std::size_t known_bytes = 0;
};

class Matcher {
 public:
  explicit Matcher(const Knows& knows) : knows_(knows) {}

  void try_form(const Form& form, std::string_view text, bool is_usual) {
    current_ = {.form = &form, .is_usual = is_usual};
    for (const std::string& spelling : spellings_of(form.pattern)) match(pieces_of(spelling), text);
  }

  // A form that needs no names, such as two weekdays, is as good as one whose names are all known.
  void count_names(Fit& fit) const {
    const auto is_name = [](const auto& entry) { return find_blank(entry.first).is_name(); };
    if (fit.is_usual && std::ranges::none_of(fit.values, is_name)) fit.known_bytes = most_bytes_tried;
    for (const auto& [id, value] : fit.values) {
      const Blank& blank = find_blank(id);
      if (!blank.is_name()) continue;
      for (const std::string& name : blank.is_list() ? std::get<Texts>(value) : Texts{std::get<0>(value)}) {
        const bool is_known = knows_ && knows_(blank.type, name);
        fit.unknown_names += is_known ? 0 : 1;
        fit.known_bytes += is_known ? name.size() : 0;
      }
    }
  }

  std::vector<Fit> fits;

 private:
  // NOLINTNEXTLINE(misc-no-recursion): once for each blank of the pattern
  void match(std::span<const Piece> pieces, std::string_view text) {
    const auto [literal, blank] = pieces[0];
    if (!opens_with(text, literal)) return;
    text.remove_prefix(literal.size());
    if (blank == nullptr) {
      if (trim(text, " ").empty()) fits.push_back(current_);
      return;
    }
    const std::string_view next = pieces[1].literal;
    for (std::size_t end = 1; end <= text.size(); ++end) {
      if (text[end - 1] == word_break && !blank->is_list()) break;
      const std::string_view rest = text.substr(end);
      if (next.empty() ? !rest.empty() : !opens_with(rest, next)) continue;
      bytes_tried_ += end;
      if (bytes_tried_ > most_bytes_tried) throw Error("this is too long, or has too many marks");
      std::optional<Value> value = read(*blank, text.substr(0, end));
      if (!value) continue;
      current_.values[std::string(blank->id)] = std::move(*value);
      match(pieces.subspan(1), rest);
    }
    current_.values.erase(std::string(blank->id));
  }

  [[nodiscard]] std::optional<Value> read(const Blank& blank, std::string_view text) const {
    if (blank.type == Blank::Type::file || blank.type == Blank::Type::text) return std::string(text);
    text = trim(text, " \t");
    if (blank.is_number()) return (blank.read != nullptr ? blank.read : table::parse_plain)(text);
    if (blank.is_list()) return items_in(blank, text);
    const auto is_chosen = [&](const auto& choice) { return choice.first == text; };
    if (text.empty() || (blank.type == Blank::Type::date && !parse_iso(text)) ||
        (blank.type == Blank::Type::word && std::ranges::none_of(choices_of(blank), is_chosen)))
      return std::nullopt;
    return std::string(text);
  }

  // A name may have commas of its own, as "Lee, Ann" has, so the longest known name is taken each time.
  [[nodiscard]] std::optional<Value> items_in(const Blank& blank, std::string_view text) const {
    Texts items;
    for (const std::string_view word : split_at(text, {&word_break, 1})) {
      const std::vector<std::string_view> parts = split_at(word, ",");
      for (std::size_t first = 0; first < parts.size();) {
        const auto up_to = [&](std::size_t last) {
          return trim({parts[first].begin(), parts[last].end()}, " \t");
        };
        std::size_t last = std::min(first + most_commas_in_name, parts.size() - 1);
        while (last > first && !(knows_ && blank.is_name() && knows_(blank.type, up_to(last)))) --last;
        if (!up_to(last).empty()) items.emplace_back(up_to(last));
        first = last + 1;
      }
    }
    return items.empty() ? std::nullopt : std::optional<Value>(std::move(items));
  }

  const Knows& knows_;
  Fit current_;
  std::size_t bytes_tried_ = 0;
};

[[noreturn]] void refuse_text(const Rule& rule) {
  const Kind& kind = *rule.kind;
  if (!rule.objection.empty()) throw Error(rule.objection);
  if (kind.value.empty()) throw Error("takes no value");
  if (rule.written[0].empty()) throw Error("must not be empty");
  // The caller quotes the text of a rule, but not that of a setting.
  const std::string subject = kind.stage == Kind::Stage::rule ? "this" : quote(as_written(rule));
  throw Fault(say("{} is not {}", subject, kind.usage.empty() ? kind.value : kind.usage));
}

void parse(Rule& rule, Trait job, const Knows& knows) {
  if (!rule.kind->names_file() && !is_utf8(rule.written[0])) throw Error("this is not UTF-8");
  Matcher matcher(knows);
  for (const std::string& text : rule.written) {
    for (const Form& form : rule.kind->forms) {
      if (rule.kind->serves(form, job))
        matcher.try_form(form, text, &text == rule.written.data() && rule.objection.empty());
    }
  }
  std::vector<Fit>& fits = matcher.fits;
  if (fits.size() != 1 || !fits[0].is_usual) {
    for (Fit& fit : fits) matcher.count_names(fit);
  }
  // Only names that are all known can show that a line was not meant in the usual way.
  std::erase_if(fits, [](const Fit& fit) { return !fit.is_usual && fit.unknown_names > 0; });
  const auto best = std::ranges::min_element(fits, [](const Fit& first, const Fit& second) {
    return std::pair(first.unknown_names, second.known_bytes) <
           std::pair(second.unknown_names, first.known_bytes);
  });
  if (best == fits.end() || (!rule.objection.empty() && best->known_bytes == 0)) refuse_text(rule);
  rule.form = best->form;
  rule.values = std::move(best->values);
}

void require_filled(const Rule& rule) {
  const Texts spellings = spellings_of(rule.form->pattern);
  for (const Piece& piece : pieces_of(spellings.back())) {
    if (piece.blank != nullptr && !rule.has(piece.blank->id))
      throw Error("fill in " + quote(piece.blank->label));
  }
  for (const auto& [id, value] : rule.values) {
    const Blank& blank = find_blank(id);
    if (std::ranges::count(pieces_of(spellings[0]), &blank, &Piece::blank) == 0)
      throw Error("this rule has no " + quote(id));
    const double* number = std::get_if<double>(&value);
    if (number == nullptr || (*number >= blank.least && *number <= blank.most)) continue;
    throw Fault(say("{}must be from {} to {}, not {}", blank.noun, io::number_text(blank.least),
                    io::number_text(blank.most), io::number_text(*number)));
  }
}

}  // namespace

Rule written_rule(const Kind& kind, const Texts& words, std::string origin) {
  return {.kind = &kind, .written = {joined(words, {&word_break, 1})}, .origin = std::move(origin)};
}

std::string as_written(const Rule& rule, char between_words) {
  std::string text = rule.written.empty() ? "" : rule.written[0];
  std::ranges::replace(text, word_break, between_words);
  return text;
}

bool needs_names(const Kind& kind) {
  return std::ranges::any_of(kind.forms, [](const Form& form) {
    return std::ranges::any_of(pieces_of(form.pattern),
                               [](const Piece& piece) { return piece.blank && piece.blank->is_name(); });
  });
}

void bind_rule(Rule& rule, Trait job, const Knows& knows) {
  if (!rule.kind->is(job) || (rule.form != nullptr && !rule.kind->serves(*rule.form, job))) {
    throw Fault(job == for_order ? say("does not apply to a {table} of items")
                                 : say("applies only to a {table} of items"));
  }
  if (rule.form == nullptr) parse(rule, job, knows);
  require_filled(rule);
}

std::vector<Piece> pieces_of(std::string_view pattern) {
  const std::vector<std::string_view> parts = split_at(pattern, "{}");
  std::vector<Piece> pieces;
  for (std::size_t at = 0; at < parts.size(); at += 2)
    pieces.push_back({parts[at], at + 1 < parts.size() ? &find_blank(parts[at + 1]) : nullptr});
  return pieces;
}

std::vector<std::pair<std::string_view, std::string_view>> choices_of(const Blank& blank) {
  std::vector<std::pair<std::string_view, std::string_view>> choices;
  for (const std::string_view choice : split_at(blank.choices, "|")) {
    const std::size_t mark = choice.find('>');
    const std::string_view label = mark == std::string_view::npos ? "" : choice.substr(mark + 1);
    if (!choice.empty()) choices.emplace_back(choice.substr(0, mark), label);
  }
  return choices;
}

}  // namespace distmatch::job
