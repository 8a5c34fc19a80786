#include "formats/text/words.hpp"

namespace distmatch::table {

std::string enumerate(const std::vector<std::string>& items) {
  return in_words(std::span(items).first(items.size() > 6 ? 5 : items.size()), items.size());
}

}  // namespace distmatch::table
