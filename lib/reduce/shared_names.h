#pragma once

#include <set>

#include "reduce/session.h"

namespace addiff::reduce {

/// Whether a group of branches can be compared by itself although other branches have some of its step names.
///
/// A trace does not say which branch took a step of such a name. That does no harm if the versions of the group part
/// only at steps of its own, and no other number or order of shared steps on the way would let the one that is left
/// behind catch up. It is also false for a group that can get stuck or pass a bound, or has too many states to tell.
bool tolerates_shared_names(const Both<Diagram>& group, const std::set<net::Label>& shared, const Session& session);

}  // namespace addiff::reduce
