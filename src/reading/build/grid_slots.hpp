// The slots of a grid's blocks. A slot's line stands for one slot, or for one in each shift that the
// resources' lines or the cells name, or for one in each week of --dates if it is a weekday. Blocks share
// the slots that they name alike. The cost is that of sorting the slots.
#pragma once

#include <vector>

#include "reading/build/account.hpp"
#include "reading/grid_view.hpp"

namespace distmatch::table {

class GridSlots {
 public:
  GridSlots(const std::vector<GridView>& views, Account& account);  // sets the instance's slots

  // Which of a block's shifts a resource's line is for; 0 if its lines name none.
  [[nodiscard]] int shift_of(std::size_t block, std::size_t resource) const {
    return blocks_[block].shift_of[resource];
  }

  // Calls `visit(slot, listed)` for each slot within --dates that the line stands for in that shift, or with
  // -1 in all. `listed` is the index of the shift that a cell must list for it.
  template <class Visit>
  void for_each(std::size_t block, std::size_t line, int shift, Visit visit) const {
    const auto& starts = blocks_[block].starts;
    for (std::size_t i = starts[line]; i < starts[line + 1]; ++i) {
      if (slot_of_[i] >= 0 && (shift < 0 || origins_[i].shift == shift))
        visit(slot_of_[i], origins_[i].listed);
    }
  }

 private:
  struct BlockSlots {
    std::vector<int> shift_of;
    std::vector<std::size_t> starts;  // of each line's labels, and the end
  };
  struct Origin {
    std::size_t block = 0;
    const Line* line = nullptr;
    int shift = 0;
    int listed = 0;
  };

  std::vector<Label> own_labels(std::size_t block, LabelReader& reader) const;
  std::vector<std::string> find_shifts(std::size_t block);
  void add_labels(std::size_t block, const std::vector<Label>& labels);
  void repeat_weekly(DayRange period);
  void drop_dates_beside_others();
  bool number_repeats();

  const std::vector<GridView>& views_;
  Account& account_;
  std::vector<BlockSlots> blocks_;
  std::vector<Label> labels_;
  std::vector<Origin> origins_;  // these two by label
  std::vector<int> slot_of_;
};

}  // namespace distmatch::table
