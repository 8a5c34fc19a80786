#include "reading/propose/propose.hpp"

#include "reading/propose/fact_roles.hpp"
#include "reading/propose/grid/grid_roles.hpp"
#include "reading/propose/ranks.hpp"
#include "reading/propose/records/layout.hpp"
#include "reading/propose/records/record_roles.hpp"

namespace distmatch::table {

Reading propose(const Sheet& sheet, const Options& options, std::string_view file_name) {
  Proposal proposal(sheet, options, file_name);
  Sheet copy;
  const Sheet& visible = visible_part(proposal, {}, is_unused, copy);
  if (visible.rows.empty()) throw nothing_left();
  Records records(visible, proposal.reading.values, &proposal.given);
  proposal.reading.layout = choose_layout(proposal, visible, records);
  if (proposal.reading.layout == Layout::grid) {
    propose_grid(proposal);
  } else {
    propose_records(proposal, records);
  }
  find_facts(proposal);
  find_ranks(proposal);
  return std::move(proposal.reading);
}

}  // namespace distmatch::table
