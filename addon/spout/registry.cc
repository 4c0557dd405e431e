#include "spout/registry.h"

#include <dxgiformat.h>

#include <algorithm>
#include <climits>
#include <cstring>
#include <functional>
#include <stdexcept>

#include "name.h"

namespace moshdeck::spout {
namespace {

constexpr size_t kSlotBytes = 256;
constexpr int kNamesToTry = 1000;

// Starting and stopping happen once, so they wait longer for a lock than a frame would.
constexpr DWORD kLongPatienceMs = 1000;

struct Record {
  uint32_t handle;  // Shared handles fit in 32 bits, so that 32-bit programs can open them.
  uint32_t width;
  uint32_t height;
  uint32_t format;
  uint32_t usage;
  char program[256];
  uint32_t flags;
};
static_assert(sizeof(Record) == 280);

size_t maxSenders() {
  DWORD count = 0, bytes = sizeof count;
  const LSTATUS result = RegGetValueA(HKEY_CURRENT_USER, "Software\\Leading Edge\\Spout", "MaxSenders",
                                      RRF_RT_REG_DWORD, nullptr, &count, &bytes);
  return result == ERROR_SUCCESS && count > 0 ? std::min<size_t>(count, 4096) : 64;
}

std::string readSlot(const char* slot) {
  return {slot, std::find(slot, slot + kSlotBytes - 1, '\0')};
}

void writeSlot(char* slot, const std::string& name) {
  std::memset(slot, 0, kSlotBytes);
  name.copy(slot, kSlotBytes - 1);
}

bool contains(const std::vector<std::string>& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace

std::string asciiName(const std::string& utf8) {
  // Windows picks the nearest letter where there is one, so an accent is only dropped.
  constexpr UINT kAsciiCodePage = 20127;
  wchar_t wide[kSlotBytes] = {};
  char ascii[kSlotBytes] = {};
  MultiByteToWideChar(CP_UTF8, 0, utf8.c_str(), -1, wide, kSlotBytes - 1);
  WideCharToMultiByte(kAsciiCodePage, 0, wide, -1, ascii, kSlotBytes - 1, "_", nullptr);
  std::string name = ascii;
  std::replace(name.begin(), name.end(), '\\', '_');  // It would name a namespace of the kernel.
  return cleanName(name);
}

Registration::Registration(const std::string& name, Offer offer)
    : list_(SharedMemory::join("SpoutSenderNames", maxSenders() * kSlotBytes)),
      active_(SharedMemory::join("ActiveSenderName", kSlotBytes)) {
  const Lock lock = list_.lock(kLongPatienceMs);
  if (!lock) throw std::runtime_error("Another program is holding Spout's list of senders.");
  const Names names = livingSenders();
  claimName(name, names);
  const std::string access = name_ + "_SpoutAccessMutex", frames = name_ + "_Count_Semaphore";
  access_ = own(CreateMutexA(nullptr, FALSE, access.c_str()), access);
  frames_ = own(CreateSemaphoreA(nullptr, 1, LONG_MAX, frames.c_str()), frames);
  if (!update(offer)) throw std::runtime_error("Another program is holding the Spout sender " + name_ + '.');
  enlist(names);
  setActiveSender(name_);
}

Registration::~Registration() {
  // Without the lock the name stays listed, until the next sender finds that its record has gone.
  const Lock lock = list_.lock(kLongPatienceMs);
  if (!lock) return;
  record_.reset();
  Names names = livingSenders();
  names.erase(std::remove(names.begin(), names.end(), name_), names.end());
  writeList(names);
  if (names.size() == 1 || activeSender() == name_) setActiveSender(names.empty() ? "" : names.front());
}

void Registration::claimName(const std::string& wanted, const Names& taken) {
  for (int attempt = 0; attempt < kNamesToTry && !record_; attempt++) {
    name_ = numberedName(wanted, attempt);
    if (!contains(taken, name_)) record_ = SharedMemory::claim(name_, sizeof(Record));
  }
  if (!record_) throw std::runtime_error("Spout has no free name like " + wanted + '.');
}

bool Registration::update(Offer offer) {
  Record record{};
  record.handle = static_cast<uint32_t>(reinterpret_cast<uintptr_t>(offer.handle));
  record.width = offer.size.width;
  record.height = offer.size.height;
  record.format = DXGI_FORMAT_B8G8R8A8_UNORM;
  GetModuleFileNameA(nullptr, record.program, sizeof record.program - 1);

  const Lock lock = record_->lock();
  if (lock) std::memcpy(record_->data(), &record, sizeof record);
  return static_cast<bool>(lock);
}

// Spout's own senders wait and then release twice. This adds the same one, and cannot lose a race.
void Registration::countFrame() {
  ReleaseSemaphore(frames_.get(), 1, nullptr);
}

void Registration::relistIfMissing() {
  const Lock lock = list_.lock(0);
  if (lock && !contains(readList(), name_)) enlist(livingSenders());
}

Registration::Names Registration::readList() const {
  Names names;
  for (size_t at = 0; at + kSlotBytes <= list_.size() && list_.data()[at]; at += kSlotBytes)
    names.push_back(readSlot(list_.data() + at));
  return names;
}

void Registration::writeList(Names names) {
  std::sort(names.begin(), names.end());
  names.resize(list_.size() / kSlotBytes);
  for (size_t i = 0; i < names.size(); i++) writeSlot(list_.data() + i * kSlotBytes, names[i]);
}

// A sender that crashed leaves its name behind, but its record goes with it.
Registration::Names Registration::livingSenders() const {
  Names names = readList();
  names.erase(std::remove_if(names.begin(), names.end(), std::not_fn(SharedMemory::exists)), names.end());
  return names;
}

void Registration::enlist(Names names) {
  if (names.size() >= list_.size() / kSlotBytes)
    throw std::runtime_error("Spout's list of senders is full. Close a program that is sending.");
  names.push_back(name_);
  writeList(std::move(names));
}

std::string Registration::activeSender() const {
  const Lock lock = active_.lock();
  return lock ? readSlot(active_.data()) : "";
}

void Registration::setActiveSender(const std::string& name) {
  if (const Lock lock = active_.lock()) writeSlot(active_.data(), name);
}

}  // namespace moshdeck::spout
