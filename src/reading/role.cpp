#include "reading/role.hpp"

#include <algorithm>
#include <array>

#include "base/text.hpp"

namespace distmatch::table {
namespace {

// In the order of Role. The first of each is its name.
constexpr auto role_words = std::to_array<std::string_view>({
    "skipped|skip|ignore",
    "heading|header",
    "record",
    "attribute|day-attribute|person-attribute|slot-attribute|resource-attribute",
    "slot|day|date",
    "resource|person|name",
    "shift",
    "weight",
    "pin|pinned",
    "away|absent",
    "available|free",
    "wish",
    "avoid",
    "from",
    "to",
    "choice",
    "demand",
    "points",
    "tag|tags",
    "min-load",
    "max-load",
    "distance",
    "share|fte",
    "carried|carry",
    "contract",
    "label|labels|skill|skills",
    "item",
    "value",
});
static_assert(role_words.size() == static_cast<std::size_t>(Role::value) + 1);

}  // namespace

std::optional<Role> rule_of(Topic topic) {
  if (topic == Topic::demand) return Role::demand;
  if (!limits_resource(topic)) return std::nullopt;
  return static_cast<Role>(static_cast<int>(Role::min_load) + static_cast<int>(topic) -
                           static_cast<int>(Topic::min_load));
}

Role role_of(Sense sense) {
  if (sense == Sense::available) return Role::available;
  if (sense == Sense::reluctant) return Role::avoid;
  return sense == Sense::preferred ? Role::wish : Role::away;
}

std::string_view to_string(Role role) {
  const std::string_view words = role_words.at(static_cast<std::size_t>(role));
  return words.substr(0, words.find('|'));
}

std::optional<Role> parse_role(std::string_view word) {
  std::string spelled = fold(word);
  std::ranges::replace_if(
      spelled, [](char c) { return c == '_' || c == ' '; }, '-');
  for (std::size_t i = 0; i < role_words.size(); ++i) {
    if (is_one_of(spelled, role_words.at(i))) return static_cast<Role>(i);
  }
  return std::nullopt;
}

Message role_term(Role role) {
  const bool is_term = role == Role::slot || role == Role::resource || role == Role::demand;
  return is_term ? as_term(to_string(role)) : std::string(to_string(role));
}

std::string role_names() {
  std::string names = "skip";
  for (std::size_t i = 1; i < role_words.size(); ++i)
    names.append(", ").append(to_string(static_cast<Role>(i)));
  return names;
}

std::string line_address(Axis axis, int number) {
  return axis == Axis::row ? std::to_string(number + 1) : column_letters(number);
}

std::string line_name(Axis axis, int number, const Cell* name) {
  return (axis == Axis::row ? "row " : "column ") + line_address(axis, number) +
         (name != nullptr ? ' ' + quote(name->text) : "");
}

Location place_of(const Cell& cell) { return {cell.row, cell.column, "cell " + address(cell)}; }

Location place_of(Axis axis, int number, const Cell* name) {
  Location place{.name = line_name(axis, number, name)};
  (axis == Axis::row ? place.row : place.column) = number;
  return place;
}

Message Line::why() const {
  return reason == reason_separated ? say("{} {}", rule_name("separate"), reason) : say(reason);
}

}  // namespace distmatch::table
