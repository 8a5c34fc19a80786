// Where a job's tables and rotas come from: files, or what a front already holds in memory, such as a
// project's files, a data frame or the rota of a result. Rules name a source, and never care which of these
// it is.
//
// A file's content decides its format, whatever its name. Every Error here opens with the source's name.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <variant>
#include <vector>

#include "base/message.hpp"
#include "distmatch/io.hpp"
#include "formats/rota_line.hpp"
#include "formats/sheet/sheet.hpp"

namespace distmatch::job {

struct Project;

// The points that someone had before a rota began, those at its end, and their fair share of everybody's.
// Each is by tag, and the empty tag is all slots.
struct Standing {
  std::string resource;
  std::map<std::string, double> carried;
  std::map<std::string, double> total;
  std::map<std::string, double> target;
};

// A rota by its names, which need not be those of the job's instance.
struct WrittenRota {
  std::vector<table::RotaLine> lines;
  std::vector<Standing> standings;  // empty unless it carried points from a still earlier one
};

// The cells of a file. A calendar's events repeat within the options' dates.
table::Sheet cells_of(std::string_view bytes, const TableOptions& options);

Message source_name(const std::string& name);  // as it stands in a message

WrittenRota written_rota(const InstanceData& data, const std::vector<Assignment>& pairs);

// What a command's FILE may hold.
using Input = std::variant<table::Sheet, InstanceData, std::shared_ptr<Project>>;

struct Sources {
  using Content = std::variant<std::string, table::Sheet, WrittenRota>;  // a string is a file's bytes

  std::map<std::string, Content> held;
  bool reads_files = true;  // for a name that is not held; never in a project, which may be a stranger's

  [[nodiscard]] bool has(const std::string& name) const;
  [[nodiscard]] std::string text(const std::string& name) const;
  [[nodiscard]] Input input(const std::string& name, const TableOptions& options = {}) const;
  [[nodiscard]] table::Sheet sheet(const std::string& name, const TableOptions& options = {}) const;
  [[nodiscard]] WrittenRota rota(const std::string& name, const TableOptions& options = {}) const;

  // Empty for a table, which is not read. Throws Error for any other JSON.
  [[nodiscard]] std::optional<Project> project(const std::string& name) const;

  // A result or a rota of this very instance. It may break any rule.
  [[nodiscard]] Result result(const std::string& name, const Instance& instance,
                              const TableOptions& options = {}) const;
};

// The instance that an input gives before any rule of the job. A project stands for its own instance.
InstanceFile instance_of(Input input, const std::string& name, const TableOptions& options);

}  // namespace distmatch::job
