// Solves one Problem. It drops the edges that can only lose or that probing rules out, propagates the pins,
// and splits what is left into connected components, which share no row and no window. Their optima and
// bounds therefore add up. Each gets a Scheduler, and turns of doubling length. It can pause and go on.
// Setting up costs a few passes.
#pragma once

#include <deque>
#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "base/meter.hpp"
#include "base/thread_pool.hpp"
#include "engine/problem/part.hpp"

namespace distmatch::engine {

class Scheduler;

struct Standing {
  std::optional<Gain> value;  // of the best valid assignment
  Gain bound = 0;
};

struct Watcher {
  std::function<bool(const Standing&)> enough;        // asked after each step, on any thread
  std::function<void(const Standing&)> report;        // on the calling thread
  std::function<void(const std::vector<int>&)> show;  // there too, with the edges of each better assignment
};

class Components {
 public:
  // Keeps what it can of `start`, which may break any rule. Throws Meter::Expired rather than overrun.
  Components(Problem problem, const std::vector<int>& pins, const std::vector<int>& start, Budget& budget,
             ThreadPool& pool);
  Components(const Components&) = delete;
  Components& operator=(const Components&) = delete;
  ~Components();

  // Works for about so many steps. Once a watcher has had enough, it must not be made to go on.
  void advance(std::int64_t steps, const Watcher& watcher = {});

  [[nodiscard]] bool infeasible() const { return infeasible_; }
  [[nodiscard]] bool valid() const { return !infeasible_ && lacking_ == 0; }
  [[nodiscard]] bool optimal() const { return valid() && bound_ == value_; }
  [[nodiscard]] Standing standing() const;

  // The best assignment. It keeps every upper limit even if it is not valid.
  [[nodiscard]] std::vector<int> edges() const;

 private:
  struct Piece;
  void refresh(Piece& piece);

  Budget& budget_;
  std::vector<int> taken_;
  std::vector<std::unique_ptr<Piece>> pieces_;
  bool infeasible_ = false;
  int lacking_ = 0;  // pieces without a valid assignment
  Gain value_ = 0;
  Gain bound_ = 0;
  std::optional<Gain> shown_;
  std::size_t turn_ = 0;
};

}  // namespace distmatch::engine
