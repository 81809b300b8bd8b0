#include "io/text/pieces.hpp"

#include <algorithm>
#include <mutex>
#include <utility>
#include <vector>

#include "base/parallel.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

std::vector<std::string_view> cut_into_pieces(std::string_view text, const PieceFormat& format) {
  std::vector<std::string_view> pieces;
  for (std::size_t start = text.find('\n', format.piece_bytes); start != std::string_view::npos;) {
    const std::size_t end = text.find('\n', start + 1);
    if (end == std::string_view::npos || text.size() - end < format.piece_bytes / 2) {
      break;
    }
    if (format.may_end_with(text.substr(start + 1, end - start - 1))) {
      pieces.push_back(text.substr(0, end + 1));
      text.remove_prefix(end + 1);
      start = text.find('\n', format.piece_bytes);
    } else {
      start = end;
    }
  }
  pieces.push_back(text);
  return pieces;
}

class PieceJoiner {
 public:
  /// `left` counts this piece and those after it. Throws Error for a corner before the first point.
  void append(const Mesh& piece, std::size_t left) {
    // Room that stays unused is never touched, so a generous guess costs nothing.
    if (mesh_.points.empty()) {
      mesh_.points.reserve((piece.points.size() + piece.points.size() / 4) * left);
    }
    if (mesh_.triangles.empty()) {
      mesh_.triangles.reserve((piece.triangles.size() + piece.triangles.size() / 4) * left);
    }
    const auto first_point = static_cast<std::int64_t>(mesh_.points.size());
    const auto first_triangle = static_cast<std::uint32_t>(mesh_.triangles.size());
    for (std::size_t index = 0; index < piece.points.size(); ++index) {
      mesh_.points.push_back(piece.points, index);
    }
    for (Triangle triangle : piece.triangles) {
      for (std::uint32_t& corner : triangle) {
        const std::int64_t index =
            corner >> 31U == 0 ? corner : first_point + corner - corner_from_piece(0);
        if (index < 0) {
          throw Error("a face uses a vertex before the first");
        }
        corner = static_cast<std::uint32_t>(index);
        points_needed_ = std::max(points_needed_, std::size_t{corner} + 1);
      }
      mesh_.triangles.push_back(triangle);
    }
    for (const Mesh::Polygon& polygon : piece.polygons) {
      mesh_.polygons.push_back({polygon.first_triangle + first_triangle, polygon.corners});
    }
  }

  std::optional<Mesh> finish() {
    return points_needed_ <= mesh_.points.size() ? std::optional(std::move(mesh_)) : std::nullopt;
  }

 private:
  Mesh mesh_;
  std::size_t points_needed_ = 0;
};

}  // namespace

std::optional<Mesh> read_in_pieces(std::string_view text, const PieceFormat& format,
                                   unsigned threads) {
  const std::vector<std::string_view> pieces = cut_into_pieces(text, format);
  if (pieces.size() == 1) {
    return std::nullopt;
  }
  PieceJoiner joiner;
  std::vector<std::optional<Mesh>> waiting(pieces.size());
  std::size_t next = 0;
  std::mutex lock;
  try {
    parallel_for(pieces.size(), threads, [&](std::size_t task, unsigned /*worker*/) {
      std::optional<Mesh> piece = format.read(pieces[task], task == 0, task + 1 == pieces.size());
      if (!piece) {
        throw Error("a piece cannot be read by itself");
      }
      const std::scoped_lock held(lock);
      waiting[task] = std::move(piece);
      for (; next < pieces.size() && waiting[next]; ++next) {
        joiner.append(*std::exchange(waiting[next], std::nullopt), pieces.size() - next);
      }
    });
  } catch (const Error&) {
    return std::nullopt;
  }
  return joiner.finish();
}

}  // namespace poinsot
