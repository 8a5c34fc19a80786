// The kinds of `distmatch generate` beside the families of paper/families.hpp. Each is a command of
// its own: it declares its flags, parses them and writes its answer. generate.cpp lists them.
#pragma once

#include "cli/flags.hpp"

namespace distmatch::cli {

void generate_double_matching(Flags& flags);
void generate_triples(Flags& flags);
void generate_theorem_3(Flags& flags);
void generate_theorem_4(Flags& flags);

void generate_lemma_2(Flags& flags);
void generate_theorem_7(Flags& flags);
void generate_theorem_8(Flags& flags);
void generate_theorem_9(Flags& flags);
void generate_theorem_10(Flags& flags);

}  // namespace distmatch::cli
