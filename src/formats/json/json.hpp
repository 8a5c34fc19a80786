// The JSON formats of instances and results. Each is read in one pass, with its fields in any order,
// in memory that follows what it holds. Errors give place and cause, but not the file's name.
#pragma once

#include <string>
#include <vector>

#include "distmatch/instance.hpp"
#include "distmatch/result.hpp"
#include "formats/file.hpp"
#include "formats/json/cursor.hpp"
#include "formats/json/value.hpp"
#include "formats/rota_line.hpp"

namespace distmatch::json {

inline constexpr int version = file_version.latest;

InstanceData read_instance(io::Source& source);
std::string write_instance(const Instance& instance);

Result read_result(io::Source& source, const Instance& instance);
std::string write_result(const Instance& instance, const Result& result);

// The assignments and unfilled slots of a result for some other instance, by name.
std::vector<table::RotaLine> read_rota(io::Source& source);

// These parts are shared with other JSON output.
Json open_result(const Result& result,
                 const Json& explanation = {});  // the fields that every result has first
void add_edges(Json& out, const InstanceData& data);
Json rounded_seconds(double seconds);  // to the microsecond

}  // namespace distmatch::json
