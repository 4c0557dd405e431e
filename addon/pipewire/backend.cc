#include "backend.h"

#include <mutex>
#include <optional>

#include "name.h"
#include "pipewire/connection.h"
#include "pipewire/video_stream.h"

namespace moshdeck {
namespace {

class PipeWireBackend final : public Backend {
 public:
  explicit PipeWireBackend(const Options& options) : name_(options.name), alpha_(options.treatment.alpha) {
    std::lock_guard lock(connection_);
    connection_.watchNodes();
  }

  ~PipeWireBackend() override {
    std::lock_guard lock(connection_);
    stream_.reset();
  }

  bool publish(const Bitmap& bitmap) override {
    std::lock_guard lock(connection_);
    connection_.check();
    // A source must state its size, so it appears with the first frame.
    if (!stream_) {
      name_ = freeName();
      stream_.emplace(connection_.core(), name_, bitmap.size, alpha_);
    }
    return stream_->send(bitmap);
  }

  bool publish(const Texture&) override { throw TextureRefused("PipeWire is sent bitmaps only."); }

  Presence tend() override {
    std::lock_guard lock(connection_);
    connection_.check();
    if (!stream_) return {name_};
    const bool streaming = stream_->streaming();
    return {name_, streaming, streaming};
  }

 private:
  // PipeWire allows two nodes of one name, but a receiver could not choose between them.
  std::string freeName() const {
    int attempt = 0;
    while (connection_.hasNode(numberedName(name_, attempt))) attempt++;
    return numberedName(name_, attempt);
  }

  std::string name_;
  const bool alpha_;
  pipewire::Connection connection_;
  std::optional<pipewire::VideoStream> stream_;
};

}  // namespace

// Electron's DMA-BUFs are black or absent on too many drivers.
const bool Backend::kTakesTextures = false;

void Backend::probe() {
  const pipewire::Connection connection;
}

std::unique_ptr<Backend> Backend::open(const Options& options) {
  return std::make_unique<PipeWireBackend>(options);
}

}  // namespace moshdeck
