// Our entry in Spout's shared list of senders, and the record and locks that go by its name.
#pragma once

#include <vector>

#include "frame.h"
#include "spout/shared_memory.h"

namespace moshdeck::spout {

// What a receiver needs to open our BGRA texture.
struct Offer {
  HANDLE handle;
  Extent size;
};

// A name that Spout can carry. One that starts outside ASCII hides every sender after it in the list.
std::string asciiName(const std::string& utf8);

// Use it on one thread, because a Win32 mutex belongs to the thread that took it.
class Registration {
 public:
  // Takes the name, or a numbered one if it is in use, and becomes the active sender.
  Registration(const std::string& name, Offer offer);
  ~Registration();

  const std::string& name() const { return name_; }

  // Returns false if a receiver held on to the record.
  bool update(Offer offer);

  // Held by whichever side is copying the texture.
  Lock lockTexture() const { return Lock(access_); }
  void countFrame();

  // A receiver that cannot read our record in time takes us for dead and strikes us off the list.
  void relistIfMissing();

 private:
  using Names = std::vector<std::string>;

  // These need the list's lock.
  Names readList() const;
  void writeList(Names names);
  Names livingSenders() const;
  void enlist(Names names);

  void claimName(const std::string& wanted, const Names& taken);
  std::string activeSender() const;
  void setActiveSender(const std::string& name);

  SharedMemory list_;
  SharedMemory active_;
  std::string name_;
  std::optional<SharedMemory> record_;
  Handle access_;
  Handle frames_;
};

}  // namespace moshdeck::spout
