#include "pipewire/video_stream.h"

#include <spa/param/video/format-utils.h>

#include <chrono>
#include <cstring>
#include <stdexcept>

#include "pipewire/fit.h"

namespace moshdeck::pipewire {
namespace {

// Builds parameters in its own storage, so they are good while it lives.
class Params {
 public:
  Params() { spa_pod_builder_init(&builder_, storage_, sizeof storage_); }

  // Fixed values only, because a receiver that lists formats as a camera's may skip ranges and choices.
  const spa_pod* format(Extent size) {
    spa_video_info_raw video{};
    video.format = SPA_VIDEO_FORMAT_BGRA;
    video.size = {size.width, size.height};
    video.framerate = {60, 1};
    return spa_format_video_raw_build(&builder_, SPA_PARAM_EnumFormat, &video);
  }

  const spa_pod* buffers(Extent size) {
    // clang-format off
    return static_cast<spa_pod*>(spa_pod_builder_add_object(&builder_,
        SPA_TYPE_OBJECT_ParamBuffers, SPA_PARAM_Buffers,
        SPA_PARAM_BUFFERS_buffers,  SPA_POD_CHOICE_RANGE_Int(4, 2, 8),
        SPA_PARAM_BUFFERS_blocks,   SPA_POD_Int(1),
        SPA_PARAM_BUFFERS_size,     SPA_POD_Int(static_cast<int>(size.bytes())),
        SPA_PARAM_BUFFERS_stride,   SPA_POD_Int(static_cast<int>(size.stride())),
        SPA_PARAM_BUFFERS_dataType, SPA_POD_CHOICE_FLAGS_Int(1 << SPA_DATA_MemFd | 1 << SPA_DATA_MemPtr)));
    // clang-format on
  }

  const spa_pod* header() {
    // clang-format off
    return static_cast<spa_pod*>(spa_pod_builder_add_object(&builder_,
        SPA_TYPE_OBJECT_ParamMeta, SPA_PARAM_Meta,
        SPA_PARAM_META_type, SPA_POD_Id(SPA_META_Header),
        SPA_PARAM_META_size, SPA_POD_Int(static_cast<int>(sizeof(spa_meta_header)))));
    // clang-format on
  }

 private:
  alignas(8) uint8_t storage_[1024];
  spa_pod_builder builder_;
};

}  // namespace

VideoStream::VideoStream(pw_core* core, const std::string& name, Extent size, bool alpha)
    : latest_(size), offered_(size), border_(alpha ? 0 : 0xff000000) {
  pw_properties* properties =
      pw_properties_new(PW_KEY_MEDIA_CLASS, "Video/Source",
                        // The desktop portal, through which OBS and browsers look, shows only cameras.
                        PW_KEY_MEDIA_ROLE, "Camera", PW_KEY_NODE_NAME, name.c_str(), PW_KEY_NODE_DESCRIPTION,
                        name.c_str(), nullptr);
  stream_ = pw_stream_new(core, name.c_str(), properties);
  if (!stream_) throw std::runtime_error("PipeWire could not make a video source.");

  events_.version = PW_VERSION_STREAM_EVENTS;
  events_.param_changed = [](void* self, uint32_t id, const spa_pod* param) {
    if (id == SPA_PARAM_Format) static_cast<VideoStream*>(self)->acceptFormat(param);
  };
  events_.state_changed = [](void* self, pw_stream_state, pw_stream_state, const char*) {
    static_cast<VideoStream*>(self)->offerLatestSize();
  };
  pw_stream_add_listener(stream_, &listener_, &events_, this);

  Params params;
  const spa_pod* format = params.format(size);
  const auto flags = static_cast<pw_stream_flags>(PW_STREAM_FLAG_DRIVER | PW_STREAM_FLAG_MAP_BUFFERS);
  if (pw_stream_connect(stream_, PW_DIRECTION_OUTPUT, PW_ID_ANY, flags, &format, 1) < 0) {
    pw_stream_destroy(stream_);
    throw std::runtime_error("PipeWire refused the video source.");
  }
}

VideoStream::~VideoStream() {
  pw_stream_destroy(stream_);
}

void VideoStream::acceptFormat(const spa_pod* format) {
  agreed_ = {};
  spa_video_info_raw video{};
  if (!format || spa_format_video_raw_parse(format, &video) < 0) return;
  agreed_ = {video.size.width, video.size.height};
  Params params;
  const spa_pod* needs[] = {params.buffers(agreed_), params.header()};
  pw_stream_update_params(stream_, needs, SPA_N_ELEMENTS(needs));
}

bool VideoStream::streaming() const {
  const char* reason = nullptr;
  const pw_stream_state state = pw_stream_get_state(stream_, &reason);
  if (state == PW_STREAM_STATE_ERROR || state == PW_STREAM_STATE_UNCONNECTED)
    throw std::runtime_error(std::string("PipeWire ended the video source: ") +
                             (reason ? reason : "removed") + '.');
  return state == PW_STREAM_STATE_STREAMING;
}

// Receivers keep their size, and get a scaled picture, until the last has left. GStreamer's, for one, accepts
// a new size and then reads the frames as if they had the old one.
void VideoStream::offerLatestSize() {
  if (latest_ == offered_ || pw_stream_get_state(stream_, nullptr) != PW_STREAM_STATE_PAUSED) return;
  offered_ = latest_;
  Params params;
  const spa_pod* format = params.format(offered_);
  pw_stream_update_params(stream_, &format, 1);
}

bool VideoStream::send(const Bitmap& bitmap) {
  latest_ = bitmap.size;
  offerLatestSize();
  if (!streaming()) return true;

  bool sent = false;
  if (pw_buffer* buffer = backlogged() ? nullptr : pw_stream_dequeue_buffer(stream_)) {
    sent = fill(*buffer->buffer, bitmap);
    buffer->size = 1;  // In frames. See backlogged().
    pw_stream_queue_buffer(stream_, buffer);
  }
  // Even with nothing new, because buffers only come back during a cycle.
  pw_stream_trigger_process(stream_);
  return sent;
}

// A cycle takes one buffer, so a frame queued behind another would make all later ones late.
bool VideoStream::backlogged() const {
  pw_time time{};
#if PW_CHECK_VERSION(0, 3, 50)
  pw_stream_get_time_n(stream_, &time, sizeof time);
  return time.queued_buffers > 0;
#else
  pw_stream_get_time(stream_, &time);
  return time.queued > 0;
#endif
}

bool VideoStream::fill(spa_buffer& buffer, const Bitmap& bitmap) {
  spa_data& plane = buffer.datas[0];
  const bool fits = plane.data && agreed_.bytes() > 0 && plane.maxsize >= agreed_.bytes();
  if (fits && bitmap.size == agreed_) {
    std::memcpy(plane.data, bitmap.pixels.data(), agreed_.bytes());
  } else if (fits) {
    fit(bitmap, agreed_, border_, static_cast<uint32_t*>(plane.data));
  }
  plane.chunk->offset = 0;
  plane.chunk->size = fits ? static_cast<uint32_t>(agreed_.bytes()) : 0;
  plane.chunk->stride = static_cast<int32_t>(agreed_.stride());
  plane.chunk->flags = fits ? SPA_CHUNK_FLAG_NONE : SPA_CHUNK_FLAG_CORRUPTED;

  if (void* meta = spa_buffer_find_meta_data(&buffer, SPA_META_Header, sizeof(spa_meta_header))) {
    auto& header = *static_cast<spa_meta_header*>(meta) = {};
    header.pts = std::chrono::nanoseconds(std::chrono::steady_clock::now().time_since_epoch()).count();
    header.seq = sequence_++;
  }
  return fits;
}

}  // namespace moshdeck::pipewire
