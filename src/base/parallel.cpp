#include "base/parallel.hpp"

#include <mpfr.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace poinsot {

unsigned thread_count(unsigned requested) {
  static const unsigned cores = std::max(1U, std::thread::hardware_concurrency());
  return requested == 0 ? cores : requested;
}

void parallel_for(std::size_t tasks, unsigned threads,
                  const std::function<void(std::size_t, unsigned)>& work) {
  std::atomic<std::size_t> next = 0;
  std::exception_ptr failure;
  std::mutex failure_lock;
  const auto drain = [&](unsigned worker) {
    try {
      for (std::size_t task = next++; task < tasks; task = next++) {
        work(task, worker);
      }
    } catch (...) {
      next = tasks;
      const std::scoped_lock lock(failure_lock);
      failure = failure ? failure : std::current_exception();
    }
  };
  {
    std::vector<std::jthread> helpers;
    try {
      for (unsigned worker = 1; worker < std::min<std::size_t>(thread_count(threads), tasks);
           ++worker) {
        helpers.emplace_back([&drain, worker] {
          drain(worker);
          mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);  // or it would leak when the thread ends
        });
      }
    } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
      // The system allows no more threads; those that started share the work.
    }
    drain(0);
  }
  if (failure) {
    std::rethrow_exception(failure);
  }
}

void parallel_ranges(std::size_t count, std::size_t grain, unsigned threads,
                     const std::function<void(std::size_t, std::size_t, unsigned)>& work) {
  parallel_for((count + grain - 1) / grain, threads, [&](std::size_t task, unsigned worker) {
    work(task * grain, std::min(count, (task + 1) * grain), worker);
  });
}

}  // namespace poinsot
