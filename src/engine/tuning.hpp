// The engine's tuning values. None affects whether an answer is right. Gains are measured in *typical
// differences* (see prices.hpp), lengths in windows of the distance, and work in steps (see meter.hpp).
#pragma once

#include <cstdint>

namespace distmatch::engine::tuning {

struct Span {
  double low;
  double high;

  [[nodiscard]] double at(double part) const { return low + (high - low) * part; }
};

// Before the search.
constexpr int quick_flow_edges = 200'000;  // a flow has no answer until it ends, so a larger one must...
constexpr int quick_flow_windows = 20;     // ...be so long that it falls apart along the line
constexpr double opening_seconds_per_edge = 1e-6;  // with less time, a greedy answer is made first
constexpr int short_cycle_windows = 40;  // on a longer cycle, rounding the uses down gains too little
constexpr int most_propagation_passes = 8;
constexpr int longest_probed_row = 32;
constexpr std::int64_t first_turn_steps_per_edge = 500;  // of a component; turns then double

// The two families of techniques: those that price whole schedules, and those that work on single edges.
constexpr double leading_own_rows = 4.5;  // columns lead if an edge is in so many rows of its resource,
constexpr double leading_own_rows_if_large = 2;  // or in so many if branch and cut cannot take the problem
constexpr int most_following_edges = 100'000;    // otherwise they follow only on a problem up to this size,
constexpr std::int64_t column_wait_per_edge = 5000;  // and after so many steps
constexpr double edge_wait = 3;                 // the others follow after so many times the columns' opening
constexpr double undecided_column_share = 0.5;  // of the work, until both families have a bound
constexpr double least_column_share = 0.15;
constexpr double column_share_slope = 2;  // for each part of the gap that only their bound closes
constexpr double most_column_share = 0.9;
constexpr int most_shared_edges = 3000;  // on a larger problem, columns may have all of the work

// Levels of the objective take turns, each half as long again as the last.
constexpr int valid_first_edges =
    20'000;  // a larger problem gets any valid assignment before its first level
constexpr std::int64_t level_steps_per_edge = 4000;
constexpr std::int64_t least_level_steps = 100'000;
constexpr double first_level_weight = 10;  // of a step on a settled level
constexpr int level_weight_growth = 4;
constexpr int turn_growth_divisor = 2;
constexpr int even_range_turns =
    4;                             // for the search within the most even ranges, as the others ignore weights
constexpr int polish_divisor = 2;  // the lower levels get this part of a turn meanwhile,
constexpr std::int64_t least_polish_steps = 1'000'000;  // once that is so long

// The opening.
constexpr int tiny_edges = 60;  // so few are swept at once, before any prices
constexpr std::int64_t tiny_sweep_steps = 20'000;
constexpr int opening_stages = 4;
constexpr int chain_opening_stages = 3;  // a small problem for the chains gets the rest beside them
constexpr int short_opening_stages = 2;  // beliefs mend rough prices, so a problem that suits the beam...
constexpr int short_opening_edges = 200'000;  // ...and is this large need not wait for fine ones

// Task sizes grow with the work done, so each pass over the slots searches a few times harder than the last.
constexpr std::int64_t least_task_steps = 10'000;
constexpr std::int64_t most_task_steps = 100'000'000;
constexpr double tasks_per_region = 1.5;  // the work so far is worth so many tasks for each region,
constexpr double least_tasks = 10;        // and so many at least
constexpr int task_overhead_steps = 100;
constexpr int least_charge_divisor = 8;  // a task that ends at once still pays this part of its effort

// Merit: the gap that a technique has lately closed for a step, against the best of them.
constexpr double least_merit = 0.04;
constexpr double merit_memory = 0.6;      // the weight of all earlier tasks
constexpr double even_merit = 0.5;        // while nothing has closed any gap
constexpr double stalled_merit = 0.6;     // what all merits tend to, since the longer nothing has worked...
constexpr double stall_forgetting = 1.5;  // ...the less it says what worked last
constexpr double size_memory = 0.8;       // in the steps expected of a technique's next task
constexpr double overtaken_price_part =
    0.1;                                    // of the work on prices, once another bound is lower than theirs
constexpr double shortfall_worth = 10;      // of filling one missing place
constexpr double invalid_gain_worth = 0.1;  // of gains while places are missing

// Surveys of the reduced costs.
constexpr std::int64_t survey_steps_per_edge = 20;  // between two
constexpr double promising_cost = 0.3;              // regions usually take in the edges up to it
constexpr double local_gap = 60;                    // a smaller gap lies in a few places,
constexpr int most_costly_slots = 60;               // if they are no more than these
constexpr double costly_loss = 0.25;                // which each lose so much
constexpr int thinned_edges = 400'000;  // from here on a copy of the whole keeps a quarter, to save memory
constexpr int thinning_divisor = 4;
constexpr int survey_stride = 101;

// Prices.
constexpr double first_descent_weight = 0.3;
constexpr double slack_weight = 8;  // the gap may be all their fault until they have once converged
constexpr int rough_stages = 2;     // also where a restart begins
constexpr int rough_evaluations = 15;
constexpr int fine_evaluations = 30;
constexpr double rough_violation = 0.01;
constexpr double fine_violation = 0.003;
constexpr double restart_care = 3;  // each restart spends so many times the evaluations
constexpr int most_careful_restart = 8;
constexpr int least_stages = 5;
constexpr int most_stages = 40;
constexpr double stage_patience = 3;            // see DescentGoal
constexpr double next_stage_stride = 0.35;      // in theory 1/2 of the last move, and for the limit 1;
constexpr double limit_stride = 0.7;            // stopping short is safer
constexpr double rounding_temperature = 0.4;    // in gains: above it, prices are too far from whole ones
constexpr double stage_payoff = 0.02;           // a stage must close this part of the gap,
constexpr double widest_gap_per_slot = 0.01;    // which counts as no wider than this
constexpr double working_cost = 4;              // in temperatures: a stage leaves out the edges above it,
constexpr double most_working_part = 0.3;       // if that leaves no more than this part of them
constexpr double single_precision_range = 2e4;  // in temperatures
constexpr double dense_cells_per_lane = 1.2;    // a dense pass wins up to so many cells to an edge and lane

constexpr float working_fraction = 1e-3F;  // a stage keeps the edges that are used more
constexpr double least_stage_gap = 0.5;    // in gains, as is the next
constexpr double least_difference = 0.25;
constexpr double optional_gain_divisor =
    4;  // where a slot may stay empty, this part of a gain is a difference

// The descent's line search.
constexpr double far_violation = 5;           // times the goal: see DescentGoal::patience
constexpr double sufficient_decrease = 1e-4;  // Armijo's condition
constexpr Span backtracking = {0.1, 0.5};
constexpr double shortest_step = 1e-6;
constexpr double first_inverse_curvature = 0.2;
constexpr double flat_step_growth = 4;
constexpr float least_variance = 0.5F;  // of a row's usage, for each squared coefficient

// Rounding: see `by_promise`.
constexpr float doubtful_cost = 4;  // in temperatures: it counts as half a use less
constexpr double rounding_noise = 0.1;

// Large neighbourhood search. Each method's settings start at `first`, and vary by up to the factors
// `spread`.
struct Settings {
  double reduced_cost;   // edges with more are left out
  double temperature;    // of beliefs or of chains, or the last penalty of best responses
  double stiffness = 1;  // see ResponsePlan; or the margin of ChainPlan
};
struct Variation {
  Settings first;
  Settings spread;
};
constexpr Variation beam_settings = {{1.5, 0.27}, {1.5, 1.6}};
constexpr Variation response_settings = {{0.15, 0.25}, {6, 3, 2.5}};
constexpr double draws_to_boldness = 4;  // failures until the settings vary in full
constexpr int draws_after_success = 2;
constexpr double first_settings_chance = 0.3;  // that a bold draw goes back to them
constexpr double centre_pull = 0.6;            // after a success, these three make the new centre
constexpr double success_pull = 0.3;
constexpr double first_pull = 0.1;

constexpr double least_region_cost = 2;   // in temperatures: a region keeps the edges up to it,
constexpr float region_fraction = 0.01F;  // and those that are used more
constexpr int region_overlap_divisor = 10;
constexpr int region_shift_divisor =
    2;  // a region round a slot lies at random within this part of its length,
constexpr int favourite_margin_divisor = 4;  // and begins this part before a costly one
constexpr double favourite_chance = 0.5;
constexpr double two_pieces_chance = 0.5;
constexpr int two_pieces_windows = 8;     // at least
constexpr int repeat_effort_divisor = 2;  // a method runs again while it has spent less than this part

constexpr int long_region_edges = 20'000;  // promising ones, for best responses,
constexpr int long_region_windows = 4;     // over so many windows at least
constexpr int beam_windows = 20;           // in a region: the ends of a shorter one constrain it too much
constexpr Span region_variation = {0.6, 1.4};
constexpr int whole_effort_divisor = 5;  // a task on all slots gets this part of the work so far,
constexpr int most_whole_effort = 15;    // up to so many tasks' worth
constexpr std::int64_t first_response_steps_per_edge = 60;
constexpr double beam_weight = 2;
constexpr double beside_beam = 0.15;         // a beam that works soon finds what the others pick up
constexpr double most_beam_demand = 6;       // it branches on every way to fill a slot
constexpr double beam_with_side_rows = 0.5;  // and does not see them fill up
constexpr int most_beam_refusals = 5;
constexpr int narrowest_beam = 8;
constexpr int widest_beam = 1 << 16;
constexpr int whole_beam_windows = 2 * beam_windows;  // a shorter line is swept whole
constexpr int cycle_margin_windows = 2;               // that a beam leaves fixed
constexpr int filling_effort_divisor = 2;             // its part of the work so far while places are missing,
constexpr double filling_cost_factor = 10;            // when it also keeps edges of so much more reduced cost
constexpr std::int64_t beam_overrun = 3;              // times the steps expected,
constexpr std::int64_t beam_setup_steps_per_edge = 50;  // plus these
constexpr std::int64_t plain_state_steps = 25;
constexpr std::int64_t state_steps = 40;            // and one for each side row,
constexpr std::int64_t state_steps_per_choice = 3;  // and these
constexpr int belief_effort_divisor = 20;           // by edge and round
constexpr int least_belief_rounds = 4;
constexpr int most_belief_rounds = 30;
constexpr std::int64_t round_steps_per_edge = 6;
constexpr std::int64_t round_steps_per_resource = 20;
constexpr int overtime_factor = 2;  // on the rounds, while the paths have not agreed
constexpr int detour_passes = 2;
constexpr double fresh_start_chance = 0.5;  // of starting from a rounding
constexpr int least_rounds = 30;
constexpr Span rounds_with_side_rows = {60, 600};
constexpr Span rounds_without = {60, 3000};
constexpr Span penalty_growth = {6, 30};     // over all rounds
constexpr double exact_prices_chance = 0.3;  // the certificate's are often exact, where others are smoothed
constexpr double price_step = 0.3;           // in penalties, for each edge too many
constexpr double response_noise = 0.1;       // in penalties; it breaks ties

// Ejection chains. On plain problems the other searches are often quicker, so they go first.
constexpr double chain_weight = 3;
constexpr double chain_edges = 5000;  // with more, its weight falls in proportion
constexpr double chain_region_edges = 20'000;
constexpr std::int64_t plain_chain_wait = 1000;  // in steps for each edge, as is the next
constexpr std::int64_t least_chain_steps_per_edge = 100;
constexpr Variation chain_settings = {{3, 0.3, 0.15}, {1.5, 2, 2.5}};
constexpr double chain_cooling = 0.8;  // the part of its temperature that a task loses
constexpr int most_chain_entries = 1 << 21;
constexpr int chain_setup_steps = 3;  // for each entry
constexpr std::int64_t chain_steps_per_edge = 2;
constexpr int chain_steps_per_link = 15;
constexpr double forcing_in_chance = 0.7;  // at the start of a chain; else an edge is forced out
constexpr double chain_tickets = 16;  // in the draw for that, of an edge that the relaxation uses in full
constexpr int chain_start_draws = 16;
constexpr double chain_start_noise = 20;  // on the cost of each exchange,
constexpr double link_noise = 0.1;
constexpr int chain_start_tenure = 4;  // and the links for which its edges are then tabu
constexpr int link_tenure = 1;
constexpr int most_link_candidates = 32;
constexpr int most_chain_links = 70;
constexpr double weight_step = 0.3;  // for a broken row that no exchange mends at a profit
constexpr int links_a_decay = 100;
constexpr float weight_memory = 0.89F;        // the part of its rise that a weight then keeps;
constexpr float first_weight_memory = 0.99F;  // until the first valid assignment,
constexpr float first_weights_kept = 0.3F;    // and at that moment
constexpr float negligible_weight = 0.02F;

// Proofs. They are worth more the fewer edges are in the core, and the longer the search has stalled.
constexpr double small_core = 2500;
constexpr double large_core = 20'000;  // the wait before a first proof grows faster from here on
constexpr double proof_steps_per_core_edge = 200;
constexpr std::int64_t proof_steps_per_edge = 100;
constexpr double least_smallness = 0.003;   // so the tree always gets work, and in the end proves everything
constexpr Span proof_weight = {0.5, 10.5};  // from no stall to a long one
constexpr Span refutation_weight = {0.25, 6.25};
constexpr int proof_stall_power = 2;
constexpr int refutation_stall_power = 3;
constexpr int smallness_power = 2;
constexpr Span sweep_promise = {0.05, 3.05};  // by how far the last got,
constexpr double promise_per_progress = 8;    // at this rate
constexpr double sweep_with_side_rows = 0.2;  // their sums multiply its states
constexpr int sweep_growth = 4;
constexpr int most_sweep_effort = 2;  // times the work so far
constexpr int sweep_steps_per_state = 100;
constexpr std::int64_t least_sweep_states = 64;
constexpr std::int64_t most_sweep_states = 1 << 19;
constexpr int side_rows_a_state = 16;  // so many take the memory of one more state

// Refutation.
constexpr double refutation_growth = 3;        // of the range
constexpr int refutation_effort_divisor = 10;  // a task gets at least this part of the work so far
constexpr int range_effort_divisor = 3;        // each range gets this part of the task's effort,
constexpr int refuting_prices_divisor = 3;     // of which these parts go to its prices and its sweep
constexpr int refuting_sweep_divisor = 2;
constexpr int first_refuting_evaluations = 15;
constexpr int most_refuting_evaluations = 100'000;
constexpr double refuting_violation = 1e-4;

// Branch and bound.
constexpr int top_node_care = 2;         // times the evaluations, where a task begins
constexpr double node_cooling = 4;       // a node's temperature is at most a typical difference over this
constexpr double node_temperature = 10;  // in gains left to close for each edge used
constexpr int node_evaluations = 50;
constexpr int most_node_halvings = 1;  // of the temperature, where the bound may well lie below the target:
constexpr double hopeful_blur = 0.3;   // within this part of the smoothing
constexpr int most_trials = 12;        // of strong branching, at one node
constexpr double trial_optimism = 3;   // a candidate is tried if so many times its estimate would be best
constexpr double least_branch_fall = 1e-3;  // in its score, as a part of the gap
constexpr double least_moved_share = 0.1;   // that a fall is divided by
constexpr double first_pseudocost = 1e-3;
constexpr double usual_fall_weight = 0.5;  // in observations
constexpr double least_branch_share = 1e-6;
constexpr double least_branch_variance = 1e-4;  // share x (1 - share), of a candidate
constexpr double most_run_start_share = 0.5;
constexpr int deepest_dive = 400;  // bounds the stack; deeper nodes are handed back

// Branch and cut. It does best on wishes and rows with coefficients, which slow the other tree down. On plain
// problems the other techniques are mostly quicker, so it starts later and gets less.
constexpr double plain_cut_delay = 200;
constexpr double plain_cut_part = 0.1;
constexpr double unfilled_cut_delay = 10;  // but with side rows and no valid assignment, it then gets all
constexpr double cut_weight = 10;          // times a proof's weight,
constexpr double least_cut_weight = 0.5;   // which counts as no less, since it also finds assignments
constexpr double tree_beside_cuts = 0.01;
constexpr double cut_steps_per_edge = 500;  // plus the edges squared: its first task, for which it waits
constexpr int most_cut_edges = 12'000;      // in the core; a pivot's cost and their number both grow with it
constexpr double shrunk_core = 0.5;         // it starts afresh on a core of this part of its own
constexpr double restart_part = 0.8;   // and goes back to cuts with this part of the tree's variables free
constexpr int probe_pivots = 25;       // in strong branching,
constexpr int reliable_count = 1;      // until a variable has been tried so often,
constexpr int branching_patience = 6;  // or so many in a row were no better
constexpr int plunge_leaves = 10;

// Aimed at the bound, it lowers that a gain at a time.
constexpr double aimed_cut_delay = 5;
constexpr double aimed_cut_wait = 30e6;  // and so many steps more, in which the other tree often ends
constexpr double aimed_cut_weight = 10;
constexpr double aimed_cut_gap = 5;  // in gains: with a wider gap it gets less,
constexpr int aimed_cut_power = 3;   // by this power of the ratio

// The simplex method.
constexpr double perturbation = 2e-5;           // of each gain, so that all together stay far below 1;
constexpr double relative_perturbation = 1e-9;  // or of the largest, so that doubles resolve it
constexpr double tolerances_a_perturbation = 1000;
constexpr int most_pivots_per_variable = 20;  // against cycling
constexpr int lasting_span_divisor = 2;       // a side row over more than this part of the slots stays in it
constexpr int most_basis_updates = 100;
constexpr int factorising_passes = 120;  // factorising is worth about so many solves

// Cuts. Long ones and large numbers slow every pivot.
constexpr int longest_cut = 200;
constexpr int largest_cut_divisor = 1000;
constexpr int largest_cut_coefficient = 2000;
constexpr double least_cut_depth = 0.002;
constexpr double mixed_cut_advantage = 1.2;  // that it needs, as fractional cuts keep later divisors small
constexpr double least_cut_fraction = 0.05;  // of the variable of a tableau row
constexpr int most_tableau_rows = 200;
constexpr int tableau_patience = 20;         // rows in a row that give no cut
constexpr double most_parity_slack = 0.8;    // a zero-half cut is violated below 1
constexpr double parity_slack_grades = 100;  // slacks in one grade tie, and the shorter row is the pivot
constexpr int most_parity_cuts = 500;
constexpr int most_parity_trials = 60;    // only the likeliest of them are worked out
constexpr int most_parity_rows = 10'000;  // their memory is quadratic
constexpr int most_cuts_a_round = 100;
constexpr int cut_entries_per_column = 3;  // in a round
constexpr double most_parallel = 0.5;      // the cosine between two cuts of a round
constexpr int most_idle_rounds = 2;
constexpr double cut_payoff = 0.01;       // a round is weak unless it closes this part of the gap,
constexpr double widest_cut_gap = 0.005;  // which counts as no more than this part of the bound
constexpr int most_weak_rounds = 2;

// Dives.
constexpr double diving_part = 0.1;  // of the work,
constexpr int diving_patience = 3;   // and less after each so many have failed
constexpr double dive_noise = 0.2;   // added to an edge's fraction, as is the next
constexpr double dive_lean = 0.3;
constexpr Span kept_in_dive = {0.2, 1};
constexpr int aim_steps = 20;             // from the bound down to the target,
constexpr int widest_dive_divisor = 100;  // which counts as within this part of it
constexpr int most_dive_retreats = 20;
constexpr std::int64_t most_dive_steps_per_edge = 30'000;

// Sections.
constexpr double section_windows = 6.5;               // at first: a section gains nothing near its ends
constexpr double solved_sections_part = 2.0 / 3;      // once so many are solved, it cuts again
constexpr double fewer_sections = 0.6;                // in the next cut
constexpr std::int64_t section_steps_per_edge = 600;  // before the first
constexpr int trusted_section_tasks = 5;  // then a stalled search turns to them if they have closed...
constexpr double telling_fall = 0.01;     // ...this part of the gap
constexpr double section_promise_weight = 0.3;
constexpr double sections_with_side_rows = 0.3;  // at fixed prices, they close none of those rows' gap
constexpr double section_target_step = 0.9;

}  // namespace distmatch::engine::tuning
