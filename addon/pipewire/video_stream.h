// A BGRA video source that drives its own graph: receivers get a frame when we have one.
#pragma once

#include <pipewire/pipewire.h>

#include <string>

#include "frame.h"

namespace moshdeck::pipewire {

// Every call, and destruction, needs the connection's lock.
class VideoStream {
 public:
  VideoStream(pw_core* core, const std::string& name, Extent size, bool alpha);
  ~VideoStream();

  // Returns false if a receiver misses the frame, because it holds every buffer.
  bool send(const Bitmap& bitmap);

  // Whether anyone receives. Throws if the daemon has ended the stream.
  bool streaming() const;

 private:
  void offerLatestSize();
  void acceptFormat(const spa_pod* format);
  bool backlogged() const;
  bool fill(spa_buffer& buffer, const Bitmap& bitmap);

  pw_stream* stream_ = nullptr;
  pw_stream_events events_{};
  spa_hook listener_{};
  Extent latest_;   // Of the last frame.
  Extent offered_;  // To the next receiver.
  Extent agreed_;   // With those that there are.
  const uint32_t border_;
  uint64_t sequence_ = 0;
};

}  // namespace moshdeck::pipewire
