// Runs a back end on its own thread, behind a mailbox that holds one frame.
#pragma once

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>
#include <variant>

#include "backend.h"

namespace moshdeck {

struct Status {
  std::string name;
  std::string problem;  // Empty when there is none.
  uint64_t published = 0;
  uint64_t dropped = 0;
  bool wanted = true;
  bool texturesFail = false;
};

// The worker shares ownership, so a publisher outlives its JavaScript object for as long as clean-up takes.
class Publisher {
 public:
  using Clock = std::chrono::steady_clock;
  using List = std::vector<std::shared_ptr<Publisher>>;

  // The worker first lets the `closing` ones finish, so that it can take over a name of theirs.
  static std::shared_ptr<Publisher> start(Options options, List closing);

  // None of these waits for the worker. A frame replaces one that is still in the mailbox.
  void post(const uint8_t* pixels, Extent size, PixelOrder order);
  void post(Texture texture);
  Status status() const;
  void close();
  bool closed() const;

  // Whether the worker has ended and withdrawn its name, waiting for that until the deadline.
  bool finishedBy(Clock::time_point deadline) const;

 private:
  using Frame = std::variant<std::monostate, Bitmap, Texture>;

  explicit Publisher(Options options);
  void deliver(Frame frame);
  std::optional<Frame> collect();
  void run();
  void turn(Frame frame);
  bool publish(const Frame& frame);
  void keep(Bitmap bitmap);

  const Options options_;

  mutable std::mutex mutex_;  // Guards this group, and is never held during a copy or a back end's call.
  mutable std::condition_variable changed_;
  Frame mailbox_;
  std::vector<uint8_t> spare_;  // Reused, because fresh pages cost more than the copy into them.
  Status status_;
  bool closed_ = false;
  bool finished_ = false;

  // The worker's own.
  std::unique_ptr<Backend> backend_;
  Clock::time_point reopenAt_;
  Bitmap latest_;
  bool owesLatest_ = false;
};

}  // namespace moshdeck
