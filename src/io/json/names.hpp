// Numbers names in the order of their first mention, so that edges can be read before the lists they
// refer to. An open-addressed table; a name of up to 7 bytes is its own key and is found with one compare.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace distmatch::json {

class Names {
 public:
  int number(std::string_view name) {
    const std::uint64_t key = key_of(name);
    std::size_t at = home(key);
    for (; cells_[at].number >= 0; at = (at + 1) & (cells_.size() - 1)) {
      const Cell& cell = cells_[at];
      if (cell.key == key && (name.size() <= short_name || names_[cell.number] == name)) return cell.number;
    }
    cells_[at] = {key, size()};
    names_.emplace_back(name);
    if (2 * names_.size() > cells_.size()) grow();
    return size() - 1;
  }

  [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }
  [[nodiscard]] const std::string& name(int number) const { return names_[number]; }

 private:
  static constexpr std::size_t short_name = 7;

  struct Cell {
    std::uint64_t key = 0;
    int number = -1;
  };

  static std::uint64_t key_of(std::string_view name) {
    if (name.size() > short_name) return std::hash<std::string_view>{}(name) | std::uint64_t{1} << 63;
    std::uint64_t key = name.size();
    for (const char c : name) key = key << 8 | static_cast<unsigned char>(c);
    return key;
  }

  [[nodiscard]] std::size_t home(std::uint64_t key) const { return key * 0x9e3779b97f4a7c15 >> shift_; }

  void grow() {
    std::vector<Cell> old(2 * cells_.size());
    old.swap(cells_);
    --shift_;
    for (const Cell& cell : old) {
      if (cell.number < 0) continue;
      std::size_t at = home(cell.key);
      while (cells_[at].number >= 0) at = (at + 1) & (cells_.size() - 1);
      cells_[at] = cell;
    }
  }

  int shift_ = 64 - 8;
  std::vector<Cell> cells_ = std::vector<Cell>(1 << 8);
  std::vector<std::string> names_;
};

}  // namespace distmatch::json
