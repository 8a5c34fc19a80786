#include "web/sentences.hpp"

#include <cmath>

#include "formats/number.hpp"
#include "formats/text/numbers.hpp"
#include "formats/text/words.hpp"
#include "job/names/selection.hpp"
#include "job/pattern.hpp"
#include "model/calendar.hpp"
#include "reading/cells/lists.hpp"
#include "reading/items/durations.hpp"
#include "web/plain.hpp"

namespace distmatch::web {
namespace {

using job::Blank;
using job::Form;
using Type = Blank::Type;

constexpr std::size_t most_choices = 500;  // beyond that, a name is typed
constexpr int longest_listed_range = 3660;
constexpr int seconds_a_minute = 60;

// For a rule that could not be bound, which the user can only retype.
constexpr Form other_form{"other", "{text}", "Another rule: {text}", "", "Another rule"};

// "10" or "7:30".
std::string in_minutes(double time) {
  const auto seconds = static_cast<std::int64_t>(time);
  const std::string minutes = std::to_string(seconds / seconds_a_minute);
  return seconds % seconds_a_minute == 0 ? minutes
                                         : fmt::format("{}:{:02}", minutes, seconds % seconds_a_minute);
}

// A blank's value as its control holds it. Only a list has other than one text.
Texts entered(const Rule& rule, const Blank& blank) {
  if (rule.form == nullptr) return {job::line_of(rule)};
  if (blank.is_list()) return rule.list(blank.id);
  if (!blank.is_number() || !rule.has(blank.id)) return {rule.text(blank.id)};
  return {(blank.type == Type::time ? in_minutes : io::number_text)(*rule.number(blank.id))};
}

double number_in(const Blank& blank, const std::string& text) {
  std::optional<double> number = table::parse_plain(table::tidy(text));
  if (blank.type == Type::time && number) number = std::round(*number * seconds_a_minute);
  if (blank.type == Type::time && !number) number = io::parse_time_span(text);
  if (!number || *number < blank.least)
    throw Error(quote(blank.label) + " must be a number from " + io::number_text(blank.least));
  return *number;
}

job::Value value_of(const Blank& blank, const Entry& entry) {
  if (blank.is_number()) return number_in(blank, entry.text);
  if (!blank.is_list()) return entry.text;
  Texts list = entry.list.empty() ? table::parts_of(entry.text, ",") : entry.list;
  if (list.empty()) throw Error("fill in " + quote(blank.label));
  return list;
}

// Each date that the items list, if all of them are dates or ranges of dates.
std::optional<Texts> dates_in(const Texts& items) {
  Texts dates;
  for (const std::string& item : items) {
    const std::size_t dots = item.find("..");
    const auto first = parse_iso(item.substr(0, dots));
    const auto last = dots == std::string::npos ? first : parse_iso(item.substr(dots + 2));
    if (!first || !last || *last - *first > longest_listed_range) return std::nullopt;
    for (Day day = *first; day <= *last; ++day) dates.push_back(iso(day));
  }
  return dates;
}

Texts column_titles(const Work& work) {
  Texts titles;
  if (work.order) {
    const table::ItemReading& reading = work.order->items.reading();
    for (const auto& column : reading.columns) titles.emplace_back(reading.title(column.first));
  } else if (!work.inspection.parts.empty()) {
    for (const table::Line& column : work.inspection.parts[0].columns)
      titles.emplace_back(column.name != nullptr ? column.name->text : "");
  }
  std::erase(titles, "");
  return titles;
}

Json choice_json(const std::string& value, const std::string& label) {
  return object({{"value", value}, {"label", label}});
}

}  // namespace

const Selector& selector_of(const Project& project) {
  static const Selector fairness{
      "fairness", "Fairness", "Fairness", {"balance", "", "partial"}, "Put preferences before even shares"};
  static const Selector ties{
      "ties", "Spacing", "Among good orders", {"", "keep-order", "no-spread"}, "Spread repeats evenly"};
  return project.is_order() ? ties : fairness;
}

Rule rule_from(std::string_view form, const Entries& entries, const Project& project) {
  if (form == other_form.id)
    return job::rule_of_line(entries.contains("text") ? entries.at("text").text : "");
  Rule rule = job::make_rule(form);
  for (const auto& [id, entry] : entries) {
    const Blank& blank = job::find_blank(id);
    if (!entry.text.empty() || !entry.list.empty()) rule.values[id] = value_of(blank, entry);
  }
  job::bind_rule(rule, project.job.type);
  return rule;
}

Phrasebook::Phrasebook(const Work& work) : work_(work), columns_(column_titles(work)) {
  Texts weekdays;
  if (work.instance && day_zero(work.instance->data())) {
    first_ = iso(work.instance->data().slots.front().time->date);
    last_ = iso(work.instance->data().slots.back().time->date);
    weekdays = {"weekend", "weekday"};
    for (int day = 0; day < 7; ++day) weekdays.push_back(table::fold(weekday_name(day)));
  }
  for (const std::string& tag : work.tags) {
    if (std::ranges::count(weekdays, tag) == 0) tags_.push_back(tag);
  }
  tags_.insert(tags_.end(), weekdays.begin(), weekdays.end());
  if (work.order) items_ = work.order->separation.names;
  for (int item = 0; item < std::ssize(items_) && items_.size() <= most_choices; ++item)
    items_[item] = work.item_key(item);
}

Texts Phrasebook::names_for(const Blank& blank) const {
  if (blank.type == Type::item) return items_;
  if (blank.type == Type::column) return columns_;
  if (!blank.is_name() || !work_.instance) return {};
  const InstanceData& data = work_.instance->data();
  if (blank.type == Type::tag || blank.type == Type::counted) return tags_;
  if (blank.type == Type::slot || blank.type == Type::days) return mapped(data.slots, &Slot::name);
  Texts names = blank.type == Type::label ? Texts() : mapped(data.resources, &Resource::name);
  if (blank.type != Type::person) names.insert(names.end(), work_.labels.begin(), work_.labels.end());
  return names;
}

std::vector<Phrasebook::Choice> Phrasebook::choices(const Blank& blank) const {
  std::vector<Choice> all;
  for (const auto& [value, label] : job::choices_of(blank)) {
    if (first_.empty() && blank.id == "span" && table::is_one_of(value, "week|month")) continue;
    all.push_back({std::string(value), label_of(blank, std::string(value))});
  }
  for (const std::string& name : names_for(blank)) all.push_back({name, label_of(blank, name)});
  return all;
}

std::string Phrasebook::label_of(const Blank& blank, const std::string& value) const {
  for (const auto& [fixed, label] : job::choices_of(blank)) {
    if (fixed == value && !label.empty()) return std::string(label);
  }
  if (blank.type == Type::date || blank.type == Type::slot || blank.type == Type::days)
    return duty_in_words(value);
  if (const std::size_t colon = value.rfind(":points");
      blank.type == Type::counted && colon != std::string::npos)
    return fmt::format("points in {} duties", value.substr(0, colon));
  if (blank.type == Type::counted && value.ends_with("weeks")) {
    const std::size_t colon = value.rfind(':');
    return colon == std::string::npos ? "weeks with a duty"
                                      : fmt::format("weeks with {} duties", value.substr(0, colon));
  }
  const std::size_t star = blank.shown.find('*');
  return value.empty() ? ""
                       : wording(blank.shown.substr(0, star)) + value + wording(blank.shown.substr(star + 1));
}

// Settles the choices in angle brackets that Form::sentence describes.
std::string Phrasebook::wording(std::string_view words, std::string_view number) const {
  const bool is_dated = !work_.instance || !first_.empty();
  std::string text;
  bool is_choice = false;
  for (std::string_view part : split_at(words, "<>")) {
    if (is_choice) {
      part = is_dated ? split_at(part, "|").front() : split_at(part, "|").back();
      part = number == "1" ? split_at(part, "/").front() : split_at(part, "/").back();
    }
    text += part;
    is_choice = !is_choice;
  }
  return text;
}

std::string Phrasebook::usual(const Form& form, const Blank& blank) const {
  if (blank.type == Type::date) return blank.id == "first" ? first_ : last_;
  for (const std::string& column : form.id == "duration" ? columns_ : Texts()) {
    for (const std::string_view word : {"length", "duration", "time", "min", "mins", "minutes"}) {
      if (job::has_words(column, word)) return column;
    }
  }
  if (!blank.usual.empty() || blank.is_list()) return std::string(blank.usual);
  const std::vector<Choice> all = choices(blank);
  const bool is_second = blank.id == "later" || blank.id == "next";  // of two with the same choices
  return all.empty() ? "" : all[is_second && all.size() > 1 ? 1 : 0].value;
}

std::string Phrasebook::text(const Rule& rule) const {
  std::string line;
  std::string label;
  for (const auto& [words, blank] :
       job::pieces_of((rule.form != nullptr ? *rule.form : other_form).sentence)) {
    line += wording(words, label);
    if (blank == nullptr) break;
    label = table::enumerate(
        mapped(entered(rule, *blank), [&, blank = blank](auto& value) { return label_of(*blank, value); }));
    line += label.empty() ? "…" : label;
  }
  return line;
}

Json Phrasebook::show_blank(const Blank& blank, const Texts& values) const {
  const std::string value = joined(values, ", ");
  Json shown = object({{"id", blank.id}, {"label", blank.label}});
  if (blank.type == Type::number && blank.choices.empty())
    return shown.add({{"type", "number"}, {"value", value}, {"min", blank.least}});
  if (blank.type == Type::date || blank.type == Type::file)
    return shown.add({{"type", blank.type == Type::date ? "date" : "file"}, {"value", value}});
  const bool has_calendar = blank.type == Type::days && !first_.empty();
  if (const auto dates = has_calendar ? dates_in(values) : std::nullopt)
    return shown.add({{"type", "days"}, {"value", dates}, {"first", first_}, {"last", last_}});
  std::vector<Choice> all = choices(blank);
  const bool is_free = !blank.is_name() && blank.type != Type::column;
  if (has_calendar || (blank.choices.empty() && (is_free || (!blank.is_list() && all.size() > most_choices))))
    return shown.add({{"type", "text"}, {"value", value}});
  for (const std::string& one : values) {
    if (!one.empty() && std::ranges::count(all, one, &Choice::value) == 0)
      all.push_back({one, label_of(blank, one)});
  }
  return shown.add(
      {{"type", blank.is_list() ? "choices" : "choice"},
       {"value", blank.is_list() ? Json(values) : Json(value)},
       {"choices", mapped(all, [](const Choice& one) { return choice_json(one.value, one.label); })}});
}

Json Phrasebook::show(const Rule& rule, std::optional<std::size_t> index) const {
  const Form& form = rule.form != nullptr ? *rule.form : other_form;
  List parts;
  Texts values;
  for (const auto& [words, blank] : job::pieces_of(form.sentence)) {
    if (!words.empty()) parts.emplace_back(wording(words, joined(values, ",")));
    if (blank == nullptr) break;
    values = entered(rule, *blank);
    parts.push_back(show_blank(*blank, values));
  }
  const auto fault = index ? work_.faults.find(*index) : work_.faults.end();
  return object({{"form", form.id},
                 {"key", index ? Json(std::to_string(*index)) : Json()},
                 {"group", form.group},
                 {"name", form.name},
                 {"parts", parts},
                 {"text", text(rule)},
                 {"hint", wording(form.hint)},
                 {"problem", fault == work_.faults.end() ? Json() : Json(plain(fault->second))}});
}

Json Phrasebook::show(const Selector& selector) const {
  const auto label = [&](std::string_view kind) {
    return std::string(kind.empty() ? selector.none : job::find_kind(kind).forms[0].name);
  };
  std::string_view chosen;
  Json problem;
  const std::vector<Rule>& rules = work_.project.job.rules;
  for (std::size_t index = 0; index < rules.size(); ++index) {
    const std::string_view kind = rules[index].kind->name;
    if (kind.empty() || std::ranges::count(selector.kinds, kind) == 0) continue;
    chosen = kind;
    if (work_.faults.contains(index)) problem = plain(work_.faults.at(index));
  }
  const Json blank = object({{"id", selector.id},
                             {"label", selector.label},
                             {"type", "choice"},
                             {"value", chosen},
                             {"choices", mapped(selector.kinds, [&](auto kind) {
                                return choice_json(std::string(kind), label(kind));
                              })}});
  const std::string lead = std::string(selector.title) + ": ";
  return object({{"form", selector.id},
                 {"key", {}},
                 {"group", ""},
                 {"name", selector.title},
                 {"parts", List{lead, blank}},
                 {"text", lead + label(chosen)},
                 {"hint", ""},
                 {"problem", problem}});
}

Json Phrasebook::offer(std::string_view form) const {
  Rule rule = job::make_rule(form);
  for (const job::Piece& piece : job::pieces_of(rule.form->sentence)) {
    const std::string value = piece.blank != nullptr ? usual(*rule.form, *piece.blank) : "";
    if (!value.empty()) rule.values[std::string(piece.blank->id)] = value_of(*piece.blank, {value});
  }
  return show(rule);
}

List Phrasebook::catalogue(bool of_reading) const {
  List sentences;
  for (const job::Kind& kind : job::all_kinds()) {
    if ((kind.stage == job::Kind::Stage::reading) != of_reading) continue;
    for (const Form& form : kind.forms) {
      if (kind.serves(form, work_.project.job.type) && !form.group.empty() &&
          !(form.is(job::dated) && first_.empty()))
        sentences.push_back(offer(form.id));
    }
  }
  return sentences;
}

}  // namespace distmatch::web
