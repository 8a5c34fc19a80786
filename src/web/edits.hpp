// The steps that changes of a project share: putting a rule in, and keeping a file with the project.
#pragma once

#include "web/call.hpp"
#include "web/work.hpp"

namespace distmatch::web {

void drop_kinds(Project& project, std::initializer_list<std::string_view> kinds);
void add_rule(Project& project, const Rule& rule);  // last, and only once

// Each gives the name under which the content is kept.
std::string keep_source(Project& project, std::string name, job::Sources::Content content);
std::string keep_file(Project& project, File file);

std::optional<Project> saved_project(const File& file);  // if the file is one

// Puts a sheet or a team in the place of the project's own.
void take_source(Project& project, Source source);

// Refuses a new source that is no sheet at all. Any other fault is shown beside its cells.
void require_sheet(const Work& work);

std::string usual_title(const Project& project);

// next_period.cpp
void begin_next_period(Project& project, const Source& source);

}  // namespace distmatch::web
