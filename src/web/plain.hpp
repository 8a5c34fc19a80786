// The library's messages in an organiser's words: people and duties for resources and slots, the name of a
// sentence for a flag, and dates spelled out. Only the typed parts of a message change, so the user's own
// words never do. Linear in the message.
#pragma once

#include <string>

#include "base/message.hpp"

namespace distmatch::web {

std::string plain(const Message& message);   // as a sentence
std::string phrase(const Message& message);  // without a capital or a full stop

std::string duty_in_words(const std::string& slot);  // "Wed 3 March night"; an undated name stays

}  // namespace distmatch::web
