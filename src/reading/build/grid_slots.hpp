// The labels of a grid's slots. A slot's line has one label, or one for each shift that the resources' lines
// name. Blocks share the slots that they name alike, and labels that repeat within a block are numbered. The
// cost is that of sorting the slots.
#pragma once

#include <optional>
#include <vector>

#include "reading/build/slot_table.hpp"
#include "reading/grid_view.hpp"

namespace distmatch::table {

class GridSlots {
 public:
  GridSlots(const std::vector<GridView>& views, Account& account);  // sets the instance's slots

  [[nodiscard]] const SlotTable& table() const { return table_.value(); }

  // The index of the label where the lines of a slot and a resource cross.
  [[nodiscard]] std::size_t label(std::size_t block, std::size_t line, std::size_t resource) const {
    const BlockLabels& own = blocks_[block];
    return own.first + line * own.shifts + own.shift_of[resource];
  }
  [[nodiscard]] Shift shift_of(std::size_t label) const { return table::shift_of(labels_[label]); }

  // Calls `visit(slot)` for each slot that the line stands for.
  template <class Visit>
  void for_each(std::size_t block, std::size_t line, Visit visit) const {
    const BlockLabels& own = blocks_[block];
    for (std::size_t shift = 0; shift < own.shifts; ++shift)
      table().for_each(own.first + line * own.shifts + shift, [&](int slot, int) { visit(slot); });
  }

 private:
  struct BlockLabels {
    std::size_t first = 0;
    std::size_t shifts = 1;
    std::vector<std::size_t> shift_of;  // by the resources' lines
  };
  struct Origin {
    std::size_t block = 0;
    const Line* line = nullptr;
  };

  std::vector<Label> own_labels(std::size_t block, LabelReader& reader) const;
  void add_labels(std::size_t block, const std::vector<Label>& labels);
  void drop_dates_beside_others();
  bool number_repeats();

  const std::vector<GridView>& views_;
  Account& account_;
  std::vector<BlockLabels> blocks_;
  std::vector<Label> labels_;
  std::vector<Origin> origins_;  // by label
  std::optional<SlotTable> table_;
};

}  // namespace distmatch::table
