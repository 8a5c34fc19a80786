#include "web/forms.hpp"

#include <algorithm>
#include <array>

namespace distmatch::web {
namespace {

using Type = Blank::Type;

constexpr Blank number_blank(std::string_view id, std::string_view label, std::string_view usual, int least,
                             int easier = 0) {
  return {id, label, Type::number, usual, least, easier};
}

constexpr Blank choice_blank(std::string_view id, std::string_view label, std::string_view fixed,
                             Texts Vocabulary::*words = nullptr, std::string_view as_value = "*",
                             std::string_view as_label = "*") {
  return {id, label, Type::choice, "", 0, 0, fixed, words, as_value, as_label};
}

constexpr auto blank_table = std::to_array<Blank>({
    number_blank("distance", "Distance", "2", 1, -1),
    number_blank("minutes", "Distance", "10", 0),
    number_blank("days", "Days", "3", 1, -1),
    number_blank("hours", "Hours", "11", 1, -1),
    number_blank("most", "At most", "2", 0, 1),
    number_blank("least", "At least", "1", 0, -1),
    number_blank("count", "How many", "2", 0),
    number_blank("percent", "Percent", "50", 1),
    number_blank("run", "In a row", "5", 2),
    number_blank("place", "Place", "1", 1),
    number_blank("latest", "Last place", "3", 1),
    {"word", "Name", Type::text, "holiday"},
    {"name", "Name"},
    {"cell", "Word"},
    {"text", "Text"},
    {"line", "Line"},
    {"roles", "Roles", Type::text, "primary, backup"},
    {"first", "First day", Type::date},
    {"last", "Last day", Type::date},
    {"file", "File", Type::file},
    {.id = "dates", .label = "Days", .type = Type::days, .words = &Vocabulary::duties},
    {.id = "people", .label = "People", .type = Type::choices, .words = &Vocabulary::people},
    choice_blank("fairness", "Fairness",
                 "--balance>Share the duties evenly|>Put preferences before even shares|"
                 "--partial>Leave gaps where need be",
                 nullptr, ""),
    choice_blank("ties", "Among good orders",
                 ">Spread repeats evenly|--keep-order>Stay close to the sheet's order|"
                 "--no-spread>Take the first good order",
                 nullptr, ""),
    choice_blank("who", "Who", ">Everybody", &Vocabulary::people, "*:"),
    choice_blank("person", "Person", "", &Vocabulary::people),
    choice_blank("duty", "Duty", "", &Vocabulary::duties),
    choice_blank("tag", "Which duties", "", &Vocabulary::tags, "*", "* duties"),
    choice_blank("next", "Which later duties", "", &Vocabulary::tags, "*", "* duties"),
    choice_blank("any", "Which duties", "all>all duties", &Vocabulary::tags, "*", "* duties"),
    choice_blank("counted", "What counts", "all>duties|points>points", &Vocabulary::tags, "*", "* duties"),
    choice_blank("each", "Which duties", ">duty", &Vocabulary::tags, "*:", "* duty"),
    choice_blank("label", "Label", "", &Vocabulary::labels),
    choice_blank("span", "Period", ">in all|/week>a week|/month>a month|/7>in any 7 days|/14>in any 14 days",
                 nullptr, "/*", "in any * days"),
    choice_blank("wish", "How strictly", ">without exception|@1>if possible|@3>if at all possible", nullptr,
                 "@*", "as a wish worth *"),
    choice_blank("from", "From",
                 "friday>Friday|saturday>Saturday|sunday>Sunday|monday>Monday|tuesday>Tuesday|"
                 "wednesday>Wednesday|thursday>Thursday",
                 nullptr, ""),
    choice_blank("to", "To",
                 "sunday>Sunday|monday>Monday|tuesday>Tuesday|wednesday>Wednesday|thursday>Thursday|"
                 "friday>Friday|saturday>Saturday",
                 nullptr, ""),
    choice_blank("item", "Item", "", &Vocabulary::items),
    choice_blank("later", "Later item", "", &Vocabulary::items),
    choice_blank("column", "Column", "", &Vocabulary::columns),
    choice_blank("order", "Order", "dmy>day, month, year|mdy>month, day, year|ymd>year, month, day"),
    choice_blank("layout", "Shape",
                 "grid>a grid of people and days|list>a list with a person and a day in each row|"
                 "absences>a list of absences|choices>a list of each person's choices"),
    choice_blank("way", "Direction", "down>down the side|across>across the top"),
    choice_blank("meaning", "Meaning", "yes>yes|maybe>maybe|no>no", nullptr, "*", "a preference of *"),
    choice_blank("encoding", "Alphabet",
                 "utf-8>Unicode|windows-1252>Western European|windows-1250>Central European|"
                 "windows-1251>Cyrillic|windows-1253>Greek|windows-1254>Turkish|windows-1257>Baltic"),
});

constexpr unsigned in_rota = Form::for_rota;
constexpr unsigned in_order = Form::for_order;
constexpr unsigned in_both = in_rota | in_order;
constexpr unsigned once = Form::once;
constexpr unsigned always = Form::basic | once;
constexpr unsigned rota_rule = in_rota | Form::eased;
constexpr unsigned order_rule = in_order | Form::eased;

constexpr auto form_table = std::to_array<Form>({
    {"distance", rota_rule | always, "", "Distance", "--distance {distance}",
     "Distance: a person's duties are at least {distance} days apart.",
     "With 3, a duty on Monday allows the next on Thursday. With 1, days in a row are allowed."},
    {"fairness", in_rota | always, "", "Fairness", "{fairness}", "Fairness: {fairness}"},

    {"rest-after", rota_rule, "Rest", "A longer rest after some duties", "--rest {tag}={days}",
     "After {tag}, the next duty is at least {days} days later."},
    {"rest-between", rota_rule, "Rest", "Rest between two kinds of duty", "--rest {tag}:{next}={days}",
     "After {tag}, {next} are at least {days} days later."},
    {"rest-hours", rota_rule | Form::dated, "Rest", "Hours of rest", "--rest {hours}h",
     "There are at least {hours} hours between two shifts.", "The shifts need times, such as 22:00-06:00."},
    {"prefer-distance", in_rota, "Rest", "A longer rest if possible", "--prefer-distance {days}",
     "If possible, a person's duties are {days} days apart."},
    {"per-window", in_rota | once, "Rest", "Several duties close together", "--per-window {count}",
     "Allow up to {count} duties within the distance."},
    {"cyclic", rota_rule | once, "Rest", "A rota that repeats", "--cyclic",
     "The rota repeats: its first day follows its last."},

    {"at-most", rota_rule, "Workload", "A maximum", "--quota {who}{counted}=..{most}{span}{wish}",
     "{who} has at most {most} {counted} {span}, {wish}."},
    {"at-least", rota_rule, "Workload", "A minimum", "--quota {who}{counted}={least}..{span}{wish}",
     "{who} has at least {least} {counted} {span}, {wish}."},
    {"between", rota_rule, "", "A range", "--quota {who}{counted}={least}..{most}{span}{wish}",
     "{who} has {least} to {most} {counted} {span}, {wish}."},
    {"exactly", rota_rule, "", "A number", "--quota {who}{counted}={count}{span}{wish}",
     "{who} has exactly {count} {counted} {span}, {wish}."},
    {"max-load", rota_rule | once, "", "A maximum", "--max-load {most}", "Nobody has over {most} duties."},
    {"min-load", rota_rule | once, "", "A minimum", "--min-load {least}", "Nobody has under {least} duties."},
    {"share", in_rota, "Workload", "Part time", "--share {person}={percent}%",
     "{person} works {percent}% of a full share."},
    {"points", in_rota, "Workload", "Heavier duties", "--points {any}={count}",
     "Count {any} as {count} points each.", "Points are what is shared evenly. Other duties count as 1."},
    {"balance-tag", in_rota, "Workload", "Share some duties evenly too", "--balance-tag {tag}",
     "Share {tag} evenly too."},
    {"tag", in_rota, "Workload", "Holidays and other special days", "--tag {word}={dates}",
     "These days are called {word}: {dates}", "You can then make them heavier, or share them evenly."},

    {"demand", rota_rule | once, "Staffing", "Several people at a time", "--demand {count}",
     "Each duty needs {count} people."},
    {"roles", in_rota | once, "Staffing", "Roles", "--roles {roles}", "Each day has these roles: {roles}",
     "If some people have a role as their label, only they take it."},
    {"block", rota_rule | Form::dated, "Staffing", "Days that go together each week", "--block {from}..{to}",
     "Each week, one person takes {from} to {to}."},
    {"block-days", rota_rule, "Staffing", "Days that go together once", "--block {dates}",
     "One person takes all of {dates}"},
    {"need", rota_rule, "Staffing", "A skill at each duty", "--need {each}{label}={least}..{wish}",
     "Each {each} has at least {least} with the label {label}, {wish}.",
     "Labels come from a column such as Skills, in your sheet or in a list of people."},
    {"need-at-most", rota_rule, "Staffing", "Not too many of a kind", "--need {each}{label}=..{most}{wish}",
     "Each {each} has at most {most} with the label {label}, {wish}."},

    {"also", in_rota, "People", "Someone who is not in the sheet", "--also {name}", "{name} takes part too.",
     "They are free every day, until you click their days off."},
    {"apart", rota_rule, "People", "Keep people apart", "--apart {people}{wish}",
     "{people} never serve on the same day, {wish}."},
    {"together", rota_rule, "People", "Keep people together", "--together {people}{wish}",
     "{people} always serve on the same day, {wish}."},
    {"pin", rota_rule, "People", "Fix a duty", "--pin {duty}={person}", "{person} takes {duty}."},
    {"available", in_rota, "", "Free after all", "--available {person}={duty}",
     "{person} can take {duty} after all."},
    {"away", in_rota, "", "Days off", "--away {person}={duty}", "{person} cannot take {duty}."},
    {"people", in_rota, "People", "A list of people", "--people {file}",
     "Take shares, limits and labels from {file}",
     "One person a row, under headings such as Name, FTE, Max and Skills."},
    {"minimize", in_rota | once, "People", "Ranks or costs in the cells", "--minimize",
     "In the sheet, a lower number is better."},

    {"carry", in_rota, "Earlier rotas", "Carry totals and rests over", "--carry {file}",
     "Carry totals and rests over from {file}", "Whoever did more then does less now."},
    {"history", in_rota | once, "Earlier rotas", "Carry only rests over", "--history {file}",
     "Keep the rests after the duties in {file}"},

    {"places-apart", in_order | always, "", "Distance", "--distance {distance}",
     "Distance: repeats are at least {distance} places apart.",
     "With 4, three other items lie between two that share a person."},
    {"time-apart", in_order | always, "", "Distance", "--distance {minutes}min",
     "Distance: at least {minutes} minutes lie between repeats.",
     "From the end of one item to the start of the next that shares a person."},
    {"ties", in_order | always, "", "Spacing", "{ties}", "Spacing: {ties}"},

    {"opener", order_rule | once, "Places", "The opener", "--first {item}", "{item} comes first."},
    {"finale", order_rule | once, "Places", "The finale", "--last {item}", "{item} comes last."},
    {"place", order_rule, "Places", "A fixed place", "--place {item}={place}", "{item} is number {place}."},
    {"places", order_rule, "Places", "A range of places", "--place {item}={place}..{latest}",
     "{item} is among numbers {place} to {latest}."},
    {"before", order_rule, "Places", "One before another", "--before {item}\n{later}",
     "{item} comes somewhere before {later}."},
    {"group", order_rule, "Places", "Items that stay together", "--group {column}",
     "Items with the same {column} follow each other."},
    {"break", in_order, "Rest", "An interval", "--break {place}",
     "There is an interval after number {place}.",
     "Nothing clashes across it. If your sheet has a row for it, give that row a fixed place too."},
    {"duration", in_order | once, "Rest", "Lengths, and rest in minutes", "--duration {column}",
     "Each item's length is in the column {column}."},
    {"limit", in_order, "Rest", "Not too many in a row", "--limit {column}={most}/{run}",
     "At most {most} of any {run} items in a row have the same {column}."},
    {"loop", in_order | once, "Rest", "An order that repeats", "--cyclic",
     "The first item follows the last."},

    {"dates", in_rota | once, "Days", "The period", "--dates {first}..{last}",
     "The rota runs from {first} to {last}."},
    {"date-order", in_rota | once, "Days", "How dates are written", "--date-order {order}",
     "Dates are written as {order}."},
    {"slots", in_rota | once, "Days", "Which way the days run", "--slots {way}", "The days run {way}."},
    {"shifts", in_rota | once, "Cells", "Shifts in the cells", "--shifts {text}",
     "The cells list these shifts: {text}", "Put commas between them."},
    {"empty", in_rota | once, "Cells", "Empty cells", "--word empty={meaning}",
     "An empty cell means {meaning}."},
    {"other-words", in_rota | once, "", "Other text", "--word other={meaning}",
     "Any other text in a cell means {meaning}."},
    {"word", in_rota, "Cells", "What a word means", "--word {cell}={meaning}",
     "In a cell, {cell} means {meaning}."},
    {"separate", in_order, "Cells", "What to keep apart", "--separate {column}",
     "Keep apart the repeats in {column}."},
    {"split", in_order, "Cells", "Several names in a cell", "--split {text}", "Names are parted by {text}",
     "Such as a comma, a slash, the word and, newline, or none."},
    {"layout", in_rota | once, "The file", "The sheet's shape", "--layout {layout}",
     "The sheet is {layout}."},
    {"sheet", in_both | once, "The file", "Another sheet of the workbook", "--sheet {text}",
     "Use the sheet {text}", "Give its name or its number."},
    {"encoding", in_both | once, "The file", "Garbled letters", "--encoding {encoding}",
     "The text is {encoding}."},
    {"column", in_both, "", "A column's role", "--column {line}={text}", "Read column {line} as {text}"},
    {"row", in_both, "", "A row's role", "--row {line}={text}", "Read row {line} as {text}"},

    {"other", rota_rule | in_order, "", "Another rule", "--{text}", "Another rule: {text}"},
});

}  // namespace

std::span<const Form> all_forms() { return form_table; }

const Form& find_form(std::string_view id) {
  const auto found = std::ranges::find(form_table, id, &Form::id);
  if (found == form_table.end()) throw Error("there is no sentence " + quote(id));
  return *found;
}

const Blank& find_blank(std::string_view id) {
  const auto found = std::ranges::find(blank_table, id, &Blank::id);
  if (found == blank_table.end()) throw Error("there is no blank " + quote(id));
  return *found;
}

}  // namespace distmatch::web
