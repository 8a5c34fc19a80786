// The kinds of `distmatch generate` beside the families of generate/families.hpp. Each is a Command of
// its own; generate.cpp lists them.
#pragma once

#include "cli/commands.hpp"

namespace distmatch::cli {

int generate_double_matching(Flags& flags);
int generate_triples(Flags& flags);
int generate_theorem_3(Flags& flags);
int generate_theorem_4(Flags& flags);
int generate_distance_2(Flags& flags);

int generate_lemma_2(Flags& flags);
int generate_theorem_7(Flags& flags);
int generate_theorem_8(Flags& flags);
int generate_theorem_9(Flags& flags);
int generate_theorem_10(Flags& flags);

}  // namespace distmatch::cli
