#include "io/scene/gltf_file.hpp"

#include <fmt/core.h>

#include "base/text.hpp"
#include "io/byte_reader.hpp"
#include "io/file_bytes.hpp"
#include "io/text/encoding.hpp"
#include "poinsot/error.hpp"

namespace poinsot {

GltfFile::GltfFile(std::string_view bytes, const std::string& file_name) : file_name_(file_name) {
  json_ =
      parse_exact_json(utf8_text(bytes.starts_with("glTF") ? split_glb(bytes) : bytes), file_name);
  const std::string& version = json_["asset"]["version"].text;
  if (version.empty()) {
    fail("the JSON has no asset.version, so it is not glTF");
  }
  if (version != "2" && !version.starts_with("2.")) {
    fail(fmt::format("glTF version {} is not supported; export version 2", in_quotes(version)));
  }
}

std::string_view GltfFile::split_glb(std::string_view bytes) {
  ByteReader reader(bytes, file_name_, 4, std::endian::little);
  if (const auto version = reader.read<std::uint32_t>(); version != 2) {
    reader.fail(fmt::format("GLB version {} is not supported; export version 2", version));
  }
  const std::size_t length = reader.read<std::uint32_t>();
  reader.expect(fmt::format("the header declares {} bytes", length));
  std::optional<std::string_view> json;
  while (bytes.size() - reader.rest().size() < length) {
    const std::size_t size = reader.read<std::uint32_t>();
    const std::string_view chunk = reader.rest().substr(0, 4 + size);
    reader.skip(4 + size);
    if (chunk.starts_with("JSON") && !json) {
      json = chunk.substr(4);
    } else if (chunk.starts_with("BIN") && !binary_chunk_) {
      binary_chunk_ = chunk.substr(4);
    }
  }
  if (!json) {
    reader.fail("the GLB file has no JSON chunk");
  }
  return json->substr(0, json->find('\0'));
}

Rational GltfFile::number(const ExactJson& value, std::string_view what) const {
  if (value.kind != ExactJson::Kind::number) {
    fail(fmt::format("'{}' {}", what, value.exists() ? "must be a number" : "is missing"));
  }
  try {
    return parse_rational(value.text);
  } catch (const Error& error) {
    fail(fmt::format("{}, in '{}'", error.what(), what));
  }
}

std::size_t GltfFile::whole(const ExactJson& value, std::string_view what) const {
  constexpr std::uint32_t largest = 0xFFFF'FFFF;
  const Rational exact = number(value, what);
  if (denominator(exact) != 1 || exact < 0 || exact > largest) {
    fail(fmt::format("'{}' is {}, not a whole number within the limits of 0 and {}", what,
                     in_quotes(value.text), largest));
  }
  return numerator(exact).convert_to<std::size_t>();
}

std::size_t GltfFile::natural(const ExactJson& object, std::string_view member,
                              std::optional<std::size_t> fallback) const {
  return fallback && !object[member].exists() ? *fallback : whole(object[member], member);
}

const std::vector<ExactJson>& GltfFile::list(const ExactJson& object,
                                             std::string_view member) const {
  const ExactJson& value = object[member];
  if (value.exists() && value.kind != ExactJson::Kind::array) {
    fail(fmt::format("'{}' must be an array", member));
  }
  return value.items;
}

std::size_t GltfFile::index_in(std::string_view list_name, const ExactJson& index) const {
  const std::size_t value = whole(index, fmt::format("an index into {}", list_name));
  if (const std::size_t size = list(json_, list_name).size(); value >= size) {
    fail(fmt::format("{}[{}] is used, but there are {}", list_name, value, size));
  }
  return value;
}

const ExactJson& GltfFile::entry(std::string_view list_name, const ExactJson& index) const {
  return json_[list_name].items[index_in(list_name, index)];
}

std::vector<Rational> GltfFile::numbers(const ExactJson& object, std::string_view member,
                                        std::vector<Rational> fallback) const {
  if (object[member].exists()) {
    const std::vector<ExactJson>& items = list(object, member);
    if (items.size() != fallback.size()) {
      fail(fmt::format("'{}' needs {} numbers, not {}", member, fallback.size(), items.size()));
    }
    for (std::size_t index = 0; index < items.size(); ++index) {
      fallback[index] = number(items[index], member);
    }
  }
  return fallback;
}

std::string_view GltfFile::external_buffer(const std::string& uri) {
  const std::filesystem::path relative = percent_decoded(uri);
  if (uri.find(':') != std::string::npos || relative.is_absolute()) {
    fail(
        fmt::format("the buffer {} is not a relative path; the network is never used, so put "
                    "the buffer beside the file",
                    in_quotes(uri)));
  }
  const std::filesystem::path path =
      (std::filesystem::path(file_name_).parent_path() / relative).lexically_normal();
  if (!external_.contains(path)) {
    try {
      external_[path] = read_referenced_file(path);
    } catch (const Error& error) {
      fail(fmt::format("its buffer {}", error.what()));
    }
  }
  return external_[path];
}

std::string_view GltfFile::buffer(std::size_t index) {
  const ExactJson& uri = json_["buffers"].items[index]["uri"];
  if (!uri.exists()) {
    if (index != 0 || !binary_chunk_) {
      fail(fmt::format("buffers[{}] has no data", index));
    }
    return *binary_chunk_;
  }
  const std::string_view text = uri.text;
  if (!text.starts_with("data:")) {
    return external_buffer(uri.text);
  }
  if (!embedded_.contains(index)) {
    const std::size_t comma = text.find(',');
    std::optional<std::string> bytes;
    if (comma != std::string_view::npos && text.substr(0, comma).ends_with(";base64")) {
      bytes = base64_decoded(text.substr(comma + 1));
    }
    if (!bytes) {
      fail(fmt::format("the data of buffers[{}] is not base64", index));
    }
    embedded_[index] = std::move(*bytes);
  }
  return embedded_[index];
}

std::string_view GltfFile::view(const ExactJson& buffer_view) {
  const std::size_t index = index_in("buffers", buffer_view["buffer"]);
  const std::string_view bytes = buffer(index);
  const std::size_t offset = natural(buffer_view, "byteOffset", 0);
  const std::size_t length = natural(buffer_view, "byteLength");
  if (offset + length > bytes.size()) {
    fail(fmt::format("buffers[{}] is cut short: a view needs {} bytes, but it holds {}", index,
                     offset + length, bytes.size()));
  }
  return bytes.substr(offset, length);
}

void GltfFile::fail(std::string_view cause) const {
  throw Error(fmt::format("{}: {}", printable(file_name_), cause));
}

}  // namespace poinsot
