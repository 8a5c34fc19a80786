// Reads the rows and columns that describe slots (demands, points and tags) or resources (limits, shares,
// carried points and labels). Each cell is read by itself, except for shares: whether "2" means two posts or
// two per cent shows only in the whole line. Points with decimals raise the instance's scale as they come.
#pragma once

#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "reading/cells/facts.hpp"
#include "reading/role.hpp"

namespace distmatch::table {

struct Facts {
  // `owner` is a slot or a resource, as the line's role has it.
  void read(const Line& line, const Cell& cell, int owner, InstanceData& data);
  // After the last `read`. Where no share is given, the contracts give them.
  void set_shares(InstanceData& data) const;

  struct OwnShare {
    int resource = 0;
    Share share;
    Cell cell;
  };

  std::vector<std::vector<std::string>> labels;  // by resource, folded; may be shorter
  std::vector<double> contracts;                 // likewise, in hours a week; 0 for none
  std::vector<OwnShare> shares;
};

// Shares that are all below 10 count full posts, as the default of 1 does. This makes them per cent.
void shares_to_percent(InstanceData& data);

}  // namespace distmatch::table
