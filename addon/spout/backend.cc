#include "backend.h"

#include "spout/gpu.h"
#include "spout/registry.h"

namespace moshdeck {
namespace {

class SpoutBackend final : public Backend {
 public:
  explicit SpoutBackend(const Options& options)
      : name_(spout::asciiName(options.name)),
        treatment_(options.treatment),
        gpu_(spout::Gpu::open(treatment_)) {}

  bool publish(const Bitmap& bitmap) override {
    return present(bitmap.size, [&](const spout::Canvas& canvas) { gpu_.upload(bitmap, canvas); });
  }

  bool publish(const Texture& texture) override {
    auto source = gpu_.borrow(texture);
    if (!source.Get()) {
      gpu_.check();
      // On a laptop with two GPUs, Chromium need not be on the default one.
      gpu_ = spout::Gpu::openFor(texture, treatment_);
      source = gpu_.borrow(texture);
      if (!source.Get()) return false;
    }
    const bool sent =
        present(texture.size, [&](const spout::Canvas& canvas) { gpu_.draw(source.Get(), canvas); });
    gpu_.finish();  // Chromium paints over the texture as soon as it has it back.
    return sent;
  }

  Presence tend() override {
    gpu_.check();
    if (!registration_) return {name_};
    registration_->relistIfMissing();
    return {registration_->name()};
  }

 private:
  template <typename Paint>
  bool present(Extent size, Paint paint) {
    if (canvas_.size == size && gpu_.owns(canvas_)) {
      const spout::Lock lock = registration_->lockTexture();
      if (!lock) return false;
      paint(canvas_);
    } else {
      // Receivers notice a new texture by its handle, so the old one lives until then and cannot lend its
      // own. It is painted before they hear of it, so that they never show it blank.
      spout::Canvas fresh = gpu_.makeCanvas(size);
      paint(fresh);
      gpu_.finish();
      const spout::Offer offer{fresh.handle, size};
      if (!registration_) {
        registration_.emplace(name_, offer);
      } else if (!registration_->update(offer)) {
        return false;
      }
      canvas_ = std::move(fresh);
    }
    registration_->countFrame();
    return true;
  }

  const std::string name_;
  const Treatment treatment_;
  spout::Gpu gpu_;
  spout::Canvas canvas_;
  std::optional<spout::Registration> registration_;  // Last, so that it is withdrawn before the texture goes.
};

}  // namespace

const bool Backend::kTakesTextures = true;

void Backend::probe() {
  spout::Gpu::probe();
}

std::unique_ptr<Backend> Backend::open(const Options& options) {
  return std::make_unique<SpoutBackend>(options);
}

}  // namespace moshdeck
