#include "formats/program.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "backend/formulation.hpp"
#include "base/text.hpp"
#include "formats/number.hpp"
#include "model/staffing.hpp"

namespace distmatch::io {
namespace {

// More than the objectives of any two assignments differ, for gains as they stand.
double dominating_weight(const Instance& instance, const LinearProgram& program) {
  double spread = 0;
  auto gain = program.gain.begin();
  for (int slot = 0; slot < instance.slot_count(); ++slot) {
    const auto count = std::ssize(instance.edges_of(slot));
    if (count == 0) continue;
    auto [least, most] = std::ranges::minmax(std::span(gain, gain + count));
    const Slot& asked = instance.data().slots[slot];
    if (!has_fixed_staff(instance.data(), asked))
      std::tie(least, most) = std::pair(std::min(least, 0.0), std::max(most, 0.0));
    spread += (most - least) * std::min<double>(most_at(asked), static_cast<double>(count));
    gain += count;
  }
  for (int column = instance.edge_count(); column < program.columns(); ++column) {
    spread += std::abs(program.gain[column]) * program.column_upper[column];
  }
  return std::ceil(spread) + 1;
}

std::string level_remark(const InstanceData& data, Level level, const std::string& weight) {
  if (level == Level::changes)
    return fmt::format("Each previous pair that is kept {} {}.", data.minimize ? "saves" : "adds", weight);
  if (level == Level::shortage) return fmt::format("Each unit of shortage costs {}.", weight);
  const auto is_plain_slot = [&](const Slot& one) { return one.points == 1 && has_fixed_staff(data, one); };
  const auto is_plain_resource = [](const Resource& one) { return one.share == 1 && one.carried == 0; };
  const bool plain = data.balance_tags.empty() && std::ranges::all_of(data.slots, is_plain_slot) &&
                     std::ranges::all_of(data.resources, is_plain_resource);
  return fmt::format("The objective is the weight {} {} x {}.", data.minimize ? "plus" : "minus", weight,
                     plain ? "the sum of squared loads" : "a whole number that ranks as unevenness does");
}

// The programme with the objective in the instance's own sense, and at least one column.
struct Exported {
  Exported(const Instance& instance, std::string_view comment) : model(formulate(instance)) {
    const InstanceData& data = instance.data();
    LinearProgram& program = model.program;
    head = fmt::format("{} Written by distmatch. x_S_R is 1 if slot S takes resource R.\n", comment);
    Priority lowest_first = priority_of(data);
    std::ranges::reverse(lowest_first);
    for (const Level level : lowest_first) {
      if (level == Level::unevenness ? !data.balance : model.level(level).empty()) continue;
      const double weight = dominating_weight(instance, program);
      for (const auto [column, gain] : model.level(level))
        program.gain[column] += weight * static_cast<double>(gain);
      head += fmt::format("{} {}\n", comment, level_remark(data, level, number_text(weight)));
    }
    for (double& gain : program.gain) gain = data.minimize ? -gain : gain;
    if (program.columns() == 0) {
      program.add_column(0, 0, 0, true);
      model.column_labels.push_back({"none", 0});
    }
    for (std::size_t i = 0; i < data.slots.size(); ++i) {
      head += fmt::format("{} slot {}: {}\n", comment, i, quote(data.slots[i].name));
    }
    for (std::size_t i = 0; i < data.resources.size(); ++i) {
      head += fmt::format("{} resource {}: {}\n", comment, i, quote(data.resources[i].name));
    }
  }

  Formulation model;
  std::string head;
};

// Some readers limit a line's length, so a sum is wrapped.
void add_term(std::string& out, int place, double factor, const std::string& name) {
  constexpr int terms_a_line = 4;
  if (place > 0 && place % terms_a_line == 0) out += "\n  ";
  out += factor < 0 ? " - " : " + ";
  if (std::abs(factor) != 1) out.append(number_text(std::abs(factor))).append(" ");
  out += name;
}

void add_constraint(std::string& out, const Formulation& model, int row, std::string_view suffix,
                    std::string_view sense, double limit) {
  const LinearProgram& program = model.program;
  out.append(" ").append(model.row_name(row)).append(suffix).append(":");
  const int first = program.row_start[row];
  if (first == program.row_start[row + 1]) add_term(out, 0, 0, model.column_name(0));
  for (int entry = first; entry < program.row_start[row + 1]; ++entry) {
    add_term(out, entry - first, program.entry_value[entry], model.column_name(program.entry_column[entry]));
  }
  out.append(" ").append(sense).append(" ").append(number_text(limit)).append("\n");
}

void add_record(std::string& out, std::string_view kind, std::string_view first, std::string_view second,
                double value) {
  out += fmt::format(" {:<2} {:<8}  {:<8}  {}\n", kind, first, second, number_text(value));
}

void add_columns(std::string& out, const Formulation& model) {
  const LinearProgram& program = model.program;
  std::vector<int> start(program.columns() + 1, 0);
  for (const int column : program.entry_column) ++start[column + 1];
  std::partial_sum(start.begin(), start.end(), start.begin());
  std::vector<std::pair<int, double>> by_column(program.entry_column.size());
  std::vector<int> next = start;
  for (int row = 0; row < program.rows(); ++row) {
    for (int entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry) {
      by_column[next[program.entry_column[entry]]++] = {row, program.entry_value[entry]};
    }
  }
  int whole = 0;
  const auto mark = [&](int is_whole) {
    if (is_whole != whole)
      out += fmt::format("    MARKER    'MARKER'  '{}'\n", is_whole != 0 ? "INTORG" : "INTEND");
    whole = is_whole;
  };
  for (int column = 0; column < program.columns(); ++column) {
    mark(program.whole[column]);
    const std::string name = model.column_name(column);
    add_record(out, "", name, "weight", program.gain[column]);
    for (int i = start[column]; i < start[column + 1]; ++i) {
      add_record(out, "", name, model.row_name(by_column[i].first), by_column[i].second);
    }
  }
  mark(0);
}

}  // namespace

std::string write_lp(const Instance& instance) {
  auto [model, out] = Exported(instance, "\\");
  const LinearProgram& program = model.program;
  out += instance.data().minimize ? "Minimize\n weight:" : "Maximize\n weight:";
  for (int column = 0; column < program.columns(); ++column) {
    add_term(out, column, program.gain[column], model.column_name(column));
  }
  out += "\nSubject To\n";
  for (int row = 0; row < program.rows(); ++row) {
    const double lower = program.row_lower[row];
    const double upper = program.row_upper[row];
    if (lower == upper) {
      add_constraint(out, model, row, "", "=", lower);
      continue;
    }
    if (std::isfinite(lower)) add_constraint(out, model, row, "_min", ">=", lower);
    if (std::isfinite(upper)) add_constraint(out, model, row, "", "<=", upper);
  }
  out += "Bounds\n";
  for (int column = 0; column < program.columns(); ++column) {
    out += fmt::format(" {} <= {} <= {}\n", number_text(program.column_lower[column]),
                       model.column_name(column), number_text(program.column_upper[column]));
  }
  out += "General\n";
  for (int column = 0; column < program.columns(); ++column) {
    if (program.whole[column] != 0) out.append(" ").append(model.column_name(column)).append("\n");
  }
  return std::move(out.append("End\n"));
}

std::string write_mps(const Instance& instance) {
  auto [model, out] = Exported(instance, "*");
  const LinearProgram& program = model.program;
  out.append("NAME distmatch\n").append(instance.data().minimize ? "" : "OBJSENSE\n    MAX\n");
  out += "ROWS\n N  weight\n";
  std::string limits = "RHS\n";
  std::string ranges;
  for (int row = 0; row < program.rows(); ++row) {
    const double lower = program.row_lower[row];
    const double upper = program.row_upper[row];
    const std::string name = model.row_name(row);
    const char sense = std::isfinite(upper) ? 'L' : 'G';
    out += fmt::format(" {}  {}\n", lower == upper ? 'E' : sense, name);
    add_record(limits, "", "RHS", name, std::isfinite(upper) ? upper : lower);
    if (lower < upper && std::isfinite(upper - lower)) add_record(ranges, "", "RANGE", name, upper - lower);
  }
  out += "COLUMNS\n";
  add_columns(out, model);
  out.append(limits).append(ranges.empty() ? "" : "RANGES\n").append(ranges).append("BOUNDS\n");
  for (int column = 0; column < program.columns(); ++column) {
    const std::string name = model.column_name(column);
    if (program.column_lower[column] != 0) add_record(out, "LO", "BOUND", name, program.column_lower[column]);
    add_record(out, "UP", "BOUND", name, program.column_upper[column]);
  }
  return std::move(out.append("ENDATA\n"));
}

}  // namespace distmatch::io
