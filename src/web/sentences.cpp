#include "web/sentences.hpp"

#include "base/dates.hpp"
#include "formats/text/words.hpp"
#include "web/plain.hpp"

namespace distmatch::web {
namespace {

constexpr std::size_t most_choices = 500;  // beyond that, a name is typed
constexpr int longest_listed_range = 3660;

// Without dates, positions need not be days.
constexpr auto undated_phrases = std::to_array<std::pair<std::string_view, std::string_view>>({
    {" days apart", " turns apart"},
    {" days later", " turns later"},
    {"7 days", "7 turns"},
    {"14 days", "14 turns"},
    {"on the same day", "at the same time"},
    {"With 3, a duty on Monday allows the next on Thursday. With 1, days in a row are allowed.",
     "Each box of the rota is a turn. With 2, nobody has two in a row."},
});

// Calls `literal` and `blank` for the parts of a pattern in turn.
template <class Literal, class Each>
void for_parts(std::string_view pattern, Literal literal, Each blank) {
  while (!pattern.empty()) {
    const std::size_t open = std::min(pattern.find('{'), pattern.size());
    if (open > 0) literal(pattern.substr(0, open));
    if (open == pattern.size()) return;
    const std::size_t close = pattern.find('}', open);
    blank(find_blank(pattern.substr(open + 1, close - open - 1)));
    pattern.remove_prefix(close + 1);
  }
}

std::vector<std::string_view> split_at(std::string_view text, char mark) {
  std::vector<std::string_view> parts;
  for (std::size_t from = 0, to = 0; from < text.size(); from = to + 1) {
    to = std::min(text.find(mark, from), text.size());
    parts.push_back(text.substr(from, to - from));
  }
  return parts;
}

std::string around(std::string_view frame, std::string_view word) {
  return std::string(frame).replace(frame.find('*'), 1, word);
}

// The word that `around` was given.
std::optional<std::string_view> within(std::string_view frame, std::string_view text) {
  const std::size_t star = frame.find('*');
  if (frame.empty() || text.size() < frame.size() || !text.starts_with(frame.substr(0, star)) ||
      !text.ends_with(frame.substr(star + 1)))
    return std::nullopt;
  return text.substr(star, text.size() + 1 - frame.size());
}

// Words that follow a blank: "1 days apart" becomes "1 day apart".
std::string agreeing(std::string words, std::string_view blank_value) {
  if (blank_value != "1") return words;
  for (const std::string_view unit :
       {" days", " turns", " hours", " minutes", " items", " places", " points"}) {
    if (words.starts_with(unit)) return words.erase(unit.size() - 1, 1);
  }
  constexpr std::string_view duties = " duties";
  return words.starts_with(duties) ? words.replace(0, duties.size(), " duty") : words;
}

bool is_numeral(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789.") == std::string_view::npos &&
         std::ranges::count(text, '.') <= 1 && text.front() != '.' && text.back() != '.';
}

std::optional<Texts> dates_in(std::string_view text) {
  Texts dates;
  for (const std::string_view part : split_at(text, ',')) {
    const std::size_t dots = part.find("..");
    const auto first = parse_iso(part.substr(0, dots));
    const auto last = dots == std::string_view::npos ? first : parse_iso(part.substr(dots + 2));
    if (!first || !last || *last - *first > longest_listed_range) return std::nullopt;
    for (Day day = *first; day <= *last; ++day) dates.push_back(iso(day));
  }
  return dates;
}

void add_rota_words(const Job& job, const Instance& instance, Vocabulary& words) {
  words.people = mapped(instance.data().resources, &Resource::name);
  words.duties = mapped(instance.data().slots, &Slot::name);
  words.labels.assign(job.labels.begin(), job.labels.end());
  Texts weekdays;
  if (Wording(instance).dated()) {
    words.first = words.duties.front().substr(0, iso(0).size());
    words.last = words.duties.back().substr(0, iso(0).size());
    weekdays = {"weekend", "weekday"};
    for (int day = 0; day < 7; ++day) weekdays.push_back(table::fold(weekday_name(day)));
  }
  for (const std::string& tag : job.tags) {
    if (std::ranges::count(weekdays, tag) == 0) words.tags.push_back(tag);
  }
  words.tags.insert(words.tags.end(), weekdays.begin(), weekdays.end());
}

void add_order_words(const Job& job, Vocabulary& words) {
  if (!job.order) {
    for (const auto& part : job.inspection.parts) {
      for (const table::Line& column : part.columns) {
        if (column.name != nullptr) words.columns.emplace_back(column.name->text);
      }
    }
    return;
  }
  const table::Items& items = job.order->items;
  for (const auto& column : items.reading().columns) {
    if (const auto title = items.reading().title(column.first); !title.empty())
      words.columns.emplace_back(title);
  }
  words.items = job.order->separation.names;
  if (words.items.size() > most_choices) return;
  for (int item = 0; item < items.count(); ++item) words.items[item] = job.item_key(item);
}

}  // namespace

std::string Sentence::flag() const {
  std::string flag;
  const auto fill = [&](const Blank& blank) {
    const auto found = values.find(blank.id);
    const std::string value = found == values.end() ? "" : found->second.text;
    if (value.empty() && !blank.fixed.starts_with('>') && blank.fixed.find("|>") == std::string_view::npos)
      throw Error("fill in " + quote(blank.label));
    if (blank.type == Blank::Type::number && (!is_numeral(value) || std::stod(value) < blank.least))
      throw Error(quote(blank.label) + " must be a number from " + std::to_string(blank.least));
    flag += value;
  };
  for_parts(
      form->flag, [&](std::string_view words) { flag += words; }, fill);
  return flag;
}

Phrasebook::Phrasebook(const Job& job) : job_(job) {
  if (job.instance) add_rota_words(job, *job.instance, words_);
  if (job.project.is_order) add_order_words(job, words_);
}

bool Phrasebook::applies(const Form& form) const {
  return form.is(job_.project.is_order ? Form::for_order : Form::for_rota);
}

std::vector<Phrasebook::Choice> Phrasebook::choices(const Blank& blank) const {
  std::vector<Choice> all;
  for (const std::string_view pair : split_at(blank.fixed, '|')) {
    const std::size_t mark = pair.find('>');
    if (words_.first.empty() && table::is_one_of(pair.substr(0, mark), "/week|/month")) continue;
    all.push_back({std::string(pair.substr(0, mark)), wording(pair.substr(mark + 1))});
  }
  if (blank.words == nullptr) return all;
  for (const std::string& word : words_.*blank.words) {
    const std::string shown = blank.words == &Vocabulary::duties ? duty_in_words(word) : word;
    all.push_back({around(blank.as_value, word), around(blank.as_label, shown)});
  }
  return all;
}

std::string Phrasebook::label_of(const Blank& blank, const std::string& value) const {
  if (blank.type == Blank::Type::date) return duty_in_words(value);
  if (blank.type == Blank::Type::choices || blank.type == Blank::Type::days) {
    const Texts listed = list_in(blank, value).value_or(Texts{value});
    return table::enumerate(blank.type == Blank::Type::days ? mapped(listed, duty_in_words) : listed);
  }
  for (const Choice& choice : choices(blank)) {
    if (choice.value == value) return choice.label;
  }
  return value.empty() ? "" : around(blank.as_label, within(blank.as_value, value).value_or(value));
}

// A name may have a comma of its own, so a part that is no name is joined to the next.
std::optional<Texts> Phrasebook::list_in(const Blank& blank, std::string_view text) const {
  if (blank.type == Blank::Type::days && !words_.first.empty()) return dates_in(text);
  Texts listed;
  std::string name;
  const auto parts = split_at(text, ',');
  const auto is_known = [&](const std::string& word) {
    return std::ranges::count(words_.*blank.words, word) > 0;
  };
  for (std::size_t i = 0; i < parts.size(); ++i) {
    add_part(name, ",", parts[i]);
    const bool goes_on = i + 1 < parts.size() && is_known(name + ',' + std::string(parts[i + 1]));
    if (!goes_on && is_known(name)) listed.push_back(std::exchange(name, ""));
  }
  return name.empty() ? std::optional(listed) : std::nullopt;
}

bool Phrasebook::accepts(const Blank& blank, std::string_view text, bool known_only) const {
  if (blank.type == Blank::Type::number) return is_numeral(text);
  if (blank.type == Blank::Type::date) return parse_iso(text).has_value();
  if (blank.type == Blank::Type::text || blank.type == Blank::Type::file) return !text.empty();
  if (blank.type != Blank::Type::choice) {
    const bool may_be_names = !known_only && blank.type == Blank::Type::choices;
    return !text.empty() &&
           (list_in(blank, text) || (may_be_names && text.find('@') == std::string_view::npos));
  }
  for (const std::string_view pair : split_at(blank.fixed, '|')) {
    if (pair.substr(0, pair.find('>')) == text) return true;
  }
  const auto word = within(blank.as_value, text);
  if (!word) return false;
  if (blank.words != nullptr && std::ranges::count(words_.*blank.words, *word) > 0) return true;
  return !known_only && word->find_first_of("=@") == std::string_view::npos;
}

// NOLINTNEXTLINE(misc-no-recursion): once for each blank of the pattern
bool Phrasebook::match(std::string_view pattern, std::string_view text, bool known_only,
                       Values& values) const {
  const std::size_t open = pattern.find('{');
  if (open == std::string_view::npos) return pattern == text;
  if (!text.starts_with(pattern.substr(0, open))) return false;
  text.remove_prefix(open);
  const std::size_t close = pattern.find('}', open);
  const Blank& blank = find_blank(pattern.substr(open + 1, close - open - 1));
  pattern.remove_prefix(close + 1);
  for (std::size_t end = text.size() + 1; end-- > 0;) {
    if (!match(pattern, text.substr(end), known_only, values)) continue;
    if (!accepts(blank, text.substr(0, end), known_only)) continue;
    values[std::string(blank.id)] = {std::string(text.substr(0, end))};
    return true;
  }
  return false;
}

Sentence Phrasebook::read(const std::string& flag) const {
  const auto forms = all_forms();
  for (const bool known_only : {true, false}) {
    for (const Form& form : forms.first(forms.size() - 1)) {
      Sentence sentence{&form};
      if (applies(form) && match(form.flag, flag, known_only, sentence.values)) return sentence;
    }
  }
  return {&forms.back(), {{"text", {flag.substr(std::min(flag.find_first_not_of('-'), flag.size()))}}}};
}

Sentence Phrasebook::usual(const Form& form) const {
  Sentence sentence{&form};
  const auto fill = [&](const Blank& blank) {
    std::string& value = sentence.values[std::string(blank.id)].text = blank.usual;
    if (blank.type == Blank::Type::date) value = blank.id == "first" ? words_.first : words_.last;
    if (blank.type != Blank::Type::choice) return;
    const auto all = choices(blank);
    const bool is_second = blank.id == "later" || blank.id == "next";  // of two with the same choices
    if (!all.empty()) value = all[is_second && all.size() > 1 ? 1 : 0].value;
  };
  for_parts(
      form.flag, [](std::string_view) {}, fill);
  for (const std::string& column : form.id == "duration" ? words_.columns : Texts()) {
    for (const std::string_view word : {"length", "duration", "time", "min", "mins", "minutes"}) {
      if (table::has_words(column, word)) sentence.values["column"].text = column;
    }
  }
  return sentence;
}

std::string Phrasebook::wording(std::string_view words) const {
  std::string text(words);
  if (!job_.instance || !words_.first.empty()) return text;
  for (const auto& [dated, undated] : undated_phrases) {
    if (const std::size_t at = text.find(dated); at != std::string::npos)
      text.replace(at, dated.size(), undated);
  }
  return text;
}

std::string Phrasebook::text(const Sentence& sentence) const {
  std::string line;
  std::string label;
  const auto fill = [&](const Blank& blank) {
    label = label_of(blank, sentence.values.find(blank.id)->second.text);
    line += label.empty() ? "…" : label;
  };
  for_parts(
      sentence.form->sentence, [&](std::string_view words) { line += agreeing(wording(words), label); },
      fill);
  return line;
}

Json Phrasebook::show_blank(const Blank& blank, const std::string& value) const {
  using enum Blank::Type;
  Json shown = object({{"id", blank.id}, {"label", blank.label}});
  if (blank.type == number) return shown.add({{"type", "number"}, {"value", value}, {"min", blank.least}});
  if (blank.type == date || blank.type == file)
    return shown.add({{"type", blank.type == date ? "date" : "file"}, {"value", value}});
  if (blank.type == days && !words_.first.empty()) {
    return shown.add(
        {{"type", "days"}, {"value", dates_in(value)}, {"first", words_.first}, {"last", words_.last}});
  }
  auto all = this->choices(blank);
  if (blank.type == Blank::Type::text ||
      (blank.type == choice && blank.fixed.empty() && all.size() > most_choices))
    return shown.add({{"type", "text"}, {"value", value}});
  Texts picked{value};
  if (blank.type != choice)
    picked = list_in(blank, value).value_or(mapped(split_at(value, ','), table::tidy));
  for (const std::string& one : picked) {
    if (!one.empty() && std::ranges::count(all, one, &Choice::value) == 0)
      all.push_back({one, label_of(blank, one)});
  }
  const auto listed = [](const Choice& one) { return object({{"value", one.value}, {"label", one.label}}); };
  return shown.add({{"type", blank.type == choice ? "choice" : "choices"},
                    {"value", blank.type == choice ? Json(value) : Json(picked)},
                    {"choices", mapped(all, listed)}});
}

Json Phrasebook::show(const Sentence& sentence, std::optional<std::size_t> flag) const {
  const Form& form = *sentence.form;
  List parts;
  std::string value;
  for_parts(
      form.sentence, [&](std::string_view words) { parts.emplace_back(agreeing(wording(words), value)); },
      [&](const Blank& blank) {
        value = sentence.values.find(blank.id)->second.text;
        parts.push_back(show_blank(blank, value));
      });
  const auto fault = flag ? job_.faults.find(*flag) : job_.faults.end();
  return object({{"form", form.id},
                 {"key", flag ? Json(std::to_string(*flag)) : Json()},
                 {"group", form.group},
                 {"name", form.name},
                 {"parts", parts},
                 {"text", text(sentence)},
                 {"hint", wording(form.hint)},
                 {"problem", fault == job_.faults.end() ? Json() : Json(plain(fault->second))}});
}

List Phrasebook::catalogue(bool of_reading) const {
  List sentences;
  for (const Form& form : all_forms()) {
    if (form.is(Form::dated) && words_.first.empty()) continue;
    if (applies(form) && !form.group.empty() && is_reading_flag(std::string(form.flag)) == of_reading)
      sentences.push_back(show(usual(form)));
  }
  return sentences;
}

}  // namespace distmatch::web
