// The requests that do more than show a work. Each throws Error if it cannot be done.
#pragma once

#include "web/call.hpp"
#include "web/work.hpp"

namespace distmatch::web {

// changes.cpp
Project open_source(Source source, const std::string& kind);
Project edited(Project project, const std::vector<Change>& changes);

// search.cpp: the state with its `Outcome`.
Json search(const Request& request, const Report& report);

// remedies.cpp: an `Action` for each change of one rule that is found to give an answer.
List remedies(const Work& work);

// cover.cpp
Json cover(const Work& work, const std::string& duty, const std::string& person);

// downloads.cpp
Json download(const Work& work, const std::string& format, const std::string& person);

}  // namespace distmatch::web
