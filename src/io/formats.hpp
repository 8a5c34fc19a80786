// Which format a file has or should get, for the command, which settles that before it starts work.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "distmatch/io.hpp"
#include "io/amend/draft.hpp"
#include "io/project/project.hpp"

namespace distmatch::io {

// The first of each is the default.
std::vector<std::string_view> instance_formats();
std::vector<std::string_view> result_formats();

// `format` if given, else the path's extension, else the first of `formats`. Throws Error if it is
// none of them.
std::string choose_format(const std::string& path, const std::string& format,
                          const std::vector<std::string_view>& formats);

// Throws Error if no result of this instance can be written so.
void require_renderable(const Instance& instance, const WriteOptions& options);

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
