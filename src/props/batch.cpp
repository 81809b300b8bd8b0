#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <mutex>
#include <new>
#include <span>

#include "base/parallel.hpp"
#include "base/progress.hpp"
#include "base/text.hpp"
#include "io/folders.hpp"
#include "poinsot/error.hpp"
#include "poinsot/props.hpp"

namespace poinsot {
namespace {

namespace fs = std::filesystem;

/// A larger file gets all the threads to itself.
constexpr std::uintmax_t small_file_bytes = 4 << 20;

bool is_small(const FoundFile& job) {
  std::error_code unknown;  // a pipe has no size, and counts as large
  return fs::file_size(job.path, unknown) <= small_file_bytes;
}

Assessment assess_or_fail(const FoundFile& job, const PropsOptions& options) {
  Assessment failed{.name = job.path.string(), .status = Assessment::Status::error};
  const auto about_file = [&](std::string_view cause) {
    return fmt::format("{}: {}", printable(failed.name), cause);
  };
  try {
    if (job.failure.empty()) {
      return assess(job.path, options);
    }
    failed.errors = {about_file(job.failure)};
  } catch (const InvalidShape& error) {
    failed.status = Assessment::Status::refused;
    failed.errors = {about_file(error.what())};
  } catch (const Error& error) {
    const bool names_file =
        std::string_view(error.what()).find(printable(failed.name)) != std::string_view::npos;
    failed.errors = {names_file ? error.what() : about_file(error.what())};
  } catch (const std::bad_alloc&) {
    failed.errors = {about_file("there is not enough memory")};
  }
  failed.report.add("file", "", failed.name);
  failed.report.add("error", "", failed.errors.front());
  return failed;
}

Assessment attempt(const FoundFile& job, const PropsOptions& options) {
  Assessment result = assess_or_fail(job, options);
  if (!job.note.empty()) {
    result.warnings.push_back(job.note);
  }
  return result;
}

void run_side_by_side(std::span<const FoundFile> jobs, const PropsOptions& options,
                      const std::function<void(Assessment)>& receive) {
  PropsOptions alone = options;
  alone.kernel.threads = 1;
  std::mutex lock;
  std::map<std::size_t, Assessment> waiting;
  std::size_t next = 0;
  Progress progress("measuring files", jobs.size());
  parallel_for(jobs.size(), options.kernel.threads, [&](std::size_t task, unsigned /*worker*/) {
    Assessment result = attempt(jobs[task], alone);
    const std::scoped_lock held(lock);
    waiting.emplace(task, std::move(result));
    for (; waiting.contains(next); ++next) {
      receive(std::move(waiting.extract(next).mapped()));
    }
    progress.advance();
  });
}

}  // namespace

void assess_all(const std::vector<fs::path>& paths, const PropsOptions& options,
                const std::function<void(Assessment)>& receive) {
  require_valid(options.body);
  const std::vector<FoundFile> jobs = find_shapes(paths, read_options(options));
  if (jobs.size() > 1 && !options.extras.equivalent_files.empty()) {
    throw Error("--write-equivalent takes one shape, since each would replace the last one's file");
  }
  if (jobs.size() > 1 && options.remedies.write_files()) {
    throw Error("--save and --faults take one shape, since each would replace the last one's file");
  }
  for (auto begin = jobs.begin(); begin != jobs.end();) {
    const auto end = std::find_if_not(begin, jobs.end(), is_small);
    if (end - begin > 1) {
      run_side_by_side({begin, end}, options, receive);
      begin = end;
    } else {
      receive(attempt(*begin++, options));
    }
  }
}

}  // namespace poinsot
