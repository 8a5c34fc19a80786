// Table options from flags, as they are typed or as a doubt offers them.
#pragma once

#include <string>

#include "reading/ask.hpp"

namespace distmatch::table {

inline void set_flag(Options& options, const std::string& flag, const std::string& value) {
  if (flag == "--layout") options.layout = value;
  if (flag == "--dates") options.dates = value;
  if (flag == "--date-order") options.date_order = value;
  if (flag == "--slots") options.slots = value;
  if (flag == "--shifts") options.shifts = value;
  if (flag == "--row") options.rows.push_back(value);
  if (flag == "--column") options.columns.push_back(value);
  if (flag == "--word") options.words.push_back(value);
  if (const std::size_t equals = value.find('='); flag == "--tag")
    options.named_days[value.substr(0, equals)].push_back(value.substr(equals + 1));
}

}  // namespace distmatch::table
