#include "io/scene/gltf_accessor.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/text.hpp"

namespace poinsot {

std::size_t GltfAccessor::size_of(Type type) {
  return type <= Type::uint8 ? 1 : type <= Type::uint16 ? 2 : 4;
}

double GltfAccessor::Run::at(std::size_t element, std::size_t component) const {
  if (bytes.empty()) {
    return 0;  // an accessor without a buffer view is all zeros
  }
  const std::size_t width = size_of(type);
  std::uint32_t bits = 0;
  for (std::size_t byte = width; byte-- > 0;) {
    bits =
        bits << 8U | static_cast<unsigned char>(bytes[element * stride + component * width + byte]);
  }
  switch (type) {
    case Type::int8: return static_cast<std::int8_t>(bits);
    case Type::int16: return static_cast<std::int16_t>(bits);
    case Type::float32: return std::bit_cast<float>(bits);
    default: return bits;
  }
}

GltfAccessor::Type GltfAccessor::type_of(const ExactJson& owner) const {
  const std::size_t code = file_.natural(owner, "componentType");
  for (const Type type :
       {Type::int8, Type::uint8, Type::int16, Type::uint16, Type::uint32, Type::float32}) {
    if (code == static_cast<std::size_t>(type)) {
      return type;
    }
  }
  file_.fail(fmt::format("{} is not a componentType of glTF", code));
}

GltfAccessor::Run GltfAccessor::run(const ExactJson& owner, Type type, std::size_t components,
                                    std::size_t count) const {
  const ExactJson& view = file_.entry("bufferViews", owner["bufferView"]);
  const std::string_view bytes = file_.view(view);
  const std::size_t width = components * size_of(type);
  const std::size_t declared_stride = file_.natural(view, "byteStride", 0);
  const std::size_t stride = declared_stride == 0 ? width : declared_stride;
  const std::size_t offset = file_.natural(owner, "byteOffset", 0);
  if (stride < width) {
    file_.fail(fmt::format("a byteStride of {} is less than its elements' {}", stride, width));
  }
  if (count == 0) {
    return {.type = type};
  }
  if (offset + width > bytes.size() || count - 1 > (bytes.size() - offset - width) / stride) {
    file_.fail(fmt::format("an accessor's count of {} passes the limit that its view of {} sets",
                           count, counted(bytes.size(), "byte")));
  }
  return {bytes.substr(offset), stride, type};
}

GltfAccessor::GltfAccessor(GltfFile& file, const ExactJson& index, std::size_t components)
    : file_(file) {
  const ExactJson& accessor = file.entry("accessors", index);
  const std::string wanted = components == 1 ? "SCALAR" : fmt::format("VEC{}", components);
  if (accessor["type"].text != wanted) {
    file.fail(fmt::format("accessors[{}] must be of type {}, not {}", index.text, wanted,
                          in_quotes(accessor["type"].text)));
  }
  size_ = file.natural(accessor, "count");
  normalized_ = accessor["normalized"].text == "true";
  dense_.type = type_of(accessor);
  const ExactJson& sparse = accessor["sparse"];
  if (accessor["bufferView"].exists()) {
    dense_ = run(accessor, dense_.type, components, size_);
  } else if (!sparse.exists()) {
    file.fail(fmt::format("accessors[{}] has no data", index.text));
  }
  if (sparse.exists()) {
    sparse_size_ = file.natural(sparse, "count");
    sparse_indices_ = run(sparse["indices"], type_of(sparse["indices"]), 1, sparse_size_);
    sparse_values_ = run(sparse["values"], dense_.type, components, sparse_size_);
  }
  // Zeros cost the file nothing, and a mesh has no use for many.
  constexpr std::size_t most_zeros = 65'536;
  if (dense_.bytes.empty() && size_ > sparse_size_ + most_zeros) {
    file.fail(fmt::format("accessors[{}] passes the limit of {} elements without data", index.text,
                          most_zeros));
  }
  for (std::size_t entry = 1; entry < sparse_size_; ++entry) {
    if (!(sparse_indices_.at(entry - 1, 0) < sparse_indices_.at(entry, 0))) {
      file.fail(fmt::format("the sparse indices of accessors[{}] do not ascend", index.text));
    }
  }
}

double GltfAccessor::stored(std::size_t element, std::size_t component) const {
  if (element >= size_) {
    file_.fail(fmt::format("element {} of an accessor is used, but it has {}", element, size_));
  }
  const auto wanted = static_cast<double>(element);
  std::size_t low = 0;
  for (std::size_t high = sparse_size_; low < high;) {
    const std::size_t middle = (low + high) / 2;
    if (sparse_indices_.at(middle, 0) < wanted) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  const bool replaced = low < sparse_size_ && sparse_indices_.at(low, 0) == wanted;
  const double value = replaced ? sparse_values_.at(low, component) : dense_.at(element, component);
  if (!std::isfinite(value)) {
    file_.fail(fmt::format("element {} of an accessor is {}, which is not finite", element, value));
  }
  return value;
}

std::uint32_t GltfAccessor::index(std::size_t element) const {
  if (dense_.type != Type::uint8 && dense_.type != Type::uint16 && dense_.type != Type::uint32) {
    file_.fail("indices must be unsigned integers");
  }
  return static_cast<std::uint32_t>(stored(element, 0));
}

Rational GltfAccessor::component(std::size_t element, std::size_t component) const {
  Rational value(stored(element, component));
  if (!normalized_ || dense_.type == Type::float32) {
    return value;
  }
  const bool is_signed = dense_.type == Type::int8 || dense_.type == Type::int16;
  const auto bits = static_cast<long>(8 * size_of(dense_.type)) - (is_signed ? 1 : 0);
  return std::max<Rational>(value / (power(2, bits) - 1), -1);
}

Vector<Rational> GltfAccessor::vector(std::size_t element) const {
  return {component(element, 0), component(element, 1), component(element, 2)};
}

void GltfAccessor::add_point(Points& points, std::size_t element) const {
  if (normalized_) {
    points.push_back(vector(element));
  } else {
    points.push_back(Vector<double>{stored(element, 0), stored(element, 1), stored(element, 2)});
  }
}

}  // namespace poinsot
