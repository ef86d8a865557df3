#pragma once

#include <compare>
#include <vector>

namespace addiff::symbolic {

/// A set of input values: a BDD over the numbered bits that InputSpace gives the inputs.
///
/// BuDDy keeps one table for the whole process, so every operation takes a lock. The empty and the full set never
/// touch BuDDy, so a diagram without inputs pays nothing. An operation throws LimitReached if the table is full.
class InputSet {
 public:
  /// The empty set.
  InputSet() = default;
  InputSet(const InputSet& source) : root_(source.root_) { retain(); }
  InputSet(InputSet&& source) noexcept : root_(source.root_) { source.root_ = kEmpty; }
  InputSet& operator=(InputSet source) noexcept {
    const int previous = root_;
    root_ = source.root_;
    source.root_ = previous;
    return *this;
  }
  ~InputSet() {
    if (root_ > kFull) release(root_);
  }

  static InputSet all() { return InputSet(kFull); }
  static InputSet where(bool holds) { return InputSet(holds ? kFull : kEmpty); }
  /// The inputs in which this bit is 1.
  static InputSet bit(int index);
  /// Makes room for this many bits at once, which is much faster than one by one.
  static void reserve_bits(int count);

  bool empty() const { return root_ == kEmpty; }
  bool full() const { return root_ == kFull; }
  bool constant() const { return root_ <= kFull; }
  /// Equal sets have equal ids, for as long as one of them lives.
  int id() const { return root_; }
  auto operator<=>(const InputSet&) const = default;

  InputSet operator&(const InputSet& right) const;
  InputSet operator|(const InputSet& right) const;
  InputSet operator-(const InputSet& right) const;
  InputSet operator^(const InputSet& right) const;
  InputSet operator~() const { return all() - *this; }
  InputSet& operator&=(const InputSet& right) { return *this = *this & right; }
  InputSet& operator|=(const InputSet& right) { return *this = *this | right; }
  InputSet& operator-=(const InputSet& right) { return *this = *this - right; }

  /// For a set that is not constant: the first bit that it depends on, and what is left when that bit is fixed.
  int top_bit() const;
  InputSet branch(bool value) const;
  /// What is left when any one bit is fixed.
  InputSet given(int index, bool value) const;
  /// The inputs that are in the set for some value of these bits.
  InputSet ignoring(std::vector<int> indices) const;
  /// The bits that it depends on, in order.
  std::vector<int> bits() const;

 private:
  static constexpr int kEmpty = 0;
  static constexpr int kFull = 1;

  /// Takes over a reference that the caller holds.
  explicit InputSet(int root) : root_(root) {}
  void retain() const {
    if (root_ > kFull) retain(root_);
  }
  static void retain(int root);
  static void release(int root);
  InputSet apply(const InputSet& right, int operation) const;

  int root_ = kEmpty;
};

InputSet choose(const InputSet& condition, const InputSet& if_true, const InputSet& if_false);

/// The intersection. It pairs the sets off, since adding them one by one takes quadratic time.
InputSet all_of(std::vector<InputSet> sets);

}  // namespace addiff::symbolic
