#include "poinsot/stream.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <mutex>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "io/surface/stl_binary.hpp"
#include "io/surface/stl_stream.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

// A worker holds at most 8 MB of a stretch, so these keep the process under 100 MB.
constexpr std::size_t stretch_faces = 32768;
constexpr unsigned max_stream_workers = 8;

PartialSum sum_stretches(StlStream& stream, std::uint64_t count, const std::string& name,
                         const KernelOptions& options) {
  struct Worker {
    std::string records;
    PartialSum sum;
  };
  std::vector<Worker> workers(std::min(thread_count(options.threads), max_stream_workers));
  const std::uint64_t end = stream.position() + count;
  std::mutex reading;
  Progress progress("integrating", count);
  const auto sum_next = [&](std::size_t /*task*/, unsigned number) {
    Worker& worker = workers[number];
    std::unique_lock held(reading);
    const std::uint64_t first = stream.position();
    stream.read(std::min<std::uint64_t>(stretch_faces, end - first), worker.records);
    held.unlock();
    const Mesh part = parse_stl_records(worker.records, first, name);
    worker.sum += sum_faces(part, {options.tier, 1});
    progress.advance(part.triangles.size());
  };
  parallel_for((count + stretch_faces - 1) / stretch_faces, static_cast<unsigned>(workers.size()),
               sum_next);
  PartialSum total;
  for (const Worker& worker : workers) {
    total += worker.sum;
  }
  return total;
}

}  // namespace

std::uint64_t stl_face_count(const std::filesystem::path& path) {
  return StlStream(path).records();
}

PartialSum sum_stl_faces(const std::filesystem::path& path, std::uint64_t first_face,
                         std::uint64_t count, const KernelOptions& options) {
  StlStream stream(path);
  if (first_face > stream.records() || count > stream.records() - first_face) {
    throw Error(fmt::format("{}: {} from face {} were asked for, but it has {}",
                            printable(path.string()), counted(count, "face"), first_face,
                            stream.records()));
  }
  stream.seek(first_face);
  return sum_stretches(stream, count, path.string(), options);
}

PartialSum sum_stl(const std::filesystem::path& path, std::vector<std::string>& warnings,
                   const KernelOptions& options) {
  StlStream stream(path);
  warnings.insert(warnings.end(), stream.warnings().begin(), stream.warnings().end());
  return sum_stretches(stream, stream.records(), path.string(), options);
}

}  // namespace poinsot
