// Reads the files that flags name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "distmatch/io.hpp"
#include "job/amend/draft.hpp"
#include "job/project/project.hpp"

namespace distmatch::io {

// Throws Error for JSON. With `bytes`, here and below, no file is opened and the path is only a name.
table::Sheet read_sheet(const std::string& path, const TableOptions& options,
                        const std::string* bytes = nullptr);

// A result for some other instance, such as last month's.
std::vector<table::RotaLine> read_rota(const std::string& path, const TableOptions& options,
                                       const std::string* bytes = nullptr);

// Empty for a table. Throws Error for other JSON, with the cause alone.
std::optional<project::Project> read_project(const std::string& name, Source& source);

// For the flags that name files.
const table::Files& local_files();

}  // namespace distmatch::io
