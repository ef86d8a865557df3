#include <fmt/core.h>

#include "base/text.h"
#include "report/report.h"

namespace addiff::report {

std::string text(const result::Result& result, const TextStyle& style) {
  std::string text;
  for (const result::Activity& activity : result.activities) {
    text += fmt::format("{}: {}\n", printable(activity.latest().name), to_string(activity.verdict));
    for (const result::Witness& witness : activity.witnesses) {
      std::vector<std::string> steps;
      for (const result::Step& step : witness.steps) steps.push_back(printable(to_string(step)));
      std::string head = fmt::format("{} only in {}", witness.only_in == kOld ? '-' : '+', to_string(witness.only_in));
      if (style.colour) head = fmt::format("\x1b[{}m{}\x1b[0m", witness.only_in == kOld ? 31 : 32, head);
      text += fmt::format("\n{}{}\n    {}\n", head, witness.when == "true" ? "" : ", when " + printable(witness.when),
                          join(steps, " → "));
    }
  }
  return text + fmt::format("\nengine: {} {}\n", result.engine.name, result.engine.version);
}

}  // namespace addiff::report
