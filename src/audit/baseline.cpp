#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <nlohmann/json.hpp>

#include "audit/audit_words.hpp"
#include "base/text.hpp"
#include "io/file_bytes.hpp"
#include "io/text/encoding.hpp"
#include "poinsot/audit.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

using BaselineJson = nlohmann::ordered_json;

constexpr std::string_view baseline_format = "poinsot-baseline";

std::string shape_mark(const CorpusCase& shape) {
  return fmt::format("{:016x}", fingerprint(case_file_bytes(shape)));
}

double gravest_figure(const QuantityError& error) {
  return std::max(error.relative, error.of_each_moment.value_or(0));
}

/// Why the case is worse than it was; empty if it is not.
std::string worsening(const CaseResult& result, const KnownFailure& before) {
  if (result.answer.kind != before.answer) {
    return fmt::format("the answer was {}, and is {}", name(before.answer),
                       name(result.answer.kind));
  }
  for (const Quantity quantity : result.check.missing) {
    if (std::ranges::count(before.missing, quantity) == 0) {
      return fmt::format("{} is missing", name(quantity));
    }
  }
  // Another compiler draws other round-off, but a mistake gives the same error again.
  const bool is_noise =
      before.label == name(Diagnosis::round_off) || before.label == name(Diagnosis::inconclusive);
  for (const QuantityError& error : result.check.errors) {
    const auto known = before.errors.find(error.quantity);
    if (error.pass) {
      continue;
    }
    if (known == before.errors.end()) {
      return fmt::format("{} passed, and is off by {:.2g}", name(error.quantity),
                         gravest_figure(error));
    }
    const bool had_no_digit = is_noise && known->second >= 1;
    if (!had_no_digit && gravest_figure(error) > known->second * (is_noise ? 4 : 1.1)) {
      return fmt::format("the error of {} was {:.2g}, and is {:.2g}", name(error.quantity),
                         known->second, gravest_figure(error));
    }
  }
  return {};
}

/// A program must not come to pass by giving less.
std::string lost_quantity(const CaseResult& result, const Baseline& baseline,
                          const KnownFailure* before) {
  for (const Quantity quantity : all_quantities) {
    const bool was_given = std::ranges::count(baseline.quantities, quantity) != 0 ||
                           (before != nullptr && before->errors.contains(quantity));
    if (was_given && result.answer.kind == Answer::Kind::numbers &&
        result.check.error(quantity) == nullptr) {
      return fmt::format("{} is no longer given", name(quantity));
    }
  }
  return {};
}

template <class Values>
auto value_named(const Values& values, const std::string& word) {
  const auto found = std::ranges::find_if(values, [&](auto value) { return name(value) == word; });
  if (found == values.end()) {
    throw Error(fmt::format("{} is no name that a baseline has", in_quotes(word)));
  }
  return *found;
}

BaselineJson quantity_list(const std::vector<Quantity>& quantities) {
  BaselineJson names = BaselineJson::array();
  for (const Quantity quantity : quantities) {
    names.push_back(name(quantity));
  }
  return names;
}

std::vector<Quantity> listed_quantities(const BaselineJson& names) {
  std::vector<Quantity> quantities;
  for (const std::string& word : names.get<std::vector<std::string>>()) {
    quantities.push_back(value_named(all_quantities, word));
  }
  return quantities;
}

KnownFailure known_failure(const BaselineJson& entry) {
  KnownFailure failure{.name = entry.at("name"),
                       .shape = entry.at("shape"),
                       .answer = value_named(answer_kinds, entry.at("answer")),
                       .label = entry.at("label"),
                       .missing = listed_quantities(entry.at("missing"))};
  for (const auto& error : entry.at("errors").items()) {
    failure.errors[value_named(all_quantities, error.key())] =
        error.value().is_null() ? std::numeric_limits<double>::infinity()
                                : error.value().get<double>();
  }
  return failure;
}

}  // namespace

Baseline baseline_of(const Audit& audit) {
  Baseline baseline;
  const auto answered = static_cast<std::size_t>(std::ranges::count(
      audit.results, Answer::Kind::numbers, [](const CaseResult& r) { return r.answer.kind; }));
  for (const Quantity quantity : all_quantities) {
    if (answered > 0 && count_judged(audit, quantity) == answered) {
      baseline.quantities.push_back(quantity);
    }
  }
  for (const CaseResult& result : audit.results) {
    if (!result.check.pass) {
      KnownFailure failure{.name = printable(result.shape.name),
                           .shape = shape_mark(result.shape),
                           .answer = result.answer.kind,
                           .label = result.label(),
                           .missing = result.check.missing};
      for (const QuantityError& error : result.check.errors) {
        if (!error.pass) {
          failure.errors[error.quantity] = gravest_figure(error);
        }
      }
      baseline.failures.push_back(std::move(failure));
    }
  }
  return baseline;
}

void apply_baseline(Audit& audit, const Baseline& baseline) {
  using enum CaseResult::Standing;
  // By content, so that a user's meshes may move to another folder.
  std::map<std::string, const KnownFailure*> by_shape;
  for (const KnownFailure& failure : baseline.failures) {
    by_shape.emplace(failure.shape, &failure);
  }
  audit.options.baseline = baseline;
  audit.pass = !audit.results.empty();
  for (CaseResult& result : audit.results) {
    const bool is_named = std::ranges::count(baseline.failures, printable(result.shape.name),
                                             &KnownFailure::name) != 0;
    const auto found =
        is_named || !result.check.pass ? by_shape.find(shape_mark(result.shape)) : by_shape.end();
    const KnownFailure* const before = found == by_shape.end() ? nullptr : found->second;
    result.regression = lost_quantity(result, baseline, before);
    if (!result.regression.empty()) {
      result.standing = worse;
    } else if (result.check.pass) {
      result.standing = before != nullptr ? fixed : as_usual;
    } else if (before == nullptr) {
      result.standing = new_failure;
      result.regression =
          result.label() + (is_named ? "; the baseline has another shape of this name" : "");
    } else {
      result.regression = worsening(result, *before);
      result.standing = result.regression.empty() ? known : worse;
    }
    audit.pass = audit.pass && result.regression.empty();
  }
}

std::string format_baseline(const Baseline& baseline) {
  // A line for each failure, so that a change reads well in a diff.
  std::vector<std::string> lines;
  for (const KnownFailure& failure : baseline.failures) {
    BaselineJson errors = BaselineJson::object();
    for (const auto& [quantity, error] : failure.errors) {
      errors[std::string(name(quantity))] = error;
    }
    lines.push_back("\n" + BaselineJson{{"name", printable(failure.name)},
                                        {"shape", failure.shape},
                                        {"answer", name(failure.answer)},
                                        {"label", failure.label},
                                        {"errors", errors},
                                        {"missing", quantity_list(failure.missing)}}
                               .dump());
  }
  return fmt::format("{{\"format\":\"{}\",\"version\":{},\"quantities\":{},\"failures\":[{}\n]}}\n",
                     baseline_format, baseline_version, quantity_list(baseline.quantities).dump(),
                     fmt::join(lines, ","));
}

Baseline parse_baseline(std::string_view json, const std::string& source) {
  try {
    std::string storage;
    const BaselineJson file = BaselineJson::parse(decoded_text(json, storage));
    if (!file.is_object() || !file.contains("format") || file["format"] != baseline_format) {
      throw Error("it is not a baseline; --write-baseline makes one");
    }
    if (file.at("version") != baseline_version) {
      throw Error(fmt::format("its version is {}, and this release reads version {}",
                              printable(file["version"].dump()), baseline_version));
    }
    Baseline baseline{.quantities = listed_quantities(file.at("quantities"))};
    if (!file.at("failures").is_array()) {
      throw Error("its failures must be a list");
    }
    for (const BaselineJson& entry : file["failures"]) {
      baseline.failures.push_back(known_failure(entry));
    }
    return baseline;
  } catch (const BaselineJson::exception& error) {
    const std::string_view cause = error.what();  // after the library's own tag
    throw Error(fmt::format("{}: it is not a whole baseline: {}", printable(source),
                            printable(cause.substr(cause.find("] ") + 2, 200))));
  } catch (const Error& error) {
    throw Error(fmt::format("{}: {}", printable(source), error.what()));
  }
}

Baseline read_baseline(const std::filesystem::path& path) {
  return parse_baseline(read_bytes(path), path.string());
}

}  // namespace poinsot
