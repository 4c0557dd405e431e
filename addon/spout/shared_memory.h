// The named Win32 objects through which Spout programs meet.
#pragma once

#include <windows.h>

#include <memory>
#include <optional>
#include <string>

namespace moshdeck::spout {

struct HandleCloser {
  void operator()(HANDLE handle) const { CloseHandle(handle); }
};
using Handle = std::unique_ptr<void, HandleCloser>;

// Takes a new handle over. Throws, with the system's error, if it is null.
Handle own(HANDLE handle, const std::string& name);

// How long every Spout program waits for a mutex.
constexpr DWORD kPatienceMs = 67;

// Holds a mutex, if it could be had in time. Test it before use.
class Lock {
 public:
  explicit Lock(const Handle& mutex, DWORD patienceMs = kPatienceMs);
  ~Lock();
  Lock(const Lock&) = delete;
  Lock& operator=(const Lock&) = delete;

  explicit operator bool() const { return held_ != nullptr; }

 private:
  HANDLE held_ = nullptr;
};

// A map, and the mutex that guards it.
class SharedMemory {
 public:
  static SharedMemory join(const std::string& name, size_t bytes);                  // Creates it if need be.
  static std::optional<SharedMemory> claim(const std::string& name, size_t bytes);  // Only if it is new.
  static bool exists(const std::string& name);

  Lock lock(DWORD patienceMs = kPatienceMs) const { return Lock(mutex_, patienceMs); }
  char* data() const { return view_.get(); }

  // Less than was asked for if another program made the map smaller.
  size_t size() const { return size_; }

 private:
  struct Unmapper {
    void operator()(char* view) const { UnmapViewOfFile(view); }
  };

  SharedMemory(Handle map, const std::string& name, size_t bytes);

  Handle map_;
  Handle mutex_;
  std::unique_ptr<char, Unmapper> view_;
  size_t size_ = 0;
};

}  // namespace moshdeck::spout
