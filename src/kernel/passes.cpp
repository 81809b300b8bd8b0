#include "kernel/passes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <optional>

#include "base/enumerators.hpp"
#include "base/parallel.hpp"
#include "kernel/task_builder.hpp"
#include "poinsot/error.hpp"

namespace poinsot {
namespace {

const kernel::Loops* loops_of(Tier tier) {
  switch (tier) {
    case Tier::portable: return kernel::portable_loops();
    case Tier::neon: return kernel::neon_loops();
    case Tier::avx2: return kernel::avx2_loops();
    case Tier::avx512: return kernel::avx512_loops();
    case Tier::avx512_ifma: return kernel::avx512_ifma_loops();
  }
  unknown_enumerator();
}

}  // namespace

std::string_view name(Tier tier) {
  switch (tier) {
    case Tier::portable: return "portable";
    case Tier::neon: return "neon";
    case Tier::avx2: return "avx2";
    case Tier::avx512: return "avx512";
    case Tier::avx512_ifma: return "avx512-ifma";
  }
  unknown_enumerator();
}

std::vector<Tier> available_tiers() {
  std::vector<Tier> tiers{Tier::portable, Tier::neon, Tier::avx2, Tier::avx512, Tier::avx512_ifma};
  std::erase_if(tiers, [](Tier tier) { return loops_of(tier) == nullptr; });
  return tiers;
}

namespace kernel {

const Loops& loops_for(const KernelOptions& options) {
  static const Tier widest = available_tiers().back();
  const Loops* const loops = loops_of(options.tier.value_or(widest));
  if (loops == nullptr) {
    throw Error(fmt::format("this machine cannot run the tier {}; its widest is {}",
                            name(*options.tier), name(widest)));
  }
  return *loops;
}

std::vector<Triangle> run_passes(const Points& points, std::span<const Triangle> faces,
                                 unsigned threads, const PassSteps& steps) {
  struct Worker {
    std::optional<TaskBuilder> builder;
    std::vector<Triangle> left;
  };
  std::vector<Triangle> left;
  for (; !faces.empty(); faces = left) {
    const std::optional<Window> window = choose_window(points, faces);
    const auto count = static_cast<unsigned>(
        std::min<std::size_t>(thread_count(threads), (faces.size() - 1) / steps.task_faces + 1));
    if (!window || !steps.begin(*window, count)) {
      return {faces.begin(), faces.end()};
    }
    std::vector<Worker> workers(count);
    parallel_ranges(faces.size(), steps.task_faces, count,
                    [&](std::size_t begin, std::size_t end, unsigned number) {
                      Worker& worker = workers[number];
                      if (!worker.builder) {
                        worker.builder.emplace(points, *window);
                      }
                      std::vector<std::uint32_t> misfits;
                      steps.run(worker.builder->build(faces.subspan(begin, end - begin)), number,
                                misfits);
                      for (const std::uint32_t position : misfits) {
                        worker.left.push_back(faces[begin + position]);
                      }
                    });
    steps.end(*window);
    const std::size_t before = faces.size();
    left.clear();
    for (const Worker& worker : workers) {
      left.insert(left.end(), worker.left.begin(), worker.left.end());
    }
    if (before - left.size() <= before / 32) {
      break;  // the sample misled, and another pass would do no better
    }
  }
  return left;
}

Integer to_integer(std::span<const Int128> columns, int bits) {
  Integer sum;
  Integer high;
  for (std::size_t k = columns.size(); k-- > 0;) {
    if (!sum.is_zero()) {
      sum <<= bits;
    }
    if (columns[k] != 0) {
      high = static_cast<std::int64_t>(columns[k] >> 64);
      high <<= 64;
      sum += high;
      sum += static_cast<std::uint64_t>(columns[k]);
    }
  }
  return sum;
}

Integer to_integer(std::span<const std::int64_t> columns) {
  Integer sum;
  for (std::size_t k = columns.size(); k-- > 0;) {
    sum <<= capacity::limb_bits;
    sum += columns[k];
  }
  return sum;
}

WideFace::WideFace(const Points& points, const Triangle& face) {
  const std::array exact{points[face[0]], points[face[1]], points[face[2]]};
  mpz_ptr common = denominator.backend().data();
  for (std::size_t k = 0; k < 9; ++k) {
    mpz_lcm(common, common, mpq_denref(exact[k / 3][k % 3].backend().data()));
  }
  for (std::size_t k = 0; k < 9; ++k) {
    mpq_srcptr value = exact[k / 3][k % 3].backend().data();
    mpz_ptr scaled = corners[k / 3][k % 3].backend().data();
    mpz_divexact(scaled, common, mpq_denref(value));
    mpz_mul(scaled, scaled, mpq_numref(value));
  }
}

}  // namespace kernel
}  // namespace poinsot
