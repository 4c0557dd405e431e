#include "publisher.h"

#include <thread>

namespace moshdeck {
namespace {

constexpr std::chrono::milliseconds kIdleTurn{100};
constexpr std::chrono::milliseconds kReopenDelay{500};
constexpr std::chrono::seconds kHandOver{2};

std::string describeCurrentException() {
  try {
    throw;
  } catch (const Unavailable& error) {
    return error.what() + (' ' + error.fix);
  } catch (const std::exception& error) {
    return error.what();
  } catch (...) {  // Objective-C's exceptions end up here.
    return "Sharing failed for an unknown reason.";
  }
}

}  // namespace

Publisher::Publisher(Options options) : options_(std::move(options)) {
  status_.name = options_.name;
  status_.texturesFail = !Backend::kTakesTextures;
}

std::shared_ptr<Publisher> Publisher::start(Options options, List closing) {
  std::shared_ptr<Publisher> publisher(new Publisher(std::move(options)));
  std::thread([publisher, closing = std::move(closing)]() mutable {
    const auto deadline = Clock::now() + kHandOver;
    for (const auto& other : std::exchange(closing, {})) other->finishedBy(deadline);
    publisher->run();
  }).detach();
  return publisher;
}

void Publisher::post(const uint8_t* pixels, Extent size, PixelOrder order) {
  Bitmap bitmap{{}, size, order};
  {
    std::lock_guard lock(mutex_);
    if (closed_) return;
    bitmap.pixels.swap(spare_);
  }
  bitmap.pixels.assign(pixels, pixels + size.bytes());
  deliver(std::move(bitmap));
}

void Publisher::post(Texture texture) {
  deliver(std::move(texture));
}

void Publisher::deliver(Frame frame) {
  std::lock_guard lock(mutex_);
  if (closed_) return;
  // A texture that is bound to fail must not push a good bitmap out.
  if (!(status_.texturesFail && std::holds_alternative<Texture>(frame))) mailbox_.swap(frame);
  if (!std::holds_alternative<std::monostate>(frame)) status_.dropped++;
  if (auto* bitmap = std::get_if<Bitmap>(&frame)) spare_.swap(bitmap->pixels);
  changed_.notify_all();
}

Status Publisher::status() const {
  std::lock_guard lock(mutex_);
  Status status = status_;
  if (closed_) status.wanted = false;
  return status;
}

void Publisher::close() {
  deliver({});
  std::lock_guard lock(mutex_);
  closed_ = true;
  changed_.notify_all();
}

bool Publisher::closed() const {
  std::lock_guard lock(mutex_);
  return closed_;
}

bool Publisher::finishedBy(Clock::time_point deadline) const {
  std::unique_lock lock(mutex_);
  return changed_.wait_until(lock, deadline, [this] { return finished_; });
}

// The next frame, an empty one after a quiet spell, or nothing once closed.
std::optional<Publisher::Frame> Publisher::collect() {
  std::unique_lock lock(mutex_);
  changed_.wait_for(lock, kIdleTurn,
                    [this] { return closed_ || !std::holds_alternative<std::monostate>(mailbox_); });
  if (closed_) return std::nullopt;
  return std::exchange(mailbox_, {});
}

void Publisher::run() {
  if (!closed()) turn({});
  while (auto frame = collect()) turn(std::move(*frame));
  backend_.reset();
  latest_ = {};

  std::vector<uint8_t> spare;
  std::lock_guard lock(mutex_);
  spare.swap(spare_);
  finished_ = true;
  changed_.notify_all();
}

void Publisher::turn(Frame frame) {
  if (auto* bitmap = std::get_if<Bitmap>(&frame)) {
    conform(*bitmap, options_.treatment);
    keep(std::move(*bitmap));
  }

  bool published = false;
  std::optional<Presence> presence;
  std::optional<std::string> problem;
  try {
    if (!backend_ && Clock::now() >= reopenAt_) backend_ = Backend::open(options_);
    if (backend_) {
      published = publish(frame);
      presence = backend_->tend();
      owesLatest_ |= presence->repeats;
    }
  } catch (...) {
    problem = describeCurrentException();
    backend_.reset();
    reopenAt_ = Clock::now() + kReopenDelay;
    owesLatest_ = true;
  }

  std::lock_guard lock(mutex_);
  if (!std::holds_alternative<std::monostate>(frame)) (published ? status_.published : status_.dropped)++;
  if (presence) {
    status_.name = presence->name;
    status_.wanted = presence->wanted;
    status_.problem.clear();
  } else if (problem) {
    // The next back end may need a frame before receivers can find it, so frames must keep coming.
    status_.wanted = true;
    status_.problem = *problem;
  }
}

bool Publisher::publish(const Frame& frame) {
  if (const auto* texture = std::get_if<Texture>(&frame)) {
    try {
      if (!backend_->publish(*texture)) return false;
      latest_ = {};
      return true;
    } catch (const TextureRefused&) {
      std::lock_guard lock(mutex_);
      status_.texturesFail = true;
      return false;
    }
  }
  if (!owesLatest_ || latest_.pixels.empty()) return false;
  owesLatest_ = !backend_->publish(latest_);
  return !owesLatest_;
}

// The picture may now stand still for minutes, so it is kept for a retry, a reconnection or a late receiver.
void Publisher::keep(Bitmap bitmap) {
  std::swap(latest_, bitmap);
  owesLatest_ = true;
  std::lock_guard lock(mutex_);
  spare_.swap(bitmap.pixels);
}

}  // namespace moshdeck
