// What each fuzzer does with its bytes. A reader may refuse them with one printable line. Anything else
// that it throws is a fault, and so is a broken promise, which is thrown as std::logic_error.
#pragma once

#include <algorithm>
#include <map>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

#include "base/text.hpp"
#include "distmatch/error.hpp"
#include "formats/json/json.hpp"
#include "io/flag_support.hpp"
#include "io/workbook_support.hpp"
#include "job/draft.hpp"
#include "job/names/rota.hpp"
#include "job/order_draft.hpp"
#include "job/pattern.hpp"
#include "job/project/project.hpp"
#include "model/shift_times.hpp"
#include "reading/cells/day_list.hpp"
#include "reading/dates/settle.hpp"
#include "reading/inspect/inspect.hpp"
#include "reading/read_table.hpp"
#include "report/writers.hpp"

namespace distmatch::fuzz {

inline void require_one_line(const std::string& text) {
  if (text.empty() || printable(text) != text)
    throw std::logic_error("not a printable line: " + printable(text));
}

template <class Action>
void may_refuse(Action action) {
  try {
    action();
  } catch (const Error& error) {
    require_one_line(error.what());
  }
}

template <class Action>
auto must_accept(Action action) {
  try {
    return action();
  } catch (const Error& error) {
    throw std::logic_error(error.what());
  }
}

inline io::Source source(std::string_view text) { return io::Source(io::Source::Bytes{std::string(text)}); }

inline InstanceData small_rota() {
  return {.slots = {{"2027-01-11 early", 1, 0}, {"2027-01-11 late", 1, 0}, {"2027-01-12", 1, 1}},
          .resources = {{"Ann"}, {"Bob"}},
          .edges = {{0, 0}, {1, 1}, {2, 0}}};
}

// Rules that are accepted must leave a valid instance, and remarks that are one line each.
inline void apply_to_small_rota(job::Job& job) {
  job::Draft draft(job, job.reading().table, {small_rota(), std::nullopt, {{"senior"}}}, true);
  draft.override_fields();
  draft.add_rules();
  for (const Message& remark : draft.remarks) require_one_line(remark.text());
  must_accept([&] { return Instance(std::move(draft.data)); });
}

inline void as_earlier_rota(std::string_view bytes) {
  may_refuse([&] {
    job::Job job{.sources = {{{"rota", std::string(bytes)}}, false},
                 .rules = {job::make_rule("carry", {{"file", "rota"}})}};
    apply_to_small_rota(job);
  });
}

// An instance that is accepted must survive being written and read again.
inline void json(std::string_view bytes) {
  may_refuse([&] {
    io::Source first = source(bytes);
    const std::string written = json::write_instance(Instance(json::read_instance(first)));
    io::Source second = source(written);
    if (must_accept([&] { return json::write_instance(Instance(json::read_instance(second))); }) != written) {
      throw std::logic_error("the instance changed when read again");
    }
  });
  may_refuse([&] {
    io::Source result = source(bytes);
    json::read_result(result, Instance(small_rota()));
  });
  as_earlier_rota(bytes);
}

// A table that is accepted must give a valid instance, so that every complaint can name a cell. A doubt
// gets one of its answers, which `choice` picks, so that the flags are fuzzed too.
inline void read_with_answers(const table::Sheet& cells, TableOptions options, std::size_t choice) {
  constexpr int most_questions = 3;
  for (int question = 0; question < most_questions; ++question) {
    try {
      InstanceFile file = table::to_instance(cells, options);
      require_one_line(*file.understood);
      must_accept([&] { return Instance(std::move(file.data)); });
      return;
    } catch (const table::DoubtError& error) {
      require_one_line(error.what());
      options =
          table::with_settings(options, error.doubt.answers.at(choice % error.doubt.answers.size()).settings);
    } catch (const Error& error) {
      return require_one_line(error.what());
    }
  }
}

inline void csv(std::string_view bytes) {
  may_refuse([&] {
    const table::Sheet cells = table::read(bytes);
    for (const char* dates : {"", "2027-01-11..2027-01-17"})
      read_with_answers(cells, {.dates = dates}, bytes.size());
    const table::Inspection inspection = table::inspect(cells, {}, {}, "");
    if (!is_utf8(table::as_text(inspection) + table::as_json(inspection)))
      throw std::logic_error("not UTF-8");
    table::to_assignments(table::rota_lines(cells), small_rota());
  });
  as_earlier_rota(bytes);
}

// Checksums would stop nearly every change to an archive, so other bytes are taken as the XML of the
// sheet, strings, styles and workbook, parted by form feeds.
inline void xlsx(std::string_view bytes) {
  if (bytes.starts_with("PK")) {
    csv(bytes);
    return;
  }
  table::WorkbookXml xml;
  for (std::string* part : {&xml.sheet, &xml.strings, &xml.styles, &xml.book}) {
    if (bytes.empty()) break;
    *part = bytes.substr(0, bytes.find('\f'));
    bytes.remove_prefix(std::min(bytes.size(), part->size() + 1));
  }
  csv(table::zip_of(xml.parts()));
}

// Whatever cells a workbook gives must be in order, and must all come back from our own XLSX.
inline void workbook(std::string_view bytes) {
  may_refuse([&] {
    const table::Sheet cells = table::read(bytes);
    std::vector<std::vector<table::Cell>> rows;
    std::pair last(-1, -1);
    for (const table::Row& row : cells.rows) {
      for (const table::Cell& cell : rows.emplace_back(row.cells)) {
        const std::pair place(cell.row, cell.column);
        if (place <= std::exchange(last, place) || cell.text.empty() || !is_utf8(table::as_shown(cell))) {
          throw std::logic_error("cell " + table::address(cell) + " is out of order, empty or not UTF-8");
        }
      }
    }
    constexpr std::size_t most_rows_written = 20;  // for speed
    rows.resize(std::min(rows.size(), most_rows_written));
    const std::string written = rota::write_xlsx(rows, {"summary"}, {});
    const table::Sheet again =
        must_accept([&] { return table::read(written, {.sheet = "1", .encoding = "UTF-8"}); });
    if (!std::ranges::equal(rows, again.rows, {}, std::ranges::size,
                            [](auto& row) { return row.cells.size(); })) {
      throw std::logic_error("cells were lost in writing them");
    }
  });
}

// Bytes that are no archive are taken as its content.xml, for the same reason as in `xlsx`.
inline void ods(std::string_view bytes) {
  workbook(bytes.starts_with("PK") ? std::string(bytes)
                                   : table::zip_of({{"content.xml", std::string(bytes)}}));
}

// The text as a label, a list of days and a period.
inline void dates(std::string_view bytes) {
  may_refuse([&] { table::date_hints({.dates = std::string(bytes)}); });
  const std::string text = table::tidy(bytes);
  table::parse_day_list({.text = text, .original = bytes}, Date{2027, 1, 1});
  const ShiftTimes times = shift_times(text);
  if (times.end && (times.end <= times.start || *times.end > *times.start + seconds_a_day)) {
    throw std::logic_error("a shift lasts no time, or more than a day");
  }
  const auto found = table::find_date(text, true);
  if (!found) return;
  may_refuse([&] {
    std::vector<Message> remarks;
    const Day day = table::settle({{found->date, {}, text}}, {}, remarks).at(0);
    if (parse_iso(iso(day)) != day) throw std::logic_error("the day has no ISO name");
  });
}

// The text as the value of each kind of rule by itself, and as a rules file for a rota and for a running
// order.
inline void rules(std::string_view bytes) {
  for (const job::Kind& kind : job::all_kinds()) {
    if (kind.stage != job::Kind::Stage::rule) continue;  // the others may well contradict the small rota
    may_refuse([&] {
      job::Job job{.sources = {.reads_files = false},
                   .rules = {job::written_rule(kind, {std::string(bytes)})}};
      apply_to_small_rota(job);
    });
  }
  const std::string show = "Dance,Dancers,Length\nWaltz,Ann,3:00\nTango #2,Ann; Bob,2:00\nJive,Bob,1:30\n";
  for (const job::Trait type : {job::for_rota, job::for_order}) {
    may_refuse([&] {
      job::Job job{type, {{{"rules", std::string(bytes)}}, false}};
      job.add_rules_file("rules");
      if (type == job::for_order) {
        const table::Sheet sheet = table::read(show);
        separate(job::OrderDraft(job, sheet).separation, {.work_limit = 1});
        return;
      }
      job::Draft draft(job, job.reading().table, {small_rota(), std::nullopt, {{"senior"}}}, true);
      draft.override_fields();
      draft.add_rules();
      const Instance instance(std::move(draft.data));
    });
  }
}

// A project that is accepted must survive being written and read again, and its rules must not crash.
inline void project(std::string_view bytes) {
  may_refuse([&] {
    io::Source first = source(bytes);
    job::Project opened = job::read_project(first);
    may_refuse([&] { const Instance instance(job::instance_of(opened).data); });
    const std::string written = job::project_json(opened).text;
    io::Source second = source(written);
    if (must_accept([&] { return job::project_json(job::read_project(second)).text; }) != written)
      throw std::logic_error("the project changed when read again");
  });
}

// The two for workbooks differ in the inputs that they start from.
inline const std::map<std::string, void (*)(std::string_view)> targets = {
    {"json", json}, {"csv", csv},     {"xlsx", xlsx},   {"xls", workbook},   {"zip", workbook},
    {"ods", ods},   {"dates", dates}, {"rules", rules}, {"project", project}};

}  // namespace distmatch::fuzz
