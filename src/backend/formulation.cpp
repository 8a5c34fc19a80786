#include "backend/formulation.hpp"

#include <algorithm>
#include <numeric>
#include <set>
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
  if (label.second >= 0) name += "_" + std::to_string(label.second);
  return label.repeat < 0 ? name : name + "_n" + std::to_string(label.repeat);
}

class Formulator {
 public:
  Formulator(const Constraints& given, Budget* budget) : given_(given), budget_(budget), side_(given) {}

  std::optional<Formulation> build() {
    try {
      add_slots();
      std::vector<Terms> members;
      const auto enter = [&](int column, int pattern) {
        members.resize(side_.rows.size());
        for (int i = side_.pattern_start[pattern]; i < side_.pattern_start[pattern + 1]; ++i) {
          members[side_.pattern_row[i].index].push_back({column, side_.pattern_row[i].times});
          tick();
        }
      };
      for (int resource = 0; resource < given_.resource_count(); ++resource) {
        mine_ = by_resource_[resource];
        add_windows(resource);
        side_.open(resource);
        for (const int edge : mine_) enter(edge, side_.pattern_of(given_.edges[edge].slot));
      }
      for (int extra = 0; extra < given_.extras; ++extra) {
        enter(add_column({"extra", extra}, 0, 1, true), side_.pattern_of_extra(extra));
      }
      members.resize(side_.rows.size());
      for (int row = 0; row < std::ssize(members); ++row) add_limit(row, members[row]);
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
    auto tie = given_.ties.begin();
    for (int slot = 0; slot < given_.slot_count(); ++slot) {
      const Constraints::SlotRow& row = given_.slots[slot];
      for (const auto [_, resource, weight] : given_.edges_of(slot)) {
        const int edge = add_column({"x", slot, resource}, given_.minimize ? -weight : weight, 1, true);
        add_entry(edge);
        if (!row.follows) {
          by_resource_[resource].push_back(edge);
          continue;
        }
        if (tie != given_.ties.end() && tie->edge == edge) add_entry((tie++)->leader, -1);
        end_row({"tie", slot, resource}, 0, 0);
      }
      if (row.follows || (given_.edges_of(slot).empty() && row.least == 0)) continue;
      end_row({"slot", slot}, row.least > 0 ? std::min(row.least, row.demand) : -LinearProgram::infinity,
              row.demand);
      if (row.least > row.demand) end_row({"uneven_block", slot}, 1, 1);
    }
    for (const int edge : given_.pins) program_.column_lower[edge] = 1;
    for (const int edge : given_.kept) model_.level(Level::changes).push_back({edge, 1});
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
      if (end > before && end > given_.per_window - past)
        windows.push_back({0, end, given_.per_window - past});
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

  void add_limit(int index, const Terms& terms) {
    const SideRows::Row& row = side_.rows[index];
    if (row.limit == nullptr) return;
    const Limit& limit = *row.limit;
    double low = 0;
    double high = 0;
    for (const Term term : terms) (term.times > 0 ? high : low) += term.times;
    const auto add_terms = [&](int sign) {
      for (const auto [column, times] : terms) add_entry(column, sign * times);
    };
    Formulation::Label label = {limit.rule->row, limit.entry < 0 ? row.resource : limit.entry,
                                limit.entry < 0 ? -1 : row.resource};
    if (!labels_.insert({label.kind, label.first, label.second}).second) label.repeat = index;
    if (!limit.cost && (row.least > low || row.most < high)) {
      add_terms(1);
      end_row(label, row.least > low ? row.least : -LinearProgram::infinity,
              row.most < high ? row.most : LinearProgram::infinity);
    }
    for (const auto& [kind, sign, end, worst] :
         {std::tuple("over", 1, row.most, high), std::tuple("under", -1, row.least, low)}) {
      if (!limit.cost || sign * (worst - end) <= 0) continue;
      const double cost = *limit.cost;
      add_terms(sign);
      const int miss =
          add_column({kind, index}, -cost * static_cast<double>(limit.copies), sign * (worst - end), true);
      model_.misses.push_back({miss, cost, limit.copies});
      if (limit.is_shortage) model_.level(Level::shortage).push_back({miss, -limit.copies});
      add_entry(miss, -1);
      end_row({sign > 0 ? "wish_max" : "wish_min", index}, -LinearProgram::infinity, sign * end);
    }
    if (row.curve.square == 0 || terms.empty()) return;
    int unit = 0;
    int largest = 0;
    mine_ = by_resource_[row.resource];
    for (const Term term : terms)
      std::tie(unit, largest) = std::pair(std::gcd(unit, term.times), std::max(largest, term.times));
    const std::int64_t windows = (position(size() - 1) - position(0)) / given_.distance(row.resource) + 1;
    const double uses = static_cast<double>(std::min<std::int64_t>(windows, size())) * given_.per_window;
    const auto steps =
        static_cast<std::int64_t>(std::min<double>({high, uses * largest, 1.0 * row.most})) / unit;
    add_terms(1);
    for (auto step = steps - 1; step >= 0; --step) {
      const int column = add_column({"step", index, static_cast<int>(step)}, 0, 1, true);
      model_.level(Level::unevenness)
          .push_back({column, row.curve.at(step * unit) - row.curve.at((step + 1) * unit)});
      add_entry(column, -unit);
    }
    end_row({"steps", index}, 0, 0);
  }

  const Constraints& given_;
  Budget* budget_;
  SideRows side_;
  std::set<std::tuple<std::string_view, int, int>> labels_;
  std::int64_t unpolled_ = 0;
  Formulation model_;
  LinearProgram& program_ = model_.program;
  std::vector<std::vector<int>> by_resource_;
  std::span<const int> mine_;
};

}  // namespace

std::string Formulation::column_name(int column) const { return spell_label(column_labels[column]); }

std::string Formulation::row_name(int row) const { return spell_label(row_labels[row]); }

// The other columns have negative entries at the ends of the rows that define them, and take up the excess.
std::vector<double> Formulation::values_of(const std::vector<int>& edges) const {
  std::vector<double> values(program.columns(), 0);
  for (const int edge : edges) values[edge] = 1;
  for (int row = 0; row < program.rows(); ++row) {
    const int first = program.row_start[row];
    double excess = -program.row_upper[row];
    for (int i = first; i < program.row_start[row + 1]; ++i)
      excess += program.entry_value[i] * values[program.entry_column[i]];
    for (int i = program.row_start[row + 1] - 1; i >= first && excess > 0 && program.entry_value[i] < 0;
         --i) {
      const int column = program.entry_column[i];
      const double rise =
          std::min(excess / -program.entry_value[i], program.column_upper[column] - values[column]);
      values[column] += rise;
      excess += program.entry_value[i] * rise;
    }
  }
  return values;
}

Formulation formulate(const Instance& instance) {
  return *Formulator(rules::lower(instance), nullptr).build();
}

std::optional<Formulation> formulate(const Instance& instance, Budget& budget) {
  return Formulator(rules::lower(instance), &budget).build();
}

}  // namespace distmatch
