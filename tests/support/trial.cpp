#include "support/trial.hpp"

#include <fmt/core.h>

#include <limits>

#include "api/instrumented.hpp"
#include "backend/mip.hpp"
#include "base/random.hpp"
#include "distmatch/error.hpp"
#include "engine/engine.hpp"
#include "model/staffing.hpp"
#include "rules/gate.hpp"
#include "rules/rule.hpp"
#include "support/brute_force.hpp"
#include "support/random_instance.hpp"

namespace distmatch::test {
namespace {

constexpr double mip_seconds = 1;
constexpr double slack = 1e-7;

Options draw_options(std::uint64_t seed, Oracle oracle, Instruments& instruments) {
  Random random(scramble(seed));
  instruments.left_out.clear();
  const double chance = random.below(4) / 4.0;
  for (const std::string_view name : engine::technique_names()) {
    // The shortcuts would settle most tiny instances before any other technique has had a turn.
    const bool shortcut =
        name == "prices" || name == "one-flow" || name == "opening-sweep" || name == "rounding";
    if (random.chance(shortcut ? 0.7 : chance)) instruments.left_out.insert(name);
  }
  // Columns seldom get a turn on cases this small, unless they are forced to lead.
  instruments.left_out.erase("edges");
  if (seed % 3 == 0) {
    instruments.left_out.insert("edges");
    instruments.left_out.erase("columns");
  }
  const auto uses = [&](std::string_view name) { return !instruments.left_out.contains(name); };
  const bool proves = uses("edges") ? uses("tree") || uses("cuts") : uses("price-tree");
  const int most_work = (oracle == Oracle::mip ? 30'000 : 3000) / (proves ? 1 : 10);
  return {.time_limit = std::numeric_limits<double>::infinity(),
          .work_limit = random.chance(0.2) ? random.below(most_work / 30) : most_work,
          .seed = seed,
          .threads = random.chance(oracle == Oracle::mip ? 0.2 : 0.01) ? 2 : 1};
}

std::string compare(const Instance& instance, const Result& result, const std::optional<Optimum>& best) {
  if (!best) return is_valid(result.status) ? "it has an assignment, and the oracle none" : "";
  if (result.status == Status::infeasible) return "it says infeasible, and the oracle has an assignment";
  const double sign = instance.data().minimize ? -1 : 1;
  if (sign * (result.bound.value() - best->objective) < -slack) {
    return fmt::format("its bound of {} is beaten by {}", *result.bound, best->objective);
  }
  if (!is_valid(result.status)) return "";
  const Gains gains(instance);
  std::vector<int> edges;
  for (const auto [slot, resource] : result.assignments)
    edges.push_back(instance.find_edge(slot, resource).value());
  const Score ours = score_of(instance, gains, edges);
  const Score theirs = score_of(instance, gains, best->edges);
  if (!theirs) return "the checker refuses the oracle's assignment";
  if (ours > theirs) return "it beats the oracle";
  if (result.status == Status::optimal &&
      (ours != theirs || std::abs(*result.objective - best->objective) > slack)) {
    return fmt::format("it calls {} optimal, and the oracle {}", *result.objective, best->objective);
  }
  return "";
}

template <class Item>
void erase_at(std::vector<Item>& items, std::size_t index) {
  items.erase(items.begin() + static_cast<std::ptrdiff_t>(index));
}

// What still refers to it becomes invalid, so that the change is not made.
void remove_node(InstanceData& data, Field::Kind kind, int index) {
  const auto moved = [index](std::int64_t old) { return old == index ? -1 : old - (old > index ? 1 : 0); };
  const auto end = kind == Field::Kind::slot ? &Edge::slot : &Edge::resource;
  kind == Field::Kind::slot ? erase_at(data.slots, index) : erase_at(data.resources, index);
  std::erase_if(data.edges, [&](const Edge& edge) { return edge.*end == index; });
  for (Edge& edge : data.edges) edge.*end = static_cast<int>(moved(edge.*end));
  rules::for_references(data, [&](const Field& field, std::string_view, std::size_t) {
    if (field.kind == kind) field.set(moved(field.number().value()));
  });
}

// A list loses its last entry, and a number gets its default.
void simplify(const Field& field) {
  if (field.is_default() || field.required) return;
  if (field.kind == Field::Kind::list) field.grow(-1);
  field.set(std::nullopt);
}

std::vector<std::function<void(InstanceData&)>> simplifications(const InstanceData& data) {
  std::vector<std::function<void(InstanceData&)>> all;
  const auto add_fields = [&](auto owner) {
    Fields fields;
    for (std::size_t k = 0; k < rules::fields_of(owner(data), fields).size(); ++k) {
      if (fields[k].is_default() || fields[k].required) continue;
      all.emplace_back([=](InstanceData& in) {
        Fields own;
        simplify(rules::fields_of(owner(in), own)[k]);
      });
    }
  };
  add_fields([](const InstanceData& in) -> auto& { return in; });
  for (int i = 0; i < std::ssize(data.slots); ++i) {
    all.emplace_back([i](InstanceData& in) { remove_node(in, Field::Kind::slot, i); });
    add_fields([i](const InstanceData& in) -> auto& { return in.slots[i]; });
  }
  for (int i = 0; i < std::ssize(data.resources); ++i) {
    all.emplace_back([i](InstanceData& in) { remove_node(in, Field::Kind::resource, i); });
    add_fields([i](const InstanceData& in) -> auto& { return in.resources[i]; });
  }
  for (std::size_t i = 0; i < data.edges.size(); ++i)
    all.emplace_back([i](InstanceData& in) { erase_at(in.edges, i); });
  return all;
}

}  // namespace

double most_assignments(const InstanceData& data) {
  std::vector<int> degrees(data.slots.size());
  for (const auto& edge : data.edges) ++degrees[edge.slot];
  double product = 1;
  for (std::size_t slot = 0; slot < degrees.size(); ++slot) {
    double subsets = 1;
    double choices = 1;
    for (int taken = 0; taken < most_at(data.slots[slot]); ++taken) {
      subsets *= (degrees[slot] - taken) / (taken + 1.0);
      choices = subsets + (taken < fewest_at(data, data.slots[slot]) ? 0 : choices);
    }
    product *= choices;
  }
  return product;
}

InstanceData trial_instance(std::uint64_t seed, Oracle oracle) {
  Random random(seed);
  InstanceData data = random_instance(seed, {.slots = 6});
  if (seed % 8 == 0) data = random_instance(seed, {.slots = 10, .resources = 3, .distance = 4, .demand = 1});
  if (seed % 64 == 2) data = tight_instance(seed, 5);
  if (oracle == Oracle::mip) data = tight_instance(seed, 30 + random.below(1 + random.below(171)));
  if (random.chance(0.6)) add_team_rules(data, seed);
  if (random.chance(0.5)) add_roster_rules(data, seed);
  return data;
}

Trial run_trial(const InstanceData& data, std::uint64_t seed, Oracle oracle, Instruments& instruments) {
  const Instance instance(data);
  const Gains gains(instance);
  std::optional<Optimum> best;
  if (oracle == Oracle::brute_force) {
    best = brute_force(instance);
  } else {
    const Options options{.time_limit = mip_seconds};
    Budget budget(options);
    const Outcome mip = solve_by_mip(instance, gains, budget);
    if (mip.status != Status::optimal && mip.status != Status::infeasible) return {.compared = false};
    if (is_valid(mip.status)) best = {.objective = gains.to_weight(mip.bound.value()), .edges = mip.edges};
  }
  const Options options = draw_options(seed, oracle, instruments);
  try {
    Budget budget(options, &instruments);
    // Now and then with the counting before the search, and the explanation after it.
    const Result result = seed % 16 == 1
                              ? api::solve(instance, options, &instruments).result
                              : make_result(instance, gains, engine::run(instance, gains, budget), budget);
    return {compare(instance, result, best),
            result.status == Status::optimal || result.status == Status::infeasible};
  } catch (const std::exception& error) {
    return {error.what()};
  }
}

InstanceData shrink(InstanceData data, const std::function<bool(const InstanceData&)>& fails) {
  for (bool changed = true; std::exchange(changed, false);) {
    auto changes = simplifications(data);
    for (std::size_t next = 0; next < changes.size();) {
      InstanceData smaller = data;
      changes[next](smaller);
      try {
        if (!fails(Instance(smaller).data())) throw Error("it passes");
        data = std::move(smaller);
        changes = simplifications(data);
        changed = true;
      } catch (const Error&) {
        ++next;
      }
    }
  }
  return data;
}

}  // namespace distmatch::test
