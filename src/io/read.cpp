#include "distmatch/io.hpp"
#include "io/file.hpp"
#include "io/formats.hpp"
#include "io/json/json.hpp"

namespace distmatch {

table::Options io::table_options(const TableOptions& options) {
  return {options.layout, options.dates,    options.date_order, options.slots,
          options.sheet,  options.encoding, options.words};
}

InstanceFile read_instance(const std::string& path, const TableOptions& /*options*/) {
  return io::naming(io::input_name(path), [&] {
    io::Source source(path);
    return InstanceFile{json::read_instance(source)};
  });
}

Result read_result(const std::string& path, const Instance& instance, const TableOptions& /*options*/) {
  return io::naming(io::input_name(path), [&] {
    io::Source source(path);
    return json::read_result(source, instance);
  });
}

}  // namespace distmatch
