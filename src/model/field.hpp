// A Field is a typed reference to one value of an InstanceData, together with its name and its range. Each
// rule lists its fields once. The JSON reader and writer, the Python bindings and the validation all walk
// those lists, so none of them has to know any rule. A Field points into the data and copies nothing, which
// makes it cheap to create.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "model/limits.hpp"

namespace distmatch {

struct Field;
using Fields = std::vector<Field>;

struct Field {
  // A slot or resource is an index, which users give by name. Counts are numbers by name.
  // A tuple is written without its members' names.
  enum class Kind { flag, whole, slot, resource, cost, text, counts, list, record, tuple };
  struct Range {
    std::int64_t least = 0;
    std::int64_t most = limits::count;
  };
  struct List {
    void* items;
    std::size_t (*grow)(void*, std::ptrdiff_t);
    Field (*item)(void*, std::size_t);
  };

  std::string_view name;
  Kind kind;
  std::variant<bool*, int*, std::int64_t*, std::optional<int>*, std::optional<std::int64_t>*, double*,
               std::optional<double>*, std::string*, std::map<std::string, int>*, List, Fields>
      target;
  Range range = {};        // a list with a positive least may be left out, but not given empty
  std::int64_t usual = 0;  // the default of a number that cannot be empty
  bool required = false;   // such members come first in their record

  // `describe` takes an item and returns its field. It must capture nothing.
  template <class Item, class Describe>
  static Field list(std::string_view name, std::vector<Item>& items, Describe /*describe*/) {
    const auto grow = [](void* list, std::ptrdiff_t by) {
      auto& all = *static_cast<std::vector<Item>*>(list);
      all.resize(all.size() + by);
      return all.size();
    };
    const auto item = [](void* list, std::size_t index) -> Field {
      return Describe()((*static_cast<std::vector<Item>*>(list))[index]);
    };
    return {name, Kind::list, List{&items, grow, item}};
  }

  template <class At>
  static constexpr bool is_number = requires(At at) {
    std::optional<std::int64_t>(*at);
  }
  &&!std::is_same_v<At, std::optional<double>* const&> && !std::is_same_v<At, double* const&>;

  // The value of a flag, a whole number, a slot or a resource. It is empty for the other kinds.
  [[nodiscard]] std::optional<std::int64_t> number() const {
    const auto get = [](const auto& at) -> std::optional<std::int64_t> {
      if constexpr (is_number<decltype(at)>) return *at;
      return std::nullopt;
    };
    return std::visit(get, target);
  }

  void set(std::optional<std::int64_t> value) const {
    const auto put = [&](const auto& at) {
      if constexpr (!is_number<decltype(at)>) {
        return;
      } else if constexpr (requires { at->reset(); }) {
        *at = value;
      } else {
        *at = value.value_or(usual);
      }
    };
    std::visit(put, target);
  }

  [[nodiscard]] std::optional<double> cost() const {
    const auto* plain = std::get_if<double*>(&target);
    return plain != nullptr ? **plain : *std::get<std::optional<double>*>(target);
  }

  void set_cost(std::optional<double> value) const {
    if (const auto* plain = std::get_if<double*>(&target)) {
      **plain = value.value_or(0);
    } else {
      *std::get<std::optional<double>*>(target) = value;
    }
  }

  [[nodiscard]] std::string& text() const { return *std::get<std::string*>(target); }
  [[nodiscard]] std::map<std::string, int>& counts() const {
    return *std::get<std::map<std::string, int>*>(target);
  }
  [[nodiscard]] const Fields& members() const { return std::get<Fields>(target); }

  // These three are for a list. `grow` returns its new size.
  std::size_t grow(std::ptrdiff_t by) const {  // NOLINT(modernize-use-nodiscard)
    return std::get<List>(target).grow(std::get<List>(target).items, by);
  }
  [[nodiscard]] std::size_t size() const { return grow(0); }
  [[nodiscard]] Field item(std::size_t index) const {
    return std::get<List>(target).item(std::get<List>(target).items, index);
  }

  // Whether a file may leave it out.
  [[nodiscard]] bool is_default() const {
    if (required) return false;
    if (kind == Kind::list) return size() == 0;
    if (kind == Kind::text) return text().empty();
    if (kind == Kind::cost) return !cost();
    if (kind == Kind::counts) return counts().empty();
    const bool plain = std::holds_alternative<bool*>(target) || std::holds_alternative<int*>(target) ||
                       std::holds_alternative<std::int64_t*>(target);
    return plain ? number() == usual : !number();
  }
};

}  // namespace distmatch
