#include "frame.h"

#include <algorithm>
#include <cstring>

namespace moshdeck {
namespace {

// Whole little-endian words, so that the compiler vectorises the loop.
template <typename Change>
void changePixels(Bitmap& bitmap, Change change) {
  uint8_t* const end = bitmap.pixels.data() + bitmap.pixels.size();
  for (uint8_t* at = bitmap.pixels.data(); at != end; at += 4) {
    uint32_t pixel;
    std::memcpy(&pixel, at, 4);
    pixel = change(pixel);
    std::memcpy(at, &pixel, 4);
  }
}

void flipRows(Bitmap& bitmap) {
  const size_t stride = bitmap.size.stride();
  uint8_t* top = bitmap.pixels.data();
  uint8_t* bottom = top + bitmap.size.bytes() - stride;
  for (; top < bottom; top += stride, bottom -= stride) std::swap_ranges(top, top + stride, bottom);
}

}  // namespace

void conform(Bitmap& bitmap, Treatment treatment) {
  // Premultiplied colours are already the picture over black, so only alpha has to change.
  const uint32_t opaque = treatment.alpha ? 0 : 0xff000000;
  if (bitmap.order == PixelOrder::rgba) {
    changePixels(bitmap, [opaque](uint32_t pixel) {
      return opaque | (pixel & 0xff00ff00) | (pixel & 0xff) << 16 | (pixel >> 16 & 0xff);
    });
  } else if (opaque) {
    changePixels(bitmap, [opaque](uint32_t pixel) { return opaque | pixel; });
  }
  bitmap.order = PixelOrder::bgra;
  if (treatment.flip) flipRows(bitmap);
}

}  // namespace moshdeck
