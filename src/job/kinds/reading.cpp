// The rules that say how a table is read. They fill in `TableOptions`, which the reader checks against the
// sheet.
#include "job/job.hpp"
#include "job/kinds/kinds.hpp"

namespace distmatch::job {
namespace {

// For a rule with a single blank.
template <std::string TableOptions::*Field>
void note_option(Reading& reading, const Rule& rule) {
  reading.table.*Field = std::get<std::string>(rule.values.begin()->second);
}

void note_dates(Reading& reading, const Rule& rule) {
  reading.table.dates = rule.has("text") ? rule.text("text") : rule.text("first") + ".." + rule.text("last");
}

void note_word(Reading& reading, const Rule& rule) {
  const std::string_view form = rule.form->id;
  const std::string word = form == "word" ? rule.text("cell") : form == "empty" ? "empty" : "other";
  reading.table.words.push_back(word + '=' + rule.text("meaning"));
}

template <Texts TableOptions::*Lines>
void note_role(Reading& reading, const Rule& rule) {
  (reading.table.*Lines).push_back(rule.text("line") + '=' + rule.text("text"));
}

}  // namespace

std::vector<Kind> reading_kinds() {
  constexpr auto reading = Kind::Stage::reading;
  return {
      {.name = "separate",
       .value = "COLUMN[,COLUMN]",
       .help = "Keep equal values of these columns apart; A+B pools two columns",
       .stage = reading,
       .traits = for_order | adds_up,
       .forms = {{"separate", "{column}", "Keep apart the repeats in {column}.", "Cells",
                  "What to keep apart"}},
       .note = [](Reading& read, const Rule& rule) { read.items.separate.push_back(rule.text("column")); }},
      {.name = "split",
       .value = "[COLUMN=]MARKS",
       .help = "What parts a cell's values besides ;, such as \", & and newline\"; or none",
       .stage = reading,
       .traits = for_order | adds_up,
       .forms = {{"split", "{text}", "Names are parted by {text}", "Cells", "Several names in a cell",
                  "Such as a comma, a slash, the word and, newline, or none."}},
       .note = [](Reading& read, const Rule& rule) { read.items.split.push_back(rule.text("text")); }},
      {.name = "dates",
       .value = "FIRST..LAST[,FIRST..LAST]",
       .help = "The days to fill; absences need it",
       .stage = reading,
       .traits = for_rota,
       .forms = {{"dates", "{first}..{last}", "The rota runs from {first} to {last}.", "Days", "The period"},
                 {"periods", "{text}", "The rota covers these periods: {text}", "Days", "Several periods",
                  "Such as 2027-01-11..2027-02-12, 2027-02-22..2027-03-26."}},
       .note = note_dates},
      {.name = "date-order",
       .value = "ORDER",
       .help = "dmy, mdy or ymd",
       .stage = reading,
       .traits = for_rota,
       .forms = {{"date-order", "{order}", "Dates are written as {order}.", "Days", "How dates are written"}},
       .note = note_option<&TableOptions::date_order>},
      {.name = "slots",
       .value = "down|across",
       .help = "Which way a grid's slots run",
       .stage = reading,
       .traits = for_rota,
       .forms = {{"slots", "{way}", "The days run {way}.", "Days", "Which way the days run"}},
       .note = note_option<&TableOptions::slots>},
      {.name = "word",
       .value = "WORD=WEIGHT",
       .help = "What a word in a cell means; WORD=no for no edge",
       .usage = "WORD=WEIGHT or WORD=no",
       .stage = reading,
       .forms = {{"empty", "empty={meaning}", "An empty cell means {meaning}.", "Cells", "Empty cells", "",
                  once},
                 {"other-words", "other={meaning}", "Any other text in a cell means {meaning}.", "",
                  "Other text", "", once},
                 {"word", "[{cell}]={meaning}", "In a cell, {cell} means {meaning}.", "Cells",
                  "What a word means"}},
       .note = note_word},
      {.name = "layout",
       .value = "SHAPE",
       .help = "grid, list, absences or choices",
       .stage = reading,
       .traits = for_rota,
       .forms = {{"layout", "{layout}", "The sheet is {layout}.", "The file", "The sheet's shape"}},
       .note = note_option<&TableOptions::layout>},
      {.name = "sheet",
       .value = "NAME",
       .help = "The sheet of a workbook, by name or number",
       .stage = reading,
       .traits = for_either,
       .forms = {{"sheet", "{text}", "Use the sheet {text}", "The file", "Another sheet of the workbook",
                  "Give its name or its number."}},
       .note = note_option<&TableOptions::sheet>},
      {.name = "encoding",
       .value = "NAME",
       .help = "The encoding of a CSV file",
       .stage = reading,
       .traits = for_either,
       .forms = {{"encoding", "{encoding}", "The text is {encoding}.", "The file", "Garbled letters"}},
       .note = note_option<&TableOptions::encoding>},
      {.name = "column",
       .value = "NAME|LETTER=ROLE",
       .help = "What a column holds, such as D=skip",
       .usage = "LINE=ROLE, such as D=skip",
       .stage = reading,
       .traits = for_either | adds_up,
       .forms = {{"column", "{line}={text}", "Read column {line} as {text}", "", "A column's role"}},
       .note = note_role<&TableOptions::columns>},
      {.name = "row",
       .value = "NAME|NUMBER=ROLE",
       .help = "What a row holds, such as 3=demand",
       .usage = "LINE=ROLE, such as 3=demand",
       .stage = reading,
       .traits = for_either | adds_up,
       .forms = {{"row", "{line}={text}", "Read row {line} as {text}", "", "A row's role"}},
       .note = note_role<&TableOptions::rows>},
  };
}

}  // namespace distmatch::job
