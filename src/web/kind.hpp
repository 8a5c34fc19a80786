// The page has no command to say whether a sheet is a rota or a running order, so it guesses, shows the guess
// and lets the user change it. Costs a reading of the sheet as each.
#pragma once

#include "web/work.hpp"

namespace distmatch::web {

bool seems_an_order(const Work& as_rota);

bool asks_for_column(const Work& work);  // whose values to keep apart

// The answer to that, if just one heading speaks of people.
std::string people_heading(const Work& work);

}  // namespace distmatch::web
