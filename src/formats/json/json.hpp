// The JSON formats of instances and results. Each is read in one pass, with its fields in any order,
// in memory that follows what it holds. Errors give place and cause, but not the file's name.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "distmatch/instance.hpp"
#include "distmatch/result.hpp"
#include "formats/file.hpp"
#include "formats/rota_line.hpp"

namespace distmatch::json {

inline constexpr int version = 1;

class Cursor;
class Document;
void read_version(Cursor& in);  // the field that all formats share

InstanceData read_instance(io::Source& source);
std::string write_instance(const Instance& instance);

Result read_result(io::Source& source, const Instance& instance);
std::string write_result(const Instance& instance, const Result& result);
// The fields that every result begins with. `explanation` is JSON.
Document open_result(const Result& result, std::string_view explanation = "null");

// The assignments and unfilled slots of a result for some other instance, by name.
std::vector<table::RotaLine> read_rota(io::Source& source);

// For other JSON output.
std::string quoted(std::string_view text);
std::string number_or_null(std::optional<double> value);

}  // namespace distmatch::json
