#pragma once

#include "base/row_table.h"
#include "net/stepper.h"

namespace addiff::net {

/// Numbers the states of one net from 0, and stores them packed.
class StateTable {
 public:
  explicit StateTable(const State& sample) : local_count_(static_cast<int>(sample.locals.size())) {}

  int intern(const State& state);
  State state(int id) const;
  int size() const { return rows_.size(); }

 private:
  int local_count_;
  RowTable rows_;
};

}  // namespace addiff::net
