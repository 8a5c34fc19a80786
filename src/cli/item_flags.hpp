// The flags that say how a table of items is read and ordered, for `order` and `inspect`.
#pragma once

#include "cli/flags.hpp"
#include "cli/input.hpp"
#include "job/request.hpp"

namespace distmatch::cli {

class ItemFlags {
 public:
  explicit ItemFlags(Flags& flags);

  // After parsing. Throws Error for flags that contradict each other.
  [[nodiscard]] io::OrderRequest request(const Input& input) const;

  // The first of these flags that was given, if any.
  [[nodiscard]] std::optional<std::string> first_given() const;

 private:
  const Flags& flags_;
  io::OrderRequest request_;
  std::vector<std::string> before_;  // two words for each flag
  bool keep_order_ = false;
  bool spread_ = false;
  bool no_spread_ = false;
};

}  // namespace distmatch::cli
