#include <fmt/core.h>

#include "base/text.hpp"
#include "poinsot/error.hpp"
#include "poinsot/stream.hpp"
#include "props/extras.hpp"
#include "props/shape.hpp"
#include "report/body_writer.hpp"
#include "report/verdict_entries.hpp"

namespace poinsot::props {
namespace {

class StreamedShape : public Shape {
 public:
  explicit StreamedShape(PartialSum sum) : sum_(std::move(sum)) {}

  void validate(const PropsOptions& /*options*/, Assessment& result) override {
    const std::optional<Finding> fault = sum_.fault();
    add_verdict(result.report, fault ? Verdict::invalid : Verdict::closed,
                fault ? std::vector{*fault} : std::vector<Finding>{});
    result.report.add("checks", "", "fingerprint");
    result.report.add("checked_by_cgal", "", ReportValue::List{});
    result.report.add("", "checks", "only that the edges cancel, by a fingerprint of them");
    result.report.add("faces", "triangles", sum_.faces);
    if (fault) {
      result.status = Assessment::Status::refused;
      result.errors.push_back(describe(*fault, printable(result.name)));
      result.help.emplace_back("without --stream, the fault is located, and seams are welded");
    }
  }

  Body measure(const PropsOptions& options, Assessment& /*result*/) override {
    return body_of(sum_.closed_moments(), options.body);
  }

  void add_results(const Body& body, const PropsOptions& options, Assessment& result) override {
    result.report.add("method", "", "kernel");
    BodyWriter(body, options.digits).add_all(result.report);
    add_inertial_extras(body, options, result);
  }

 private:
  PartialSum sum_;
};

}  // namespace

void require_streamable(const PropsOptions& options) {
  const auto forbid = [](bool asked, std::string_view option) {
    if (asked) {
      throw Error(fmt::format("--stream never holds the mesh, so it cannot go with {}", option));
    }
  };
  forbid(options.strict, "--strict");
  forbid(options.method.has_value(), "--method");
  forbid(options.extras.order.has_value(), "--order");
  forbid(options.remedies.any(), "--weld, --repair, --as, --bodies, --save or --faults");
}

std::unique_ptr<Shape> streamed_shape(PartialSum sum) {
  return std::make_unique<StreamedShape>(std::move(sum));
}

}  // namespace poinsot::props
