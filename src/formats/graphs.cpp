#include "formats/graphs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "base/text.hpp"
#include "formats/sheet/sheet.hpp"
#include "formats/text/encoding.hpp"

namespace distmatch::io {
namespace {

class HcpReader {
 public:
  ordering::Graph read(std::string_view text) {
    while (!text.empty() && !ended_) {
      const std::size_t end = std::min(text.size(), text.find_first_of("\r\n"));
      ++line_;
      take_line(table::tidy(text.substr(0, end)));
      text.remove_prefix(std::min(text.size(), end + (text.substr(end).starts_with("\r\n") ? 2 : 1)));
    }
    if (!has_edges_) throw Error("has no EDGE_DATA_SECTION, so it is no TSPLIB .hcp file");
    if (in_edges_) fail("the edges end without -1 or EOF; is the file cut short?");
    return std::move(graph_);
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const {
    throw Error(fmt::format("line {}: {}", line_, cause));
  }

  [[nodiscard]] int number(std::string_view word, std::string_view what, int most) const {
    int value = 0;
    const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), value);
    if (fault != std::errc() || end != word.data() + word.size() || value < 1 || value > most) {
      fail(fmt::format("{} must be a whole number from 1 to {}, not {}", what, most, quote(word)));
    }
    return value;
  }

  void take_line(std::string_view line) {
    if (line.empty()) return;
    if (line.size() == 3 && table::fold(line) == "eof") {
      end_edges();
      ended_ = true;
    } else if (!in_edges_) {
      take_keyword(line);
    } else {
      for (const std::string_view word : split_at(line, " ")) take_word(word);
    }
  }

  void take_keyword(std::string_view line) {
    const std::size_t end = std::min(line.size(), line.find_first_of(": "));
    const std::string key = table::fold(line.substr(0, end));
    const std::string_view value = line.substr(std::min(line.size(), line.find_first_not_of(": ", end)));
    if (has_edges_) fail(fmt::format("only EOF may follow the edges, not {}", quote(line)));
    if (key == "type") {
      if (table::fold(value) != "hcp") fail(fmt::format("the TYPE must be HCP, not {}", quote(value)));
    } else if (key == "dimension") {
      graph_.vertices = number(value, "the DIMENSION", ordering::Graph::most_vertices);
    } else if (key == "edge_data_format") {
      adjacency_ = table::fold(value) == "adj_list";
      if (!adjacency_ && table::fold(value) != "edge_list") {
        fail(fmt::format("the EDGE_DATA_FORMAT must be EDGE_LIST or ADJ_LIST, not {}", quote(value)));
      }
    } else if (key == "edge_data_section" && value.empty()) {
      if (graph_.vertices == 0) fail("the DIMENSION must come before the edges");
      has_edges_ = in_edges_ = true;
    } else if (key != "name" && key != "comment") {
      fail(fmt::format("{} is not a line of a TSPLIB .hcp file", quote(line)));
    }
  }

  void take_word(std::string_view word) {
    if (!in_edges_) fail(fmt::format("only EOF may follow the edges, not {}", quote(word)));
    if (word == "-1") {
      if (!adjacency_ || from_ < 0) end_edges();
      from_ = -1;
      return;
    }
    const int vertex = number(word, "a vertex", graph_.vertices) - 1;
    if (from_ < 0) {
      from_ = vertex;
      return;
    }
    graph_.edges.emplace_back(from_, vertex);
    if (!adjacency_) from_ = -1;
  }

  void end_edges() {
    if (from_ >= 0 && !adjacency_)
      fail(fmt::format("the last edge, from {}, lacks its other end", from_ + 1));
    in_edges_ = false;
  }

  ordering::Graph graph_;
  std::int64_t line_ = 0;
  int from_ = -1;
  bool adjacency_ = false;
  bool has_edges_ = false;
  bool in_edges_ = false;
  bool ended_ = false;
};

}  // namespace

ordering::Graph read_hcp(std::string_view bytes) { return HcpReader().read(table::decode(bytes, "").text); }

}  // namespace distmatch::io
