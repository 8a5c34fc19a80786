// The tuning values of column generation. None affects whether an answer is right. Gains and prices are
// measured in the decomposition's `typical_gain`, and work in steps (see meter.hpp).
#pragma once

#include <cstdint>

#include "engine/tuning.hpp"

namespace distmatch::engine::tuning {

// Diagrams.
constexpr int own_entry_steps = 4;
constexpr std::int64_t diagram_steps_per_edge = 20'000;  // after so many, column generation is given up
constexpr std::int64_t least_diagram_steps = 1'000'000;  // for each subproblem
constexpr std::int64_t most_diagram_arcs = 10'000'000;   // while one is built; 8 bytes each
constexpr double most_decomposition_nodes = 50'000'000;  // 12 bytes each
constexpr double nodes_a_link_entry = 4;                 // for a row that is left to be a link
constexpr int most_layer_states = 1000;
constexpr double span_reduction = 0.75;            // after a diagram has grown too wide
constexpr double roomy_diagram_nodes = 6'000'000;  // in all subproblems; an estimate, mostly far too high
constexpr int lane_room_divisor = 4;  // while totals remain, a node costs more, as pricing needs all lanes
constexpr int most_absorbing_states = 10'000;

// The multipliers of totals.
constexpr double first_multiplier_step = 0.25;
constexpr double least_multiplier_step = 0.002;
constexpr double multiplier_step_decay = 0.6;
constexpr int first_total_pairs = 3;             // of lanes
constexpr double lane_step_ratio = 8;            // from one pair of a total's lanes to the next,
constexpr double lone_lane_step_ratio = 3;       // and the same if it has all lanes
constexpr int most_idle_calls = 8;               // then a total is no longer tracked
constexpr int fresh_multiplier_passes = 4;       // after a new total is tracked
constexpr int most_multiplier_passes = 3;        // otherwise, while a pass closes...
constexpr double telling_multiplier_fall = 0.3;  // ...this part of the gap

// The beam, in labels for each layer.
constexpr int labels_beyond_totals = 3;  // the narrowest has so many more than the subproblem has totals,
constexpr int least_beam_labels = 8;     // or so many if that is fewer
constexpr int widest_branching_beam = 64;
constexpr int widest_root_beam = 1024;
constexpr int most_beam_labels = 4096;
constexpr int beam_label_growth = 4;         // while it finds no schedule at all
constexpr int bucket_overflow = 3;           // times the width; then a layer's labels are narrowed early
constexpr double missed_ratio = 2;           // it widens if it may have missed so many times what it found,
constexpr double pricing_tolerance = 0.002;  // and so many gains more

// The master.
constexpr int sweeps = 6;  // in an iteration
constexpr int pairs_a_sweep = 3;
constexpr int most_idle_iterations = 5;   // then a column without weight is dropped
constexpr int subproblems_a_thread = 3;   // that are priced at once when they take turns
constexpr double first_stiffness = 0.05;  // of the steepest cost of a link
constexpr double least_stiffness = 0.3;
constexpr double soft_progress =
    0.3;  // the stiffness grows if the prices' move explains this part of the gap,
constexpr double stiffness_growth = 1.4;
constexpr double stiff_progress = 0.03;  // and decays below this part
constexpr double stiffness_decay = 0.9;
constexpr double least_residual = 0.001;

// The root.
constexpr int bound_period = 8;         // before the first dive, one iteration in so many gives a bound
constexpr double diving_error = 0.002;  // of the prices' sizes, summed
constexpr int most_opening_iterations = 100;
constexpr std::int64_t most_opening_steps = 2'500'000'000;
constexpr int hasty_edges = 30'000;  // a larger problem without an assignment has an early dive,
constexpr int hasty_iterations = 6;  // after so many iterations
constexpr double hasty_pace = 4;
constexpr double root_error = 0.05;  // in gains
constexpr int most_root_iterations = 200;

// Dives.
constexpr double first_dive_pull = 0.05;
constexpr double dive_pull_growth = 1.08;
constexpr double strongest_pull = 0.4;  // of the stiffness
constexpr double dive_stiffness = 0.7;  // of the prices' standard deviation
constexpr double least_dive_stiffness = 2;
constexpr double dive_variation = 2;  // of the pace and the stiffness, from one dive to another
constexpr double whole_weight = 0.999;
constexpr int dive_patience = 8;      // in iterations at the strongest pull, with a valid assignment,
constexpr int mending_patience = 50;  // and without one
constexpr int most_diving_edges =
    100'000;  // a larger problem has a quicker first dive, and then only replanning
constexpr double large_pace = 1.7;

// Replanning.
constexpr double first_replanned_edges = 5000;
constexpr double least_first_share = 0.03;  // of all edges, as are the next two
constexpr double first_replanned_share = 0.3;
constexpr double most_replanned_share = 0.8;
constexpr double least_replanned_edges = 100;
constexpr Span people_power = {0.5, 1};  // at 1 the people are free on all days
constexpr double replanning_growth = 1.15;
constexpr int most_replanning_iterations = 40;
constexpr int replanning_bound_period = 4;

// The tree.
constexpr int least_node_iterations = 3;
constexpr int most_node_iterations = 20;
constexpr double node_accuracy =
    2;                            // it branches once the error is below so many times the way to the target,
constexpr double node_error = 3;  // and below this
constexpr double least_fraction = 0.05;
constexpr double plunge_up_from = 0.3;  // a fraction
constexpr int probed_candidates = 5;
constexpr int probe_iterations = 6;
constexpr double prior_weight = 0.5;  // of the mean pseudocost, beside a candidate's own
constexpr double least_fall = 0.001;
constexpr std::int64_t open_node_entries = 20'000'000;  // about 16 bytes each

// The parts of the work that the techniques ask for.
constexpr double opening_weight = 2;
constexpr double converging_edges = 100'000;  // on a larger problem the root asks for less than 1
constexpr double dive_weight = 0.5;
constexpr double replanning_weight = 0.7;  // for each shape
constexpr double price_tree_weight = 1.3;
constexpr double price_tree_edges = 5000;  // on a larger problem it asks for less

}  // namespace distmatch::engine::tuning
