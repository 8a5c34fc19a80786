// An instance while flags change it, with what one flag leaves for a later one. Finding a tag takes one
// pass over the slots, and finding a name one over the resources.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "base/text.hpp"
#include "base/vectors.hpp"
#include "distmatch/instance.hpp"
#include "job/amend/rota.hpp"
#include "job/amend/selection.hpp"

namespace distmatch::table {

// How the files that flags name are read. Each throws Error with the file's name.
struct Files {
  std::function<bool(const std::string& path)> exists;
  std::function<std::string(const std::string& path)> text;
  std::function<Sheet(const std::string& path, const Options& options)> sheet;
  std::function<std::vector<RotaLine>(const std::string& path, const Options& options)> rota;
};

// A slot that was served before the first open one. It has a position.
struct Duty {
  Slot slot;
  int resource = 0;
  std::optional<std::int64_t> block_ends;  // the last position of its block, if that goes on in this rota
};

// One --block. A weekly one begins on the weekday `opening`.
struct BlockRule {
  Selection days;
  int opening = 0;
};

struct RotaDraft {
  InstanceData& data;
  std::vector<std::vector<std::string>> labels;  // by resource, folded; may be shorter
  std::string path;                              // of the instance; may be empty
  Options options;                               // for dates in flags and rotas
  const Files* files = nullptr;
  int min_load = 0;  // of every resource, by the flags
  std::optional<int> max_load;

  std::vector<std::string> remarks;  // how each file was understood
  std::vector<std::string> warnings;

  bool is_last = true;  // no more of the same flag follows
  std::vector<std::string> roles;
  // What --tag, --points, --rest and --block said, which holds for the slots of earlier rotas too.
  std::vector<std::pair<std::string, Selection>> tagged;
  std::vector<std::pair<int, Selection>> pointed;
  std::vector<int> own_points;  // by slot, before --points; empty without that flag
  std::vector<int> rest_seconds;
  std::vector<BlockRule> block_rules;  // until `continue_blocks` has used them
  std::set<Assignment> barred;         // by an --away that names the very slot

  std::vector<Duty> past;                   // from earlier rotas
  std::optional<std::int64_t> past_begins;  // the first position that they cover
  std::optional<std::int64_t> open_from;    // the slots before this position are settled
  int leavers = 0;                          // the last resources, which only the rota under repair has

  [[nodiscard]] std::int64_t position(std::size_t slot) const {
    return data.slots[slot].position.value_or(slot);
  }

  // The instance's spelling of a tag; empty for "all". One for days of the week, or a word of slots' names,
  // is given to those slots.
  std::optional<std::string> find_tag(std::string_view text);
  std::string tag(std::string_view text);  // throws Error if there is none
  [[nodiscard]] std::set<std::string> tags() const;
  void give_tag(const std::string& name, Selection selection);

  [[nodiscard]] int resource(std::string_view name) const;  // throws Error if there is none
  [[nodiscard]] std::vector<int> labelled(std::string_view label) const;
};

bool has_words(std::string_view text, std::string_view words);  // whole ones, in any letter case
void add_tag(Slot& slot, const std::string& tag);               // unless it has it

// "; did you mean "Ann"?", or nothing.
template <class Items>
std::string like_name(std::string_view typed, const Items& items) {
  return did_you_mean(typed, mapped(items, [](const auto& item) -> std::string_view { return item.name; }));
}

// The same, or else what there is.
std::string like_word(std::string_view typed, const std::set<std::string>& known);

}  // namespace distmatch::table
