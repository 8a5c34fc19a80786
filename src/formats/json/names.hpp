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
    return add(name, key, at);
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
    const auto byte = [name](std::size_t at) { return std::uint64_t{static_cast<unsigned char>(name[at])}; };
    const auto four = [byte](std::size_t at) {
      return byte(at) | byte(at + 1) << 8 | byte(at + 2) << 16 | byte(at + 3) << 24;
    };
    // Overlapping reads cover every byte without a loop.
    const std::uint64_t size = name.size();
    if (size >= 4) return size << 56 | four(0) | four(size - 4) << 8 * (size - 4);
    return size == 0 ? 0 : size << 56 | byte(0) | byte(size / 2) << 8 | byte(size - 1) << 16;
  }

  [[nodiscard]] std::size_t home(std::uint64_t key) const { return key * 0x9e3779b97f4a7c15 >> shift_; }

  [[gnu::noinline]] int add(std::string_view name, std::uint64_t key, std::size_t at) {
    cells_[at] = {key, size()};
    names_.emplace_back(name);
    if (2 * names_.size() > cells_.size()) grow();
    return size() - 1;
  }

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
