#include "job/rule.hpp"

#include <algorithm>
#include <cmath>

#include "base/text.hpp"
#include "base/vectors.hpp"

namespace distmatch::job {
namespace {

template <class Type>
std::optional<Type> value_in(const Values& values, std::string_view blank) {
  const auto found = values.find(blank);
  return found == values.end() ? std::nullopt : std::optional(std::get<Type>(found->second));
}

}  // namespace

std::int64_t whole_number(double number) {
  if (number != std::floor(number)) throw Fault(say("\"{}\" is not a whole number", number));
  return static_cast<std::int64_t>(number);
}

bool Kind::serves(const Form& form, Trait job) const {
  return is(job) && (form.is(job) || !form.is(for_either));
}

bool Kind::names_file() const { return !forms.empty() && forms[0].pattern == "{file}"; }

std::string Rule::text(std::string_view blank) const {
  return value_in<std::string>(values, blank).value_or("");
}

Texts Rule::list(std::string_view blank) const { return value_in<Texts>(values, blank).value_or(Texts()); }

std::optional<double> Rule::number(std::string_view blank) const { return value_in<double>(values, blank); }

std::optional<std::int64_t> Rule::whole(std::string_view blank) const {
  const std::optional<double> value = number(blank);
  return value ? std::optional(whole_number(*value)) : std::nullopt;
}

std::optional<int> Rule::count(std::string_view blank) const { return whole(blank); }

bool operator==(const Rule& first, const Rule& second) {
  if (first.kind != second.kind || first.form != second.form) return false;
  return first.form != nullptr ? first.values == second.values : first.written == second.written;
}

const Kind& find_kind(std::string_view name) {
  const auto found = std::ranges::find(all_kinds(), name, &Kind::name);
  if (found != all_kinds().end()) return *found;
  const auto flag_of = [](std::string_view word) { return rule_name(word).text(); };
  const Texts flags = mapped(all_kinds(), [&](const Kind& kind) { return flag_of(kind.name); });
  throw Error(quote(flag_of(name)) + " is no model, rule or table flag" +
              did_you_mean(flag_of(name), {flags.begin(), flags.end()}));
}

Rule make_rule(std::string_view form, Values values) {
  for (const Kind& kind : all_kinds()) {
    const auto found = std::ranges::find(kind.forms, form, &Form::id);
    if (found != kind.forms.end()) return {&kind, &*found, std::move(values)};
  }
  throw Error("there is no rule " + quote(form));
}

}  // namespace distmatch::job
