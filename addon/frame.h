// The two forms in which a picture arrives. Both are premultiplied, with the top row first.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

namespace moshdeck {

enum class PixelOrder { bgra, rgba };

struct Extent {
  uint32_t width = 0;
  uint32_t height = 0;

  uint32_t stride() const { return 4 * width; }
  size_t bytes() const { return size_t{stride()} * height; }
  bool operator==(Extent other) const { return width == other.width && height == other.height; }
  bool operator!=(Extent other) const { return !(*this == other); }
};

// What the user asked to be done to every frame.
struct Treatment {
  bool flip = false;
  bool alpha = false;
};

struct Bitmap {
  std::vector<uint8_t> pixels;
  Extent size;
  PixelOrder order = PixelOrder::bgra;
};

struct Texture {
  void* handle = nullptr;  // An NT handle or an IOSurfaceRef.
  Extent size;
  PixelOrder order = PixelOrder::bgra;
  std::shared_ptr<void> loan;  // The handle is good while this lives. See loan.h.
};

// Makes the bitmap BGRA and applies the treatment, in place.
void conform(Bitmap& bitmap, Treatment treatment);

}  // namespace moshdeck
