#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "base/budget.h"
#include "symbolic/input_set.h"

namespace addiff::nusmv {

/// Reads the BDDs that `dump_fsm -r -e WORD` writes, and returns for each bit of WORD but the lowest the inputs under
/// which a reachable state sets that bit. Nothing if the text is not such a dump.
///
/// NuSMV 2.7.0 puts the wrong variable names into a dump, so they are not read. Instead, WORD's lowest bit must be the
/// conjunction of all input bits: its nodes mark their levels. `input_bits` lists them in NuSMV's order.
std::optional<std::vector<symbolic::InputSet>> inputs_reaching(std::string_view dump,
                                                               const std::vector<int>& input_bits,
                                                               const Budget& budget);

}  // namespace addiff::nusmv
