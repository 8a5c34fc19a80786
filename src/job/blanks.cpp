// The blanks that the forms of rules share. Projects store their ids, so those never change.
#include <algorithm>
#include <array>

#include "formats/text/numbers.hpp"
#include "formats/text/words.hpp"
#include "job/rule.hpp"
#include "model/limits.hpp"
#include "reading/cells/facts.hpp"
#include "reading/items/durations.hpp"

namespace distmatch::job {
namespace {

using Type = Blank::Type;

// "11h" or "11 hours".
std::optional<double> read_hours(std::string_view text) {
  const std::string folded = table::fold(text);
  const std::size_t unit = std::min(folded.find('h'), folded.size());
  if (!table::is_one_of(folded.substr(unit), "h|hour|hours")) return std::nullopt;
  return table::parse_plain(table::tidy(folded.substr(0, unit)));
}

// "50%", "50" or "0.5".
std::optional<double> read_percent(std::string_view text) {
  const auto share = table::parse_share(text);
  return share ? std::optional(share->percent(share->may_be_factor())) : std::nullopt;
}

std::optional<double> read_time(std::string_view text) { return io::parse_time_span(text); }
std::optional<double> read_unit(std::string_view text) { return io::seconds_in_unit(table::fold(text)); }

constexpr Blank number_blank(std::string_view id, std::string_view label, std::string_view usual, int least,
                             int easier = 0) {
  return {id, label, Type::number, usual, "", "*", static_cast<double>(least), limits::count, easier};
}

constexpr std::string_view weekdays_from_friday =
    "friday>Friday|saturday>Saturday|sunday>Sunday|monday>Monday|tuesday>Tuesday|wednesday>Wednesday|"
    "thursday>Thursday";
constexpr double most_hours = 10'000;

constexpr auto blank_table = std::to_array<Blank>({
    {.id = "distance",
     .label = "Distance",
     .type = Type::number,
     .usual = "2",
     .least = 1,
     .most = limits::position,
     .easier = -1},
    {.id = "days",
     .label = "Days",
     .type = Type::number,
     .usual = "3",
     .least = 1,
     .most = limits::position,
     .easier = -1},
    {.id = "time", .label = "Distance", .type = Type::time, .usual = "10", .read = read_time},
    {.id = "hours",
     .label = "Hours",
     .type = Type::number,
     .usual = "11",
     .most = most_hours,
     .easier = -1,
     .noun = "the hours ",
     .read = read_hours},
    {.id = "percent",
     .label = "Percent",
     .type = Type::number,
     .usual = "50",
     .least = 1,
     .most = limits::points,
     .read = read_percent},
    {.id = "cost",
     .label = "How strictly",
     .type = Type::number,
     .choices = ">without exception|1>if possible|3>if at all possible",
     .shown = "as a wish worth *",
     .most = limits::weight,
     .noun = "a cost "},
    {.id = "gap",
     .label = "What a gap costs",
     .type = Type::number,
     .choices = ">with as few gaps as can be|3",
     .shown = "where a gap costs *",
     .most = limits::weight,
     .noun = "a cost "},
    {.id = "weight",
     .label = "How much",
     .type = Type::number,
     .choices = ">a little|3>very much",
     .shown = "with a weight of *",
     .most = limits::weight,
     .noun = "a weight "},
    {.id = "unit",
     .label = "Unit",
     .type = Type::number,
     .choices = "60>minutes|1>seconds|3600>hours|0.001>milliseconds",
     .read = read_unit},
    number_blank("most", "At most", "2", 0, 1),
    number_blank("least", "At least", "1", 0, -1),
    number_blank("ceiling", "At most", "4", 0, 1),
    number_blank("count", "How many", "2", 0),
    number_blank("several", "How many", "2", 1),
    number_blank("run", "In a row", "5", 0),
    number_blank("place", "Place", "1", 0),
    number_blank("latest", "Last place", "3", 0),

    {"word", "Name", Type::text, "holiday"},
    {"name", "Name"},
    {"cell", "Word"},
    {"text", "Text"},
    {"line", "Line"},
    {"zone", "Time zone", Type::text, "Europe/London"},
    {"roles", "Roles", Type::texts, "primary, backup"},
    {"levels", "Aims", Type::texts, "shortage, changes"},
    {"first", "First day", Type::date},
    {"last", "Last day", Type::date},
    {"file", "File", Type::file},
    {"column", "Column", Type::column},
    {"span", "Period", Type::text, "", ">in all|week>a week|month>a month|7|14", "in any * <days|turns>"},
    {"per", "When", Type::word, "", ">at the same time|day>on the same day"},
    {"from", "From", Type::word, "", weekdays_from_friday},
    {"to", "To", Type::word, "sunday", weekdays_from_friday},
    {"on", "Day", Type::word, "sunday", weekdays_from_friday},
    {"weekday", "Day", Type::text, "sunday", weekdays_from_friday},
    {"order", "Order", Type::text, "", "dmy>day, month, year|mdy>month, day, year|ymd>year, month, day"},
    {"layout", "Shape", Type::text, "",
     "grid>a grid of people and days|list>a list with a person and a day in each row|"
     "absences>a list of absences|choices>a list of each person's choices"},
    {"way", "Direction", Type::text, "", "down>down the side|across>across the top"},
    {"meaning", "Meaning", Type::text, "", "yes>yes|maybe>maybe|no>no", "a preference of *"},
    {"encoding", "Alphabet", Type::text, "",
     "utf-8>Unicode|windows-1252>Western European|windows-1250>Central European|"
     "windows-1251>Cyrillic|windows-1253>Greek|windows-1254>Turkish|windows-1257>Baltic"},

    {"person", "Person", Type::person},
    {"who", "Who", Type::who},
    {"whose", "Who", Type::who, "", ">Everybody"},
    {"company", "Beside whom", Type::who},
    {"people", "People", Type::people},
    {"label", "Label", Type::label},
    {"duty", "Duty", Type::slot},
    {"dates", "Days", Type::days},
    {"tag", "Which duties", Type::tag, "", "", "* duties"},
    {"next", "Which later duties", Type::tag, "", "", "* duties"},
    {"any", "Which duties", Type::tag, "", "all>all duties", "* duties"},
    {"each", "Which duties", Type::tag, "", ">duty", "* duty"},
    {"counted", "What counts", Type::counted, "", "all>duties|points>points|weekend:weeks>weekends",
     "* duties"},
    {"repeated", "What counts", Type::counted, "", "all>duties|off>days off|weekend:weeks>weekends",
     "* duties"},
    {"item", "Item", Type::item},
    {"later", "Later item", Type::item},
});

}  // namespace

const Blank& find_blank(std::string_view id) {
  const auto found = std::ranges::find(blank_table, id, &Blank::id);
  if (found == blank_table.end()) throw Error("there is no blank " + quote(id));
  return *found;
}

}  // namespace distmatch::job
