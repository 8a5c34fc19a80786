// The requests that do more than show a job. Each throws Error if it cannot be done.
#pragma once

#include "web/call.hpp"
#include "web/job.hpp"

namespace distmatch::web {

// changes.cpp
Project open_source(Source source, const std::string& kind);
Project edited(Project project, const std::vector<Change>& changes);

// search.cpp: the state with its `Outcome`.
Json search(const Message& message, const Report& report);

// remedies.cpp: an `Action` for each change of one rule that is found to give an answer. The first
// `own_flags` are the user's.
List remedies(const Job& job, std::size_t own_flags);

// cover.cpp
Json cover(const Job& job, const std::string& duty, const std::string& person);

// downloads.cpp
File render(const Job& job, const std::string& format, const std::string& person = "");
Json download(const Job& job, const std::string& format, const std::string& person);

}  // namespace distmatch::web
