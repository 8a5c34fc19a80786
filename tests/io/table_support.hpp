// What the tests of the table reader share: a reading drawn as a small matrix, and the case files.
#pragma once

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

#include "distmatch/error.hpp"
#include "io/flag_support.hpp"
#include "reading/read_table.hpp"

namespace distmatch::table {

inline std::string table_file(const std::string& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(DISTMATCH_SOURCE_DIR "/tests/io/" + path, std::ios::binary).rdbuf();
  return bytes.str();
}

// A line of slots, then each resource with its limits and its weight for each slot: "-" is no edge.
inline std::string draw(const Instance& instance) {
  const InstanceData& data = instance.data();
  std::ostringstream out;
  for (const Slot& slot : data.slots) {
    out << (&slot == data.slots.data() ? "" : " | ") << slot.name;
    if (slot.demand != 1) out << " x" << slot.demand;
  }
  for (int r = 0; r < instance.resource_count(); ++r) {
    const Resource& resource = data.resources[r];
    out << '\n' << resource.name;
    if (resource.min_load != 0) out << " min " << resource.min_load;
    if (resource.max_load) out << " max " << *resource.max_load;
    if (resource.distance) out << " distance " << *resource.distance;
    out << ':';
    for (int slot = 0; slot < instance.slot_count(); ++slot) {
      const auto edge = instance.find_edge(slot, r);
      edge ? out << ' ' << data.edges[*edge].weight : out << " -";
      if (std::ranges::count(data.pinned, Assignment{slot, r}) > 0) out << '!';
    }
  }
  return out.str() + '\n';
}

// The drawing, or "error: " and the message.
inline std::string draw(std::string_view bytes, const Options& options = {}) {
  try {
    return draw(Instance(to_instance(read(bytes, options), options).data));
  } catch (const Error& error) {
    return std::string("error: ") + error.what() + '\n';
  }
}

struct TableCase {
  std::string title;
  Options options;
  std::string text;
  std::string drawing;
};

// A case is "== TITLE", a line for each flag, the table, "=>" and the drawing.
inline std::vector<TableCase> parse_cases(const std::string& file) {
  std::vector<TableCase> cases;
  std::istringstream lines(file);
  bool in_drawing = false;
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with("== ")) {
      cases.push_back({line.substr(3)});
      in_drawing = false;
    } else if (line == "=>") {
      in_drawing = true;
    } else if (line.starts_with("--")) {
      set_flag(cases.back().options, line.substr(0, line.find(' ')), line.substr(line.find(' ') + 1));
    } else if (!in_drawing || !line.empty()) {
      (in_drawing ? cases.back().drawing : cases.back().text) += line + '\n';
    }
  }
  return cases;
}

}  // namespace distmatch::table
