// Finds an instance's slots and resources by names that a person or a spreadsheet has respelled: other
// letter case or spacing, a guarding apostrophe, 7 for "007", a date in another form. The exact name
// always wins, and a spelling that fits two names finds neither. Hash tables, built in linear time.
#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "distmatch/instance.hpp"
#include "formats/sheet/sheet.hpp"
#include "reading/dates/settle.hpp"

namespace distmatch::table {

class NameFinder {
 public:
  template <class Named>
  explicit NameFinder(const std::vector<Named>& items) {
    for (const Named& item : items) names_.emplace_back(item.name);
    for (std::size_t i = 0; i < names_.size(); ++i) exact_.emplace(names_[i], i);
  }

  std::optional<int> find(std::string_view text);

  // Whether these are still the items that it was made of.
  template <class Named>
  [[nodiscard]] bool is_of(const std::vector<Named>& items) const {
    return names_.size() == items.size() && (items.empty() || names_[0].data() == items[0].name.data());
  }

 private:
  std::vector<std::string_view> names_;  // the items must outlive this
  std::unordered_map<std::string_view, int> exact_;
  std::unordered_map<std::string, int> loose_;  // built when first needed
};

struct WrittenSlot {
  std::string_view text;
  std::string_view place;
};

// Each text's slot, or -1. The dates among them are settled together.
std::vector<int> find_slots(const std::vector<WrittenSlot>& written, const InstanceData& data,
                            const Options& options);

// The text without the apostrophe that keeps a spreadsheet from taking it for a formula.
std::string_view unguarded(std::string_view text);

}  // namespace distmatch::table
