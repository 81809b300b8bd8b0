#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "poinsot/check.hpp"

namespace poinsot {

/// Quantities that were judged beside those of a Check, and are reported with them.
struct FurtherResults {
  struct Row {
    std::string_view quantity;
    double relative = 0;
    double ulps = 0;
    bool pass = true;
    std::string worst{};
    std::vector<double> each{};
  };

  std::vector<Row> rows{};
  std::vector<std::pair<std::string_view, std::string_view>> diagnosis{};  ///< names and sentences
};

void add_check(Report& report, const Check& check, const FurtherResults& further);
std::string to_text(const Check& check, const FurtherResults& further);

}  // namespace poinsot
