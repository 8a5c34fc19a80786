#include "backend/formulation.hpp"

#include <algorithm>
#include <numeric>
#include <span>
#include <string_view>
#include <unordered_map>

#include "distmatch/error.hpp"

namespace distmatch {
namespace {

// Windows are written out while they cost at most so many entries an edge.
constexpr std::int64_t plain_entries_per_edge = 32;
constexpr std::int64_t most_entries = 2'000'000'000;
constexpr const char* sum_kind = "sum";

std::string spell_label(const Formulation::Label& label) {
  std::string name = label.kind + ("_" + std::to_string(label.first));
  return label.second < 0 ? name : name + "_" + std::to_string(label.second);
}

class Formulator {
 public:
  Formulator(const Instance& instance, Budget* budget)
      : instance_(instance), data_(instance.data()), budget_(budget) {}

  std::optional<Formulation> build() {
    try {
      add_slots();
      index_resources();
      for (int resource = 0; resource < instance_.resource_count(); ++resource) {
        mine_ = std::span(by_resource_).subspan(first_[resource], first_[resource + 1] - first_[resource]);
        add_windows(resource);
        add_load(resource);
        add_quotas(resource);
      }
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

  // Limits how many of the edges are used, unless any number would do.
  void limit_count(Formulation::Label label, std::span<const int> edges, int least, std::optional<int> most) {
    const bool capped = most && *most < std::ssize(edges);
    if (least == 0 && !capped) return;
    for (const int edge : edges) add_entry(edge);
    end_row(label, least > 0 ? least : -LinearProgram::infinity, capped ? *most : LinearProgram::infinity);
  }

  void add_slots() {
    for (auto* array : {&program_.gain, &program_.column_lower, &program_.column_upper}) {
      array->reserve(data_.edges.size());
    }
    for (int slot = 0; slot < instance_.slot_count(); ++slot) {
      const auto edges = instance_.edges_of(slot);
      for (const Edge& edge : edges) {
        add_entry(
            add_column({"x", slot, edge.resource}, data_.minimize ? -edge.weight : edge.weight, 1, true));
      }
      const int demand = data_.slots[slot].demand;
      if (!edges.empty() || (data_.perfect && demand > 0)) {
        end_row({"slot", slot}, data_.perfect ? demand : -LinearProgram::infinity, demand);
      }
    }
    for (const Assignment pin : data_.pinned) {
      if (const auto edge = instance_.find_edge(pin.slot, pin.resource)) program_.column_lower[*edge] = 1;
    }
  }

  void index_resources() {
    first_.assign(data_.resources.size() + 1, 0);
    for (const Edge& edge : data_.edges) ++first_[edge.resource + 1];
    std::partial_sum(first_.begin(), first_.end(), first_.begin());
    by_resource_.resize(data_.edges.size());
    std::vector<int> next = first_;
    for (int edge = 0; edge < instance_.edge_count(); ++edge) {
      tick();
      by_resource_[next[data_.edges[edge].resource]++] = edge;
    }
    for (int quota = 0; quota < std::ssize(data_.quotas); ++quota) {
      quotas_of_[data_.quotas[quota].resource.value_or(-1)].push_back(quota);
    }
  }

  [[nodiscard]] int size() const { return static_cast<int>(mine_.size()); }

  [[nodiscard]] std::int64_t position(int index) const {
    return index < size() ? instance_.position(data_.edges[mine_[index]].slot)
                          : position(index - size()) + instance_.period();
  }

  // Those that open at a past duty hold it and the later ones, which leaves less room.
  void find_history_windows(int resource, std::vector<Window>& windows) const {
    const auto& history = data_.resources[resource].history;
    int end = 0;
    for (int past = std::min<int>(data_.per_window, std::ssize(history)); past > 0; --past) {
      const int before = end;
      const std::int64_t close = history[history.size() - past] + instance_.distance(resource);
      while (end < size() && position(end) < close) ++end;
      if (end > before && end > data_.per_window - past) windows.push_back({0, end, data_.per_window - past});
    }
  }

  [[nodiscard]] std::vector<Window> find_windows(int resource) const {
    std::vector<Window> windows;
    find_history_windows(resource, windows);
    std::vector<int> ends(size());
    for (int begin = 0, end = 0; begin < size(); ++begin) {
      const int last = data_.cyclic ? begin + size() : size();
      while (end < last && position(end) - position(begin) < instance_.distance(resource)) ++end;
      ends[begin] = end;
      if (end - begin == size()) {  // one window holds them all
        if (size() > data_.per_window) windows.push_back({0, size(), data_.per_window});
        return windows;
      }
    }
    for (int begin = 0; begin < size(); ++begin) {
      const int previous_end = begin > 0 ? ends[begin - 1] : ends.back() - size();
      if (ends[begin] > previous_end && ends[begin] - begin > data_.per_window) {
        windows.push_back({begin, ends[begin], data_.per_window});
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
      end_row({sum_kind, resource, i}, 0, 0);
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

  // A square is the sum of the first odd numbers, and a minimum takes the cheap steps first.
  void add_load(int resource) {
    const Resource& limits = data_.resources[resource];
    limit_count({"load", resource}, mine_, limits.min_load, limits.max_load);
    if (!data_.balance || mine_.empty()) return;
    const std::int64_t windows = (position(size() - 1) - position(0)) / instance_.distance(resource) + 1;
    const auto steps = std::min<std::int64_t>({size(), limits.max_load.value_or(size()),
                                               std::min<std::int64_t>(windows, size()) * data_.per_window});
    for (const int edge : mine_) add_entry(edge);
    for (int step = 0; step < steps; ++step) {
      const int column = add_column({"step", resource, step}, 0, 1, true);
      model_.load_steps.push_back({column, 2 * std::int64_t{step} + 1});
      add_entry(column, -1);
    }
    end_row({"steps", resource}, 0, 0);
  }

  void add_quotas(int resource) {
    if (data_.quotas.empty()) return;
    std::unordered_map<std::string_view, std::vector<int>> tagged;
    for (const int edge : mine_) {
      for (const std::string& tag : data_.slots[data_.edges[edge].slot].tags) {
        tick();
        auto& edges = tagged[tag];
        if (edges.empty() || edges.back() != edge) edges.push_back(edge);
      }
    }
    for (const int owner : {-1, resource}) {
      for (const int index : quotas_of_[owner]) {
        tick();
        const Quota& quota = data_.quotas[index];
        limit_count({"quota", index, resource}, tagged[quota.tag], quota.min, quota.max);
      }
    }
  }

  const Instance& instance_;
  const InstanceData& data_;
  Budget* budget_;
  std::int64_t unpolled_ = 0;
  Formulation model_;
  LinearProgram& program_ = model_.program;
  std::vector<int> first_;
  std::vector<int> by_resource_;
  std::unordered_map<int, std::vector<int>> quotas_of_;  // -1 has those for every resource
  std::span<const int> mine_;
};

}  // namespace

std::string Formulation::column_name(int column) const { return spell_label(column_labels[column]); }

std::string Formulation::row_name(int row) const { return spell_label(row_labels[row]); }

std::vector<double> Formulation::values_of(const Instance& instance, const std::vector<int>& edges) const {
  std::vector<double> values(program.columns(), 0);
  std::vector<int> load(instance.resource_count(), 0);
  for (const int edge : edges) {
    values[edge] = 1;
    ++load[instance.data().edges[edge].resource];
  }
  for (const LoadStep& step : load_steps) {
    const Label& label = column_labels[step.column];
    values[step.column] = label.second < load[label.first] ? 1 : 0;
  }
  for (int row = 0; row < program.rows(); ++row) {  // a total is the last entry of the row that defines it
    if (std::string_view(row_labels[row].kind) != sum_kind) continue;
    const int last = program.row_start[row + 1] - 1;
    for (int entry = program.row_start[row]; entry < last; ++entry) {
      values[program.entry_column[last]] += values[program.entry_column[entry]];
    }
  }
  return values;
}

Formulation formulate(const Instance& instance) { return *Formulator(instance, nullptr).build(); }

std::optional<Formulation> formulate(const Instance& instance, Budget& budget) {
  return Formulator(instance, &budget).build();
}

}  // namespace distmatch
