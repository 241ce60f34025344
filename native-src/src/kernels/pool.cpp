#include "kernels/pool.h"

#include <system_error>

namespace qqn {
namespace {

/// Spins, yielding now and then in case the awaited thread has no core.
void relax(unsigned& spins) {
  if (++spins % 256 == 0) std::this_thread::yield();
#if defined(__x86_64__)
  __builtin_ia32_pause();
#endif
}

}  // namespace

Pool::Pool(int workers) {
  workers_.reserve(workers);
  for (int i = 0; i < workers; ++i) {
    try {
      workers_.emplace_back([this] { work(); });
    } catch (const std::exception&) {
      break;  // results do not depend on the number of threads
    }
  }
}

Pool::~Pool() {
  rest();
  {
    const std::lock_guard<std::mutex> lock(mutex_);
    closing_ = true;
  }
  wake_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

void Pool::run(int tasks, Task task, void* context) {
  task_ = task;
  context_ = context;
  unfinished_.store(tasks, std::memory_order_relaxed);
  unclaimed_.store(tasks, std::memory_order_release);
  if (!awake_.load(std::memory_order_relaxed)) {
    {
      const std::lock_guard<std::mutex> lock(mutex_);
      awake_.store(true, std::memory_order_relaxed);
    }
    wake_.notify_all();
  }
  while (takeTask()) {
  }
  for (unsigned spins = 0; unfinished_.load(std::memory_order_acquire) > 0;) relax(spins);
}

bool Pool::takeTask() {
  int left = unclaimed_.load(std::memory_order_relaxed);
  while (left > 0) {
    if (unclaimed_.compare_exchange_weak(left, left - 1, std::memory_order_acquire)) {
      task_(context_, left - 1);  // read after the claim: the run cannot end before this task does
      unfinished_.fetch_sub(1, std::memory_order_release);
      return true;
    }
  }
  return false;
}

void Pool::work() {
  for (;;) {
    {
      std::unique_lock<std::mutex> lock(mutex_);
      wake_.wait(lock, [this] { return closing_ || awake_.load(std::memory_order_relaxed); });
      if (closing_) return;
    }
    for (unsigned spins = 0; awake_.load(std::memory_order_relaxed);) {
      if (!takeTask()) relax(spins);
    }
  }
}

}  // namespace qqn
