#include "net/state_table.h"

#include <utility>

#include "base/containers.h"

namespace addiff::net {

// Tokens are stored as the gaps between their places, which are small.
int StateTable::intern(const State& state) {
  std::vector<int> row;
  row.reserve(state.locals.size() + state.tokens.size());
  append(row, state.locals);
  int previous = 0;
  for (const int place : state.tokens) row.push_back(place - std::exchange(previous, place));
  return rows_.intern(row);
}

State StateTable::state(int id) const {
  State state{.tokens = rows_.row(id)};
  const auto first_token = state.tokens.begin() + local_count_;
  state.locals.assign(state.tokens.begin(), first_token);
  state.tokens.erase(state.tokens.begin(), first_token);
  int place = 0;
  for (int& token : state.tokens) token = place += token;
  return state;
}

}  // namespace addiff::net
