#include <algorithm>
#include <map>
#include <memory>
#include <mutex>
#include <utility>

#include "poinsot/enclosed.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

Vector<Enclosure> enclosed_vector(const Vector<Rational>& v) {
  return {Enclosure(v.x), Enclosure(v.y), Enclosure(v.z)};
}

/// Derives a body's properties once for each precision that is asked for.
class BodyRefiner {
 public:
  struct Enclosures {
    Moments<Enclosure> moments;
    Enclosure density;
    Enclosure mass;
    Vector<Enclosure> centroid;
    Matrix<Enclosure> inertia;
    Symmetric<Enclosure> central;
  };

  BodyRefiner(std::function<Moments<Enclosure>(long)> moments, BodyOptions options,
              long give_up_bits)
      : moments_(std::move(moments)), options_(std::move(options)), give_up_bits_(give_up_bits) {}

  const Enclosures& at(long bits) {
    const std::scoped_lock lock(lock_);
    if (!found_.contains(bits)) {
      found_.emplace(bits, derived(with_volume(bits)));
    }
    return found_.at(bits);
  }

 private:
  [[nodiscard]] Moments<Enclosure> with_volume(long bits) const {
    for (;; bits *= 2) {
      Moments<Enclosure> shape = moments_(bits);
      if (shape.volume.low > 0) {
        return shape;
      }
      if (shape.volume.high <= 0 || bits >= give_up_bits_) {
        throw InvalidShape("the volume cannot be shown to be positive, as a body's is");
      }
    }
  }

  [[nodiscard]] Enclosures derived(const Moments<Enclosure>& shape) const {
    const Vector<Rational>& scale = options_.scale;
    const Moments<Enclosure> body =
        mapped(shape, Matrix<Enclosure>::diagonal(enclosed_vector(scale))) *
        Enclosure((scale.x * scale.y * scale.z).sign());
    const Enclosure density = options_.mass ? Enclosure(*options_.mass) / body.volume
                                            : Enclosure(options_.density.value_or(1));
    const Symmetric<Enclosure> central = inertia_about_centroid(body) * density;
    const Symmetric<Enclosure> inertia =
        options_.about ? inertia_about(body, enclosed_vector(*options_.about)) * density : central;
    return {.moments = body,
            .density = density,
            .mass = options_.mass ? Enclosure(*options_.mass) : body.volume * density,
            .centroid = centroid(body),
            .inertia = inertia.matrix(),
            .central = central};
  }

  std::function<Moments<Enclosure>(long)> moments_;
  BodyOptions options_;
  long give_up_bits_;
  std::map<long, Enclosures> found_;
  std::mutex lock_;
};

}  // namespace

EnclosedBody::EnclosedBody(const std::function<Moments<Enclosure>(long)>& shape,
                           const BodyOptions& body_options, long give_up)
    : options(body_options), give_up_bits(give_up) {
  require_valid(options);
  const auto body = std::make_shared<BodyRefiner>(shape, options, give_up);
  moments = [body](long bits) { return body->at(bits).moments; };
  volume.enclose = [body](long bits) { return body->at(bits).moments.volume; };
  density.enclose = [body](long bits) { return body->at(bits).density; };
  mass.enclose = [body](long bits) { return body->at(bits).mass; };
  for (std::size_t i = 0; i < 3; ++i) {
    centroid[i].enclose = [body, i](long bits) { return body->at(bits).centroid[i]; };
    for (std::size_t j = 0; j < 3; ++j) {
      inertia[i][j].enclose = [body, i, j](long bits) { return body->at(bits).inertia[i][j]; };
    }
  }
  principal =
      enclosed_principal_frame([body](long bits) { return body->at(bits).central; }, give_up);
}

long give_up_bits(const EnclosedBody& body, int digits) {
  return std::max(body.give_up_bits, 4L * digits + 80);
}

}  // namespace poinsot
