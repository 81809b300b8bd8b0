#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "base/text.hpp"
#include "poinsot/report.hpp"

namespace poinsot {
namespace {

class CsvTable {
 public:
  void add_row(const Report& report) {
    rows_.emplace_back();
    for (const ReportEntry& entry : report.entries) {
      if (!entry.key.empty()) {
        add(entry.key, entry.value);
      }
    }
  }

  [[nodiscard]] std::string text() const {
    std::string result;
    // Scripts may count columns, so those that release 0.1 lacked go last.
    std::vector<std::string> columns = columns_;
    std::stable_partition(columns.begin(), columns.end(), [](const std::string& column) {
      return column != "checked_by_cgal" && column != "weld_bound" &&
             !column.ends_with("axes_resolved");
    });
    const auto add_line = [&](const auto& field_of) {
      for (const std::string& column : columns) {
        result += (&column == &columns.front() ? "" : ",") + field_of(column);
      }
      result += '\n';
    };
    add_line([](const std::string& column) { return csv_field(column); });
    for (const auto& row : rows_) {
      add_line(
          [&](const std::string& column) { return row.contains(column) ? row.at(column) : ""; });
    }
    return result;
  }

 private:
  static std::string suffix_of(std::string_view column, std::size_t index) {
    const bool by_axis = column.ends_with("centroid") || column.ends_with("inertia") ||
                         column == "about" || column == "scale" ||
                         column.starts_with("principal_axes_");
    if (index < 3 && column.substr(0, column.size() - 2).ends_with("inertia")) {
      return {"xyz"[index]};
    }
    return index < 3 && by_axis ? std::string{'_', "xyz"[index]} : fmt::format("_{}", index + 1);
  }

  void add(const std::string& column, const ReportValue& value) {
    if (const auto* const object = std::get_if<ReportValue::Object>(&value.content)) {
      for (const ReportEntry& entry : *object) {
        if (!entry.key.empty()) {
          add(column + '_' + entry.key, entry.value);
        }
      }
    } else if (const auto* const list = std::get_if<ReportValue::List>(&value.content)) {
      add_list(column, *list);
    } else {
      set(column, field_of(value));
    }
  }

  void add_list(const std::string& column, const ReportValue::List& list) {
    if (column != "findings" && column != "multiplicities" && column != "warnings" &&
        column != "repairs" && column != "checked_by_cgal") {
      for (std::size_t index = 0; index < list.size(); ++index) {
        add(column + suffix_of(column, index), list[index]);
      }
      return;
    }
    // These vary in length, so they share one field. A finding shows its kind.
    std::string joined;
    for (const ReportValue& item : list) {
      const auto* const object = std::get_if<ReportValue::Object>(&item.content);
      const ReportValue& shown = object != nullptr ? object->front().value : item;
      const auto* const words = std::get_if<std::string>(&shown.content);
      joined += (joined.empty() ? "" : "; ") + (words != nullptr ? *words : field_of(shown));
    }
    set(column, csv_field(joined));
  }

  static std::string field_of(const ReportValue& value) {
    const auto number = [](double x) { return std::isfinite(x) ? fmt::format("{}", x) : ""; };
    if (const auto* const exact = std::get_if<Rational>(&value.content)) {
      return number(nearest_double(*exact));
    }
    if (const auto* const certified = std::get_if<Certified>(&value.content)) {
      return number(certified->nearest);
    }
    if (const auto* const plain = std::get_if<double>(&value.content)) {
      return number(*plain);
    }
    if (const auto* const count = std::get_if<std::int64_t>(&value.content)) {
      return std::to_string(*count);
    }
    if (const auto* const flag = std::get_if<bool>(&value.content)) {
      return *flag ? "true" : "false";
    }
    const auto* const words = std::get_if<std::string>(&value.content);
    return words != nullptr ? csv_field(*words) : "";
  }

  void set(const std::string& column, std::string field) {
    if (std::find(columns_.begin(), columns_.end(), column) == columns_.end()) {
      columns_.push_back(column);
    }
    rows_.back()[column] = std::move(field);
  }

  std::vector<std::string> columns_;
  std::vector<std::map<std::string, std::string>> rows_;
};

}  // namespace

std::string to_csv(const std::vector<Report>& reports) {
  CsvTable table;
  for (const Report& report : reports) {
    table.add_row(report);
  }
  return table.text();
}

}  // namespace poinsot
