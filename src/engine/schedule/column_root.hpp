// The start of column generation, which its techniques then share: the decomposition, the master problem at
// the root, and a first dive from it. It goes one iteration at a time, so that it can pause, and so that the
// scheduler can run it either with all threads or as a task among others.
#pragma once

#include <memory>
#include <optional>

#include "engine/columns/dive.hpp"
#include "engine/schedule/incumbent.hpp"

namespace distmatch::engine {

// What the techniques may read while the root goes on.
struct Columns {
  std::shared_ptr<const Decomposition> parts;
  std::shared_ptr<const Master> root;  // null until the first dive has ended
  bool is_converged = false;
  bool has_failed = false;    // the problem does not suit column generation
  bool has_given_up = false;  // the tree has ended without a proof
};

// Offers the assignment, or if it breaks a link, what fits of it.
void offer_schedules(const Problem& problem, const Decomposition& parts, const Rounded& rounded,
                     Incumbent& incumbent);

class ColumnRoot {
 public:
  ColumnRoot(const Problem& problem, std::uint64_t seed) : problem_(problem), random_(seed) {}

  // One step of the work. `known` are the edges of a valid assignment, if there is one.
  void advance(const std::vector<int>& known, Pricers& pricers, Meter& meter);

  // Hands over what the steps since the last call have found.
  void publish(Columns& columns, Incumbent& incumbent);

  [[nodiscard]] bool is_opening() const { return stage_ < Stage::converging || dive_; }
  [[nodiscard]] bool has_ended() const { return stage_ > Stage::converging; }

 private:
  enum class Stage : std::uint8_t { decomposing, pricing, converging, converged, failed };

  void begin(const std::vector<int>& known, Pricers& pricers, Meter& meter);
  void iterate(Pricers& pricers, Meter& meter);

  const Problem& problem_;
  Random random_;
  Stage stage_ = Stage::decomposing;
  std::shared_ptr<const Decomposition> parts_;
  std::optional<Master> master_;
  std::optional<Dive> dive_;
  int iterations_ = 0;
  std::int64_t steps_ = 0;
  bool is_hasty_ = false;  // a quick dive comes first, so that a large problem has an assignment early
  Rounded best_;
  bool is_best_new_ = false;
};

}  // namespace distmatch::engine
