#include "io/surface/stl_binary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstring>
#include <optional>
#include <span>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "io/byte_reader.hpp"
#include "io/surface/readers.hpp"

namespace poinsot {
namespace {

using StlPoint = std::array<std::uint32_t, 3>;

StlPoint stl_point_at(const char* bytes) {
  StlPoint bits;
  std::memcpy(bits.data(), bytes, sizeof bits);
  if constexpr (std::endian::native == std::endian::big) {
    bits = {__builtin_bswap32(bits[0]), __builtin_bswap32(bits[1]), __builtin_bswap32(bits[2])};
  }
  return bits;
}

[[noreturn]] void refuse_stl(const std::string& file_name, std::uint64_t offset,
                             std::string_view cause) {
  throw Error(fmt::format("{}: offset {}: {}", printable(file_name), offset, cause));
}

/// Faces that are read by themselves. The size is fixed, so no mesh depends on the threads.
struct StlPiece {
  static constexpr std::size_t most_faces = 65536;

  std::string_view records{};  ///< to the end of the file
  std::span<Triangle> faces{};
  std::uint32_t point_count = 0;
  std::uint32_t first_point = 0;
  std::optional<std::size_t> first_not_finite{};  ///< an offset in `records`

  static std::size_t offset_of(std::size_t face, std::size_t corner) {
    return face * stl_record_size + (corner + 1) * sizeof(StlPoint);
  }
  [[nodiscard]] std::array<float, 3> point_at(std::size_t offset) const {
    return std::bit_cast<std::array<float, 3>>(stl_point_at(&records[offset]));
  }

  /// A point is repeated for each face around it. Remembering recent ones drops most repeats before
  /// they cost memory; validation merges the rest.
  void number_points() {
    struct Recent {
      StlPoint bits{};
      std::uint32_t successor = 0;  ///< its index and 1; 0 in an empty slot
    };
    std::vector<Recent> recent(std::bit_ceil(std::clamp<std::size_t>(faces.size(), 16, 1U << 14U)));
    std::uint32_t count = 0;
    for (std::size_t face = 0; face < faces.size(); ++face) {
      for (std::size_t corner = 0; corner < 3; ++corner) {
        const StlPoint bits = stl_point_at(&records[offset_of(face, corner)]);
        const std::uint64_t hash = bits[0] * 0x9E3779B97F4A7C15 + bits[1] * 0xC2B2AE3D27D4EB4F +
                                   bits[2] * 0xD6E8FEB86659FD93;
        Recent& slot = recent[hash >> 50 & (recent.size() - 1)];
        if (((slot.bits[0] ^ bits[0]) | (slot.bits[1] ^ bits[1]) | (slot.bits[2] ^ bits[2])) != 0 ||
            slot.successor == 0) {
          slot = {bits, ++count};
        }
        faces[face][corner] = slot.successor - 1;
      }
    }
    point_count = count;
  }

  /// Puts its points among the whole file's, and makes its faces count from the file's first.
  void place_points(std::span<Vector<double>> points) {
    const std::uint32_t first = first_point;
    std::uint32_t next = first;
    for (std::size_t face = 0; face < faces.size(); ++face) {
      for (std::size_t corner = 0; corner < 3; ++corner) {
        faces[face][corner] += first;
        if (faces[face][corner] != next) {
          continue;
        }
        const auto [x, y, z] = point_at(offset_of(face, corner));
        points[next++] = {x, y, z};
        if (!(std::isfinite(x) && std::isfinite(y) && std::isfinite(z)) && !first_not_finite) {
          first_not_finite = offset_of(face, corner);
        }
      }
    }
  }
};

}  // namespace

std::uint64_t declared_stl_records(std::string_view header, const std::string& file_name) {
  ByteReader reader(header, file_name, 0, std::endian::little);
  reader.expect("a binary STL starts with a header of 84 bytes");
  reader.skip(stl_header_size - 4);
  return reader.read<std::uint32_t>();
}

std::uint64_t stl_record_count(std::uint64_t declared, std::uint64_t payload,
                               const std::string& file_name, std::vector<std::string>& warnings) {
  const std::uint64_t whole = payload / stl_record_size;
  if (payload % stl_record_size == 0 && (whole > 0 || declared == 0)) {
    if (whole != declared) {
      warnings.push_back(
          fmt::format("the header declares {}, but the file holds {}; those were read",
                      counted(declared, "triangle"), whole));
    }
    return whole;
  }
  if (declared == 0 || declared > whole) {
    refuse_stl(file_name, stl_header_size + whole * stl_record_size,
               fmt::format("the file is cut short: the header declares {}, but it holds {} and {}",
                           counted(declared, "triangle"), whole,
                           counted(payload % stl_record_size, "byte")));
  }
  if (whole > declared) {
    warnings.push_back(fmt::format("{} after the {} declared were ignored",
                                   counted(payload - declared * stl_record_size, "byte"),
                                   counted(declared, "triangle")));
  }
  return declared;
}

Mesh parse_stl_records(std::string_view records, std::uint64_t first, const std::string& file_name,
                       unsigned threads) {
  const std::size_t count = records.size() / stl_record_size;
  if (count > Points::max_size / 3) {
    throw Error(fmt::format("{}: a mesh in memory is limited to {} triangles; --stream takes more",
                            printable(file_name), Points::max_size / 3));
  }
  std::vector<Triangle> triangles(count);
  std::vector<StlPiece> pieces((count + StlPiece::most_faces - 1) / StlPiece::most_faces);
  parallel_ranges(count, StlPiece::most_faces, threads,
                  [&](std::size_t begin, std::size_t end, unsigned) {
                    StlPiece& piece = pieces[begin / StlPiece::most_faces];
                    piece.records = records.substr(begin * stl_record_size);
                    piece.faces = std::span(triangles).subspan(begin, end - begin);
                    piece.number_points();
                  });
  std::uint32_t point_count = 0;
  for (StlPiece& piece : pieces) {
    piece.first_point = point_count;
    point_count += piece.point_count;
  }
  std::vector<Vector<double>> points(point_count);
  parallel_for(pieces.size(), threads,
               [&](std::size_t k, unsigned) { pieces[k].place_points(points); });
  for (const StlPiece& piece : pieces) {
    if (const std::optional<std::size_t> at = piece.first_not_finite) {
      const auto [x, y, z] = piece.point_at(*at);
      const std::size_t end = records.size() - piece.records.size() + *at + sizeof(StlPoint);
      refuse_stl(file_name, stl_header_size + first * stl_record_size + end,
                 fmt::format("the vertex ({}, {}, {}) is not finite", x, y, z));
    }
  }
  return {.points = Points(std::move(points)), .triangles = std::move(triangles)};
}

bool could_be_binary_stl(std::string_view bytes) {
  if (bytes.size() < stl_header_size + stl_record_size) {
    return false;
  }
  const std::size_t payload = bytes.size() - stl_header_size;
  return payload % stl_record_size == 0 ||
         payload / stl_record_size == declared_stl_records(bytes, {});
}

bool has_binary_stl_size(std::string_view bytes) {
  return bytes.size() >= stl_header_size &&
         bytes.size() == stl_header_size + stl_record_size * declared_stl_records(bytes, {});
}

MeshFile parse_binary_stl(std::string_view bytes, const std::string& file_name, unsigned threads) {
  MeshFile file{.format = MeshFormat::stl_binary};
  const std::uint64_t declared = declared_stl_records(bytes, file_name);
  const std::string_view payload = bytes.substr(stl_header_size);
  const std::uint64_t count = stl_record_count(declared, payload.size(), file_name, file.warnings);
  file.mesh = parse_stl_records(payload.substr(0, count * stl_record_size), 0, file_name, threads);
  return file;
}

}  // namespace poinsot
