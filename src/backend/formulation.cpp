#include "backend/formulation.hpp"

#include <algorithm>
#include <span>
#include <string_view>

#include "distmatch/error.hpp"
#include "model/side_rows.hpp"
#include "rules/rule.hpp"

namespace distmatch {
namespace {

// Windows are written out while they cost at most so many entries an edge.
constexpr std::int64_t plain_entries_per_edge = 32;
constexpr std::int64_t most_entries = 2'000'000'000;

std::string spell_label(const Formulation::Label& label) {
  std::string name = label.kind + ("_" + std::to_string(label.first));
  return label.second < 0 ? name : name + "_" + std::to_string(label.second);
}

class Formulator {
 public:
  Formulator(const Constraints& given, Budget* budget) : given_(given), budget_(budget), side_(given) {}

  std::optional<Formulation> build() {
    try {
      add_slots();
      std::vector<std::vector<int>> members;
      for (int resource = 0; resource < given_.resource_count(); ++resource) {
        mine_ = by_resource_[resource];
        add_windows(resource);
        side_.open(resource);
        for (const int edge : mine_) {
          const int pattern = side_.pattern_of(given_.edges[edge].slot);
          members.resize(side_.rows.size());
          for (int i = side_.pattern_start[pattern]; i < side_.pattern_start[pattern + 1]; ++i) {
            members[side_.pattern_row[i]].push_back(edge);
            tick();
          }
        }
      }
      members.resize(side_.rows.size());
      for (std::size_t row = 0; row < members.size(); ++row) add_limit(side_.rows[row], members[row]);
    } catch (const Expired&) {
      return std::nullopt;
    }
    return std::move(model_);
  }

 private:
  struct Expired {};

  // The current resource's edges from `begin` up to `end`, counted on round a cycle.
  struct Window {
    int begin;
    int end;
    int room;
  };

  void tick(std::int64_t steps = 1) {
    if ((unpolled_ += steps) < 1 << 16) return;
    unpolled_ = 0;
    if (budget_ != nullptr && budget_->expired()) throw Expired();
    if (std::ssize(program_.entry_column) > most_entries) {
      throw Error("the linear programme of this instance would have over 2,000 million entries");
    }
  }

  int add_column(Formulation::Label label, double gain, double upper, bool whole) {
    tick();
    model_.column_labels.push_back(label);
    return program_.add_column(gain, 0, upper, whole);
  }

  void add_entry(int column, double value = 1) {
    tick();
    program_.add_entry(column, value);
  }

  void end_row(Formulation::Label label, double lower, double upper) {
    tick();
    model_.row_labels.push_back(label);
    program_.end_row(lower, upper);
  }

  void add_slots() {
    by_resource_.resize(given_.resource_count());
    for (int slot = 0; slot < given_.slot_count(); ++slot) {
      for (const auto [_, resource, weight] : given_.edges_of(slot)) {
        by_resource_[resource].push_back(program_.columns());
        add_entry(add_column({"x", slot, resource}, given_.minimize ? -weight : weight, 1, true));
      }
      const int least = given_.slots[slot].least;
      if (given_.edges_of(slot).empty() && least == 0) continue;
      end_row({"slot", slot}, least > 0 ? least : -LinearProgram::infinity, given_.slots[slot].demand);
    }
    for (const int edge : given_.pins) program_.column_lower[edge] = 1;
  }

  [[nodiscard]] int size() const { return static_cast<int>(mine_.size()); }

  [[nodiscard]] std::int64_t position(int index) const {
    return index < size() ? given_.position(given_.edges[mine_[index]].slot)
                          : position(index - size()) + given_.period;
  }

  // Those that open at a past duty hold it and the later ones, which leaves less room.
  void find_history_windows(int resource, std::vector<Window>& windows) const {
    const auto history = given_.timelines[resource].history;
    int end = 0;
    for (int past = static_cast<int>(history.size()); past > 0; --past) {
      const int before = end;
      const std::int64_t close = history[history.size() - past] + given_.distance(resource);
      while (end < size() && position(end) < close) ++end;
      if (end > before && end > given_.per_window - past) windows.push_back({0, end, given_.per_window - past});
    }
  }

  [[nodiscard]] std::vector<Window> find_windows(int resource) const {
    std::vector<Window> windows;
    find_history_windows(resource, windows);
    std::vector<int> ends(size());
    for (int begin = 0, end = 0; begin < size(); ++begin) {
      const int last = given_.period > 0 ? begin + size() : size();
      while (end < last && position(end) - position(begin) < given_.distance(resource)) ++end;
      ends[begin] = end;
      if (end - begin == size()) {  // one window holds them all
        if (size() > given_.per_window) windows.push_back({0, size(), given_.per_window});
        return windows;
      }
    }
    for (int begin = 0; begin < size(); ++begin) {
      const int previous_end = begin > 0 ? ends[begin - 1] : ends.back() - size();
      if (ends[begin] > previous_end && ends[begin] - begin > given_.per_window) {
        windows.push_back({begin, ends[begin], given_.per_window});
      }
    }
    return windows;
  }

  // Adds a column for the number used among the first 1, 2, ... edges; returns the first column.
  int add_totals(int resource) {
    const int first = program_.columns();
    for (int i = 0; i < size(); ++i) {
      add_entry(mine_[i]);
      if (i > 0) add_entry(first + i - 1);
      add_entry(add_column({"total", resource, i}, 0, i + 1, false), -1);
      end_row({"sum", resource, i}, 0, 0);
    }
    return first;
  }

  void add_windows(int resource) {
    const std::vector<Window> windows = find_windows(resource);
    tick(size() + 1);
    std::int64_t entries = 0;
    for (const Window& window : windows) entries += window.end - window.begin;
    const bool plain = entries <= plain_entries_per_edge * size();
    const int totals = plain ? 0 : add_totals(resource);
    int number = 0;
    for (const auto [begin, end, room] : windows) {
      if (plain) {
        for (int i = begin; i < end; ++i) add_entry(mine_[i % size()]);
      } else {
        if (begin > 0) add_entry(totals + begin - 1, -1);
        add_entry(totals + std::min(end, size()) - 1);
        if (end > size()) add_entry(totals + end - size() - 1);
      }
      end_row({"window", resource, number++}, -LinearProgram::infinity, room);
    }
  }

  void add_limit(const Limit& limit, const std::vector<int>& edges) {
    const bool capped = limit.most < std::ssize(edges);
    if (limit.least > 0 || capped) {
      for (const int edge : edges) add_entry(edge);
      end_row(limit.entry < 0 ? Formulation::Label{limit.rule->row, limit.resource}
                              : Formulation::Label{limit.rule->row, limit.entry, limit.resource},
              limit.least > 0 ? limit.least : -LinearProgram::infinity, capped ? limit.most : LinearProgram::infinity);
    }
    if (limit.curve.square == 0 || edges.empty()) return;
    mine_ = edges;
    const std::int64_t windows = (position(size() - 1) - position(0)) / given_.distance(limit.resource) + 1;
    const auto steps = std::min<std::int64_t>({size(), limit.most, std::min<std::int64_t>(windows, size()) * given_.per_window});
    for (const int edge : edges) add_entry(edge);
    for (int step = 0; step < steps; ++step) {
      const int column = add_column({"step", limit.resource, step}, 0, 1, true);
      model_.steps.push_back({column, limit.curve.at(step + 1) - limit.curve.at(step)});
      add_entry(column, -1);
    }
    end_row({"steps", limit.resource}, 0, 0);
  }

  const Constraints& given_;
  Budget* budget_;
  SideRows side_;
  std::int64_t unpolled_ = 0;
  Formulation model_;
  LinearProgram& program_ = model_.program;
  std::vector<std::vector<int>> by_resource_;
  std::span<const int> mine_;
};

}  // namespace

std::string Formulation::column_name(int column) const { return spell_label(column_labels[column]); }

std::string Formulation::row_name(int row) const { return spell_label(row_labels[row]); }

// Every other column has a negative entry in the first row that holds it, and takes up that row's excess.
std::vector<double> Formulation::values_of(const std::vector<int>& edges) const {
  std::vector<double> values(program.columns(), 0);
  for (const int edge : edges) values[edge] = 1;
  std::vector<bool> known;
  for (const Label& label : column_labels) known.push_back(std::string_view(label.kind) == "x");
  for (int row = 0; row < program.rows(); ++row) {
    double excess = -program.row_upper[row];
    for (int entry = program.row_start[row]; entry < program.row_start[row + 1]; ++entry) {
      const int column = program.entry_column[entry];
      if (!known[column]) values[column] = std::clamp(excess, 0.0, program.column_upper[column]);
      known[column] = true;
      excess += program.entry_value[entry] * values[column];
    }
  }
  return values;
}

Formulation formulate(const Instance& instance) { return *Formulator(rules::lower(instance), nullptr).build(); }

std::optional<Formulation> formulate(const Instance& instance, Budget& budget) {
  return Formulator(rules::lower(instance), &budget).build();
}

}  // namespace distmatch
