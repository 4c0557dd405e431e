// What Spout, Syphon and PipeWire each provide. A build holds exactly one of them.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>
#include <utility>

#include "frame.h"

namespace moshdeck {

// Something that sharing needs is absent. Both sentences are written for a VJ.
struct Unavailable : std::runtime_error {
  Unavailable(const std::string& missing, std::string remedy)
      : std::runtime_error(missing), fix(std::move(remedy)) {}
  std::string fix;
};

// Textures cannot be published on this machine, though bitmaps can.
struct TextureRefused : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Options {
  std::string name;
  Treatment treatment;
};

struct Presence {
  std::string name;      // As receivers see it.
  bool wanted = true;    // False only when it is known that nobody receives.
  bool repeats = false;  // A new receiver sees nothing until the next frame, so a still must be sent again.
};

// Lives and dies on a publisher's worker thread, so any call may block. After any exception but
// TextureRefused, the publisher destroys it and opens another.
class Backend {
 public:
  static const bool kTakesTextures;

  // Throws Unavailable if sharing could not start now. Unlike the rest, it runs on the main thread.
  static void probe();
  static std::unique_ptr<Backend> open(const Options& options);

  virtual ~Backend() = default;

  // Both return false if the frame had to be skipped, and are done with it when they return.
  // A bitmap has been through conform(). A texture has yet to get its treatment.
  virtual bool publish(const Bitmap& bitmap) = 0;
  virtual bool publish(const Texture& texture) = 0;

  // Called after each frame, and several times a second when there are none.
  virtual Presence tend() = 0;
};

}  // namespace moshdeck
