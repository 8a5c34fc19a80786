// Whether some order keeps a whole matching in which a few slots have several resources. Only its pattern
// matters: the loads, and which resources share a slot. A depth-first search fills the places from the left.
//
// Of the free resources that have no shared slot left, it tries only the one with the most slots left, and on
// a tie the one that must finish first. Where another stands in that place, the two can trade along their
// chains of close slots (Kempe chains) so that every count stays the same. That fails only in the first round
// of a cycle, where each different load is tried. So it branches little, and not at all once the shared slots
// are placed. A place costs a pass over the resources; the worst case is exponential.
#pragma once

#include <cstdint>
#include <vector>

#include "base/meter.hpp"
#include "base/random.hpp"
#include "order/memo.hpp"

namespace distmatch::ordering {

struct Pattern {
  int places = 0;
  int distance = 1;
  bool cyclic = false;
  std::vector<int> loads;                // by resource, shared slots included
  std::vector<std::vector<int>> shared;  // the resources of each slot that has several; at most 64 lists

  // Without the edges of all other resources.
  [[nodiscard]] Pattern only(const std::vector<int>& resources) const;
};

class PatternSearch {
 public:
  enum class End { found, impossible, undecided };

  struct Choice {
    enum class Kind { shared, single, other } kind;  // `other` is a slot that can stand anywhere
    int index = 0;                                   // among the shared slots, or of the resource
  };

  PatternSearch(Pattern pattern, std::uint64_t seed);

  // Starts afresh, with new preferences but without the dead ends that it knows, for so many places.
  End run(std::int64_t visits, Meter& meter);

  // By place, once found.
  [[nodiscard]] std::vector<Choice> choices() const;

 private:
  struct Timeline {
    int resource;
    int left;         // slots
    int shared_left;  // among them
    int ready = 0;    // the first place that it may take next
    int last = 0;     // and the last that it may take at all
  };
  struct Level {
    std::size_t first;  // in `options_`
    std::size_t next;
    std::size_t trail;
    StateKey key;
  };

  [[nodiscard]] int place() const { return static_cast<int>(levels_.size()); }
  [[nodiscard]] int due(const Timeline& line) const {
    return line.last - (line.left - 1) * pattern_.distance;
  }
  [[nodiscard]] bool has_room();
  [[nodiscard]] StateKey key() const;
  void list_singles();
  void list_options();
  void open_level();
  void take(Choice choice);
  void take_back();

  Pattern pattern_;  // its shared slots name timelines
  Random random_;
  Memo dead_ends_;
  std::vector<Timeline> lines_;
  int others_ = 0;
  std::uint64_t waiting_ = 0;                // a bit for each shared slot without a place
  std::uint64_t early_ = ~std::uint64_t{0};  // and for each that this run places as soon as it can
  std::vector<Level> levels_;
  std::vector<Choice> options_;  // of all levels; a single names its timeline
  std::vector<std::pair<int, Timeline>> trail_;
  std::vector<int> heads_;
  std::vector<int> tails_;
};

}  // namespace distmatch::ordering
