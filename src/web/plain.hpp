// The library's messages in an organiser's words: people and duties for resources and slots, a sentence's
// name for a flag, and dates spelled out. What stands in quotes is the user's, and stays. One pass.
#pragma once

#include <string>
#include <string_view>

namespace distmatch::web {

std::string plain(std::string_view message);  // as a sentence

std::string duty_in_words(const std::string& slot);  // "Wed 3 March night"; an undated name stays

std::string capitalised(std::string text);

}  // namespace distmatch::web
