#pragma once

#include <string>
#include <string_view>
#include <vector>

// Text from a model reaches SMV only through these, so it can be neither a keyword nor a second line.
namespace addiff::smv {

/// `prefix`, `number`, and as much of the name as is plain ASCII: "s12_pay_invoice". The number makes it unique.
std::string identifier(std::string_view prefix, int number, std::string_view name = {});

/// "-- text", on one line.
std::string comment(std::string_view text);

std::string without_comments(std::string_view text);

/// "a & b", or TRUE for none. Each part must bind at least as tightly as &.
std::string all(const std::vector<std::string>& parts);

/// "(a | b)", or FALSE for none.
std::string any(const std::vector<std::string>& parts);

/// "case c: v; ... TRUE: otherwise; esac", one case to a line.
std::string cases(const std::vector<std::pair<std::string, std::string>>& branches, const std::string& otherwise);

}  // namespace addiff::smv
