#include "spout/shared_memory.h"

#include <algorithm>
#include <stdexcept>

namespace moshdeck::spout {
namespace {

[[noreturn]] void fail(const std::string& name) {
  const DWORD code = GetLastError();
  throw std::runtime_error("Spout could not open " + name + " (error " + std::to_string(code) + ").");
}

HANDLE createMap(const std::string& name, size_t bytes) {
  return CreateFileMappingA(INVALID_HANDLE_VALUE, nullptr, PAGE_READWRITE, 0, static_cast<DWORD>(bytes),
                            name.c_str());
}

}  // namespace

Handle own(HANDLE handle, const std::string& name) {
  if (!handle) fail(name);
  return Handle(handle);
}

Lock::Lock(const Handle& mutex, DWORD patienceMs) {
  // A mutex that a crashed program abandoned is ours now, and stays locked for everyone unless we release it.
  const DWORD result = WaitForSingleObject(mutex.get(), patienceMs);
  if (result == WAIT_OBJECT_0 || result == WAIT_ABANDONED) held_ = mutex.get();
}

Lock::~Lock() {
  if (held_) ReleaseMutex(held_);
}

SharedMemory::SharedMemory(Handle map, const std::string& name, size_t bytes) : map_(std::move(map)) {
  const std::string guard = name + "_mutex";
  mutex_ = own(CreateMutexA(nullptr, FALSE, guard.c_str()), guard);
  view_.reset(static_cast<char*>(MapViewOfFile(map_.get(), FILE_MAP_WRITE, 0, 0, 0)));
  MEMORY_BASIC_INFORMATION region;
  if (!view_ || !VirtualQuery(view_.get(), &region, sizeof region)) fail(name);
  size_ = std::min<size_t>(bytes, region.RegionSize);
}

SharedMemory SharedMemory::join(const std::string& name, size_t bytes) {
  return SharedMemory(own(createMap(name, bytes), name), name, bytes);
}

std::optional<SharedMemory> SharedMemory::claim(const std::string& name, size_t bytes) {
  SetLastError(ERROR_SUCCESS);
  Handle map(createMap(name, bytes));
  // The name may also belong to another kind of object, or to a program with more rights.
  const DWORD code = GetLastError();
  if (code == ERROR_ALREADY_EXISTS || code == ERROR_INVALID_HANDLE || code == ERROR_ACCESS_DENIED)
    return std::nullopt;
  if (!map) fail(name);
  return SharedMemory(std::move(map), name, bytes);
}

bool SharedMemory::exists(const std::string& name) {
  const Handle map(OpenFileMappingA(FILE_MAP_READ, FALSE, name.c_str()));
  return map || GetLastError() == ERROR_ACCESS_DENIED;
}

}  // namespace moshdeck::spout
