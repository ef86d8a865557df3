#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "net/problem.h"
#include "smv/words.h"

namespace addiff::smv {

/// What the two versions' modules share: the steps, and every state variable.
///
/// The variables are declared in the main module, since NuSMV orders its BDDs as they are declared. The order puts
/// each variable of one version beside its counterpart in the other, and data beside the first step that uses it.
class SharedState {
 public:
  SharedState(const net::Problem& problem, bool anonymous, const net::Context& context);

  /// An identifier for something that has this name in the model.
  std::string name_for(std::string_view prefix, int number, std::string_view name) const;

  /// The steps that some version has and that a trace can go on after, in flow order.
  const std::vector<net::Label>& steps() const { return steps_; }
  /// Its value of the input variable `step`.
  std::string step_name(net::Label label) const;
  /// Where the step comes in the flow of both versions.
  int rank(net::Label label) const;

  /// Declares a variable for tokens.
  void declare(const std::string& name, const std::string& type, const std::string& about, int rank);
  /// Declares the bits of an input if need be, and returns its value as a version module sees it.
  Term input(const std::string& key, model::Sort sort);
  /// Declares the bits of a local, and returns their names, the lowest first.
  std::vector<std::string> local(Side side, const std::string& key, const model::TypedVariable& variable, int width);
  /// The name in the main module of a definition that holds for these inputs.
  std::string holds_for(const symbolic::InputSet& set, int rank);
  /// The same as a version module sees it.
  std::string holds_in_main_for(const symbolic::InputSet& set, int rank) {
    return (set.constant() ? "" : "m.") + holds_for(set, rank);
  }

  /// The input space's bit that each frozen variable stands for.
  const std::map<std::string, int>& input_bits() const { return input_bits_; }
  /// The sections that declare and define all of the above.
  std::string text() const;

 private:
  struct Declaration {
    int rank = 0;
    /// Data has its family of related variables, whose bits are interleaved from the highest down.
    int family = -1;
    int significance = 0;
    bool frozen = false;
    std::string text;
  };

  void rank_steps(const net::Problem& problem);
  void find_families(const net::Problem& problem);
  std::string declare_input_bit(int bit, int rank);
  void declare_bit(const std::string& key, int significance, bool frozen, std::string text, int rank);

  bool anonymous_;
  const net::Context& context_;
  std::vector<net::Label> steps_;
  std::map<net::Label, int> ranks_;
  std::map<net::Label, int> step_numbers_;
  std::map<std::string, int> input_numbers_;
  std::map<std::string, int> families_;
  std::vector<int> family_ranks_;
  std::vector<Declaration> declarations_;
  std::map<std::string, int> input_bits_;
  std::map<symbolic::InputSet, std::string> set_names_;
  std::string set_definitions_;
  int locals_ = 0;
};

}  // namespace addiff::smv
