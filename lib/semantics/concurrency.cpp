#include "semantics/concurrency.h"

#include <bit>

#include "base/containers.h"

namespace addiff::semantics {

Concurrency::Concurrency(int place_count, const std::vector<int>& initial, const std::vector<Rule>& rules,
                         const Budget& budget)
    : markable_((place_count + 63) / 64) {
  for (int place = 0; place < place_count; ++place) {
    budget.check();
    rows_.emplace_back(markable_.size());
  }
  add_together(initial, Row(markable_.size()));
  for (bool grew = true; grew;) {
    grew = false;
    for (const Rule& rule : rules) {
      budget.check();
      if (rule.take.empty() || !possible(rule.take)) continue;
      Row bystanders = rows_[rule.take.front()];
      for (const int place : rule.take) {
        for (int word = 0; word < count_of(bystanders); ++word) bystanders[word] &= rows_[place][word];
      }
      grew = add_together(rule.put, bystanders) || grew;
    }
  }
}

bool Concurrency::possible(const std::vector<int>& places) const {
  for (int i = 0; i < count_of(places); ++i) {
    if (!markable(places[i])) return false;
    for (int j = 0; j < i; ++j) {
      if (!together(places[i], places[j])) return false;
    }
  }
  return true;
}

bool Concurrency::insert(Row& row, int place) {
  if (has(row, place)) return false;
  row[place / 64] |= std::uint64_t{1} << (place % 64);
  return true;
}

bool Concurrency::add_together(const std::vector<int>& put, const Row& bystanders) {
  bool grew = false;
  Row present = bystanders;
  for (const int place : put) {
    grew = insert(markable_, place) || grew;
    for (int word = 0; word < count_of(present); ++word) {
      for (std::uint64_t fresh = present[word] & ~rows_[place][word]; fresh != 0; fresh &= fresh - 1) {
        const int partner = word * 64 + std::countr_zero(fresh);
        insert(rows_[place], partner);
        insert(rows_[partner], place);
        grew = true;
      }
    }
    insert(present, place);
  }
  return grew;
}

}  // namespace addiff::semantics
