// Rotas as organisers set them up: several rules at once, few distinct weights and tight staffing. The seed
// draws their sizes too, and some are infeasible, as real ones are. Linear in the edges.
#pragma once

#include "generate/families.hpp"

namespace distmatch::paper {

InstanceData draw_mixed_rota(const Shape& shape);
InstanceData draw_ward(const Shape& shape);
InstanceData draw_pager(const Shape& shape);
InstanceData draw_volunteers(const Shape& shape);
InstanceData draw_shifts(const Shape& shape);
InstanceData draw_repair(const Shape& shape);
InstanceData draw_roster(const Shape& shape);
InstanceData draw_understaffed(const Shape& shape);

}  // namespace distmatch::paper
