// The rules of a running order.
#include <algorithm>

#include "base/text.hpp"
#include "job/kinds/kinds.hpp"
#include "job/order_draft.hpp"
#include "reading/items/durations.hpp"

namespace distmatch::job {
namespace {

void note_limit(Reading& reading, const Rule& rule) {
  if (rule.count("most") >= rule.count("run"))
    throw Error("this is not COLUMN=P/Q, for at most P in any Q in a row, with P below Q");
  reading.items.ruled.push_back(rule.text("column"));
}

void add_limit(OrderDraft& draft, const Rule& rule) {
  const int most = rule.count("most").value();
  const int run = rule.count("run").value();
  bool may_bind = false;
  for (Separation::Group& holders : draft.items.holders(rule.text("column"), draft.remarks)) {
    if (std::ssize(holders.items) <= most) continue;
    draft.separation.limits.push_back({std::move(holders.value), std::move(holders.items), most, run});
    may_bind = true;
  }
  const Message idle = say("{} {} has no effect: ", rule_name("limit"),
                           quote(fmt::format("{}={}/{}", rule.text("column"), most, run)));
  if (!may_bind) draft.remarks.push_back(idle + "no value has more than " + counted(most, "item"));
  if (may_bind && run > draft.items.count())
    draft.remarks.push_back(idle + "there are only " + counted(draft.items.count(), "item"));
}

void add_groups(OrderDraft& draft, const Rule& rule) {
  std::vector<Separation::Group> groups = draft.items.holders(rule.text("column"), draft.remarks);
  std::erase_if(groups, [](const Separation::Group& group) { return group.items.size() < 2; });
  if (groups.empty()) {
    draft.remarks.push_back(
        say("{} {} has no effect: no value repeats", rule_name("group"), quote(rule.text("column"))));
  }
  draft.separation.groups.insert(draft.separation.groups.end(), groups.begin(), groups.end());
}

void set_durations(OrderDraft& draft, const Rule& rule) {
  draft.separation.durations =
      io::read_durations(draft.items, rule.text("column"), rule.number("unit"), draft.remarks);
}

// Items of one name take its rules in turn, so that two intervals can have two places.
void add_place(OrderDraft& draft, const Rule& rule) {
  const int earliest = rule.count("place").value();
  const int latest = rule.count("latest").value_or(earliest);
  if (earliest < 1 || earliest > latest || latest > draft.items.count())
    throw Fault(say("places go up from 1 to {}", draft.items.count()));
  const std::vector<int> named = draft.items.find(rule.text("item"));
  const std::size_t turn = std::min(draft.places_given[named[0]]++, named.size() - 1);
  draft.separation.places.push_back({named[turn], earliest - 1, latest - 1});
}

void add_precedence(OrderDraft& draft, const Rule& rule) {
  const std::vector<int> later = draft.items.find(rule.text("later"));
  for (const int early : draft.items.find(rule.text("item"))) {
    if (std::ranges::count(later, early) > 0)
      throw Error(quote(rule.text("item")) + " cannot come before itself");
    for (const int late : later) draft.separation.before.emplace_back(early, late);
  }
}

void add_break(OrderDraft& draft, const Rule& rule) {
  const int place = rule.count("place").value();
  if (place < 1 || place >= draft.items.count())
    throw Fault(
        say("this is no place from 1 to {}, after which a break could come", draft.items.count() - 1));
  if (draft.separation.cyclic)
    throw Fault(
        say("a cycle with a break is a line that begins after it; leave out {}", rule_name("cyclic")));
  draft.separation.breaks.push_back(place);
}

template <Separation::Ties Ties>
void set_ties(OrderDraft& draft, const Rule& rule) {
  if (draft.job.has("spread") && !rule.is("spread"))
    throw Fault(say("{} and {} contradict each other", rule_name(rule.kind->name), rule_name("spread")));
  draft.separation.ties = Ties;
}

}  // namespace

std::vector<Kind> order_kinds() {
  return {
      {.name = "first",
       .value = "ITEM",
       .help = "The item that opens, by its name or id",
       .stage = Kind::Stage::model,
       .traits = for_order,
       .forms = {{"opener", "{item}", "{item} comes first.", "Places", "The opener", "", eased}},
       .arrange =
           [](OrderDraft& draft, const Rule& rule) {
             draft.separation.first = draft.items.find(rule.text("item")).front();
           }},
      {.name = "last",
       .value = "ITEM",
       .help = "The item that closes",
       .stage = Kind::Stage::model,
       .traits = for_order,
       .forms = {{"finale", "{item}", "{item} comes last.", "Places", "The finale", "", eased}},
       .arrange =
           [](OrderDraft& draft, const Rule& rule) {
             draft.separation.last = draft.items.find(rule.text("item")).back();
           }},
      {.name = "place",
       .value = "ITEM=N|A..B",
       .help = "The item's place, or its range of places, from 1",
       .usage = "ITEM=N or ITEM=A..B",
       .traits = for_order | adds_up,
       .forms = {{"place", "{item}={place}", "{item} is number {place}.", "Places", "A fixed place", "",
                  eased},
                 {"places", "{item}={place}..{latest}", "{item} is among numbers {place} to {latest}.",
                  "Places", "A range of places", "", eased}},
       .arrange = add_place},
      {.name = "before",
       .value = "ITEM ITEM",
       .help = "The first comes somewhere before the second",
       .traits = for_order | adds_up,
       .forms = {{"before", "{item} {later}", "{item} comes somewhere before {later}.", "Places",
                  "One before another", "", eased}},
       .arrange = add_precedence},
      {.name = "group",
       .value = "COLUMN",
       .help = "Items that share a value stand next to each other",
       .traits = for_order | adds_up,
       .forms = {{"group", "{column}", "Items with the same {column} follow each other.", "Places",
                  "Items that stay together", "", eased}},
       .note = [](Reading& reading, const Rule& rule) { reading.items.ruled.push_back(rule.text("column")); },
       .arrange = add_groups},
      {.name = "break",
       .value = "N",
       .help = "An interval after place N: nothing clashes across it",
       .usage = "a place, after which a break could come",
       .traits = for_order | adds_up,
       .forms =
           {{"break", "{place}", "There is an interval after number {place}.", "Rest", "An interval",
             "Nothing clashes across it. If your sheet has a row for it, give that row a fixed place too."}},
       .arrange = add_break},
      {.name = "duration",
       .value = "COLUMN[=UNIT]",
       .help = "The items' lengths; --distance is then a time, such as 20min",
       .stage = Kind::Stage::model,
       .traits = for_order,
       .forms = {{"duration-in", "{column}={unit}",
                  "Each item's length is in the column {column}, in {unit}.", "",
                  "Lengths, and rest in minutes"},
                 {"duration", "{column}", "Each item's length is in the column {column}.", "Rest",
                  "Lengths, and rest in minutes"}},
       .note = [](Reading& reading, const Rule& rule) { reading.items.durations = rule.text("column"); },
       .arrange = set_durations},
      {.name = "limit",
       .value = "COLUMN=P/Q",
       .help = "At most P items with one value in any Q in a row",
       .usage = "COLUMN=P/Q, for at most P in any Q in a row",
       .traits = for_order | adds_up,
       .forms = {{"limit", "{column}={most}/{run}",
                  "At most {most} of any {run} items in a row have the same {column}.", "Rest",
                  "Not too many in a row"}},
       .note = note_limit,
       .arrange = add_limit},
      {.name = "spread",
       .help = "Among the best orders, space each value evenly (default)",
       .traits = for_order,
       .forms = {{"spread", "", "Repeats are spread evenly.", "", "Spread repeats evenly"}},
       .arrange = set_ties<Separation::Ties::spread>},
      {.name = "no-spread",
       .help = "Skip that",
       .traits = for_order,
       .forms = {{"no-spread", "", "The first good order is taken.", "", "Take the first good order"}},
       .arrange = set_ties<Separation::Ties::any>},
      {.name = "keep-order",
       .help = "Among the best orders, move the items as little as possible",
       .traits = for_order,
       .forms = {{"keep-order", "", "Items move as little as they can.", "",
                  "Stay close to the sheet's order"}},
       .arrange = set_ties<Separation::Ties::keep_order>},
  };
}

}  // namespace distmatch::job
