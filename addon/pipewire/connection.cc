#include "pipewire/connection.h"

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <mutex>

#include "backend.h"

namespace moshdeck::pipewire {
namespace {

constexpr int kAnswerSeconds = 5;
constexpr char kStartIt[] = "Start it with \"systemctl --user start pipewire wireplumber\".";

// Contexts share the library's table of plug-ins, which older versions do not guard.
std::mutex plugIns;

}  // namespace

Connection::Connection() {
  {
    std::lock_guard guard(plugIns);
    static std::once_flag once;
    std::call_once(once, [] { pw_init(nullptr, nullptr); });
    loop_ = pw_thread_loop_new("moshdeck-share", nullptr);
    if (loop_) context_ = pw_context_new(pw_thread_loop_get_loop(loop_), nullptr, 0);
    if (context_) core_ = pw_context_connect(context_, nullptr, 0);
  }
  if (core_) return;
  const bool installed = context_ != nullptr;
  tearDown();
  if (installed) throw Unavailable("PipeWire is not running.", kStartIt);
  throw Unavailable("PipeWire is not fully installed.", "Install the pipewire and wireplumber packages.");
}

Connection::~Connection() {
  tearDown();
}

void Connection::tearDown() {
  if (loop_) pw_thread_loop_stop(loop_);
  std::lock_guard guard(plugIns);
  if (registry_) {
    spa_hook_remove(&registryListener_);
    spa_hook_remove(&coreListener_);
    pw_proxy_destroy(reinterpret_cast<pw_proxy*>(registry_));
  }
  if (core_) pw_core_disconnect(core_);
  if (context_) pw_context_destroy(context_);
  if (loop_) pw_thread_loop_destroy(loop_);
}

void Connection::watchNodes() {
  coreEvents_.version = PW_VERSION_CORE_EVENTS;
  coreEvents_.done = [](void* data, uint32_t, int) {
    auto& self = *static_cast<Connection*>(data);
    self.listed_ = true;
    pw_thread_loop_signal(self.loop_, false);
  };
  coreEvents_.error = [](void* data, uint32_t id, int, int result, const char*) {
    auto& self = *static_cast<Connection*>(data);
    if (id == PW_ID_CORE && (result == -EPIPE || result == -ECONNRESET)) self.lost_ = true;
    pw_thread_loop_signal(self.loop_, false);
  };
  registryEvents_.version = PW_VERSION_REGISTRY_EVENTS;
  registryEvents_.global = [](void* data, uint32_t id, uint32_t, const char* type, uint32_t,
                              const spa_dict* properties) {
    if (!properties || std::strcmp(type, PW_TYPE_INTERFACE_Node) != 0) return;
    if (const char* name = spa_dict_lookup(properties, PW_KEY_NODE_NAME))
      static_cast<Connection*>(data)->nodes_[id] = name;
  };
  registryEvents_.global_remove = [](void* data, uint32_t id) {
    static_cast<Connection*>(data)->nodes_.erase(id);
  };

  registry_ = pw_core_get_registry(core_, PW_VERSION_REGISTRY, 0);
  if (!registry_) throw std::bad_alloc();
  pw_core_add_listener(core_, &coreListener_, &coreEvents_, this);
  pw_registry_add_listener(registry_, &registryListener_, &registryEvents_, this);
  pw_core_sync(core_, PW_ID_CORE, 0);
  if (pw_thread_loop_start(loop_) < 0) throw std::runtime_error("PipeWire could not start its thread.");

  while (!listed_) {
    check();
    if (pw_thread_loop_timed_wait(loop_, kAnswerSeconds) != 0)
      throw Unavailable("PipeWire does not answer.",
                        "Restart it with \"systemctl --user restart pipewire\".");
  }
}

bool Connection::hasNode(const std::string& name) const {
  return std::any_of(nodes_.begin(), nodes_.end(), [&](const auto& node) { return node.second == name; });
}

void Connection::check() const {
  if (lost_) throw Unavailable("PipeWire has stopped.", kStartIt);
}

}  // namespace moshdeck::pipewire
