#include "cli/input.hpp"

#include <cstdio>

#include "base/text.hpp"
#include "formats/file.hpp"
#include "job/draft.hpp"
#include "job/pattern.hpp"

namespace distmatch::cli {
namespace {

constexpr std::string_view model_heading = "Model (these override the file)";

std::string_view heading_of(const job::Kind& kind) {
  if (!kind.is(job::for_rota)) return "Items (a table to put in order)";
  if (kind.stage == job::Kind::Stage::reading) return "Tables (needed only where a file is ambiguous)";
  return kind.stage == job::Kind::Stage::model ? model_heading : "Rules (@COST makes one a wish)";
}

}  // namespace

void tell(const Message& message) { std::fputs((printable(message.text()) + "\n").c_str(), stderr); }

Input::Input(Flags& flags, Takes takes) : takes_(takes) {
  flags.positional("FILE", job.table,
                   "The instance: JSON, CSV, TSV, XLSX, XLS, ODS or ICS; - for standard input");
  // This flag is parsed first, so that the command line overrules its file.
  flags.heading(std::string(model_heading));
  const auto add_file = [this](const std::string& path) {
    parse_value(path, rules_files_.emplace_back());
    job.add_rules_file(path);
  };
  flags.custom("--rules", "FILE", add_file, "Any of the model, rule and table flags, one a line");
  for (const job::Kind& kind : job::all_kinds()) {
    if (kind.is(job::for_rota) || takes == Takes::max_distance_and_items) declare(flags, kind);
  }
}

void Input::declare(Flags& flags, const job::Kind& kind) {
  const bool has_max = kind.name == "distance" && takes_ != Takes::nothing_more;
  const auto add = [this, &kind](const job::Texts& words) {
    job.rules.push_back(job::written_rule(kind, words));
  };
  flags.heading(std::string(heading_of(kind)));
  flags.words(rule_name(kind.name).text(), std::string(kind.value) + (has_max ? "|max" : ""), add,
              std::string(kind.help));
}

Instance Input::load(bool quiet, std::optional<job::Input> content) {
  const TableOptions options = job.reading().table;
  if (job.seeks_distance() && takes_ == Takes::nothing_more)
    throw Error("--distance: this command needs a number, not max");
  const std::string name = io::input_name(job.table);
  InstanceFile file = job::instance_of(content ? std::move(*content) : job.sources.input(job.table, options),
                                       job.table, options);
  is_table = file.understood.has_value();
  if (is_table && !job.has("distance"))
    throw Error(name + ": a table needs --distance; with 3, Monday allows Thursday");
  if (is_table && !quiet) tell(name + ": " + *file.understood);
  job::Draft draft(job, options, std::move(file), is_table);
  draft.override_fields();
  draft.add_rules();
  Instance instance = naming(name, [&] { return Instance(std::move(draft.data)); });
  warnings = draft.warnings;
  if (quiet) return instance;
  for (const Message& remark : draft.remarks) tell(remark);
  for (const Message& warning : draft.warnings) tell(warning);
  return instance;
}

TableOptions Input::rota_options() const {
  const job::Rule* order = job.find("date-order");
  return {.date_order = order != nullptr ? order->text("order") : ""};
}

std::vector<std::string> Input::files() const {
  std::vector<std::string> all{job.table};
  all.insert(all.end(), rules_files_.begin(), rules_files_.end());
  for (const job::Rule& rule : job.rules) {
    if (rule.kind->names_file()) all.push_back(job::as_written(rule));
  }
  return all;
}

}  // namespace distmatch::cli
