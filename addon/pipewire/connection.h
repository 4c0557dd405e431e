// One connection to the PipeWire daemon, with the thread that serves it.
#pragma once

#include <pipewire/pipewire.h>

#include <map>
#include <memory>
#include <string>

namespace moshdeck::pipewire {

// Callbacks run with the lock held. Hold it, with std::lock_guard, for any other call and to use core().
class Connection {
 public:
  Connection();  // Throws Unavailable when there is no daemon.
  ~Connection();

  void lock() { pw_thread_loop_lock(loop_); }
  void unlock() { pw_thread_loop_unlock(loop_); }
  pw_core* core() const { return core_; }

  // Waits until the daemon has listed its nodes, and follows them from then on.
  void watchNodes();
  bool hasNode(const std::string& name) const;

  // Throws if the daemon has gone.
  void check() const;

 private:
  void tearDown();

  pw_thread_loop* loop_ = nullptr;
  pw_context* context_ = nullptr;
  pw_core* core_ = nullptr;
  pw_registry* registry_ = nullptr;
  pw_core_events coreEvents_{};
  pw_registry_events registryEvents_{};
  spa_hook coreListener_{};
  spa_hook registryListener_{};
  std::map<uint32_t, std::string> nodes_;
  bool listed_ = false;
  bool lost_ = false;
};

}  // namespace moshdeck::pipewire
