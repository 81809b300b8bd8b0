#include "base/parallel.hpp"

#include <mpfr.h>
#include <pthread.h>
#include <sched.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <system_error>
#include <thread>
#include <vector>

namespace poinsot {
namespace {

/// In a virtual machine, Linux often queues a new thread behind its maker for milliseconds while
/// another core idles. This moves it off the maker's core, and then lets it run anywhere again.
void move_to_another_core([[maybe_unused]] std::jthread& helper) {
#ifdef __linux__
  cpu_set_t allowed;
  const int here = sched_getcpu();
  if (here < 0 || sched_getaffinity(0, sizeof allowed, &allowed) != 0) {
    return;
  }
  cpu_set_t others = allowed;
  CPU_CLR(here, &others);
  if (pthread_setaffinity_np(helper.native_handle(), sizeof others, &others) == 0) {
    pthread_setaffinity_np(helper.native_handle(), sizeof allowed, &allowed);
  }
#endif
}

}  // namespace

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
        move_to_another_core(helpers.back());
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
