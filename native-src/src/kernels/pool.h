#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>
#include <vector>

namespace qqn {

/// Workers that help the calling thread through numbered tasks. They spin between the sweeps of
/// one step and sleep otherwise, because the objective needs the cores. The caller never waits for
/// a worker to wake: it takes the tasks itself.
class Pool {
 public:
  using Task = void (*)(void* context, int task);

  /// Starts as many of the workers as the system allows.
  explicit Pool(int workers);
  ~Pool();
  Pool(const Pool&) = delete;
  Pool& operator=(const Pool&) = delete;

  void run(int tasks, Task task, void* context);
  /// Sends the workers to sleep until the next `run`.
  void rest() { awake_.store(false, std::memory_order_relaxed); }

 private:
  void work();
  bool takeTask();

  Task task_ = nullptr;
  void* context_ = nullptr;
  std::atomic<int> unclaimed_{0};
  std::atomic<int> unfinished_{0};
  std::atomic<bool> awake_{false};
  bool closing_ = false;
  std::mutex mutex_;
  std::condition_variable wake_;
  std::vector<std::thread> workers_;
};

}  // namespace qqn
