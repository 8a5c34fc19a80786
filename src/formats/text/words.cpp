#include "formats/text/words.hpp"

namespace distmatch::table {

bool is_one_of(std::string_view word, std::string_view list) {
  if (word.empty() || word.find('|') != std::string_view::npos) return false;
  for (std::size_t at = 0; (at = list.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || list[at - 1] == '|') && (end == list.size() || list[end] == '|')) return true;
  }
  return false;
}

std::string enumerate(const std::vector<std::string>& items) {
  return in_words(std::span(items).first(items.size() > 6 ? 5 : items.size()), items.size());
}

}  // namespace distmatch::table
