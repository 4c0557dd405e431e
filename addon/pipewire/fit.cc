#include "pipewire/fit.h"

#include <algorithm>
#include <cmath>
#include <cstring>

namespace moshdeck::pipewire {
namespace {

// The two source pixels around a target pixel's centre, and the second one's share in 256ths.
struct Tap {
  uint32_t first, second, weight;
};

std::vector<Tap> taps(uint32_t from, double scale) {
  std::vector<Tap> all(std::max(1L, std::lround(from * scale)));
  for (size_t i = 0; i < all.size(); i++) {
    const double at = std::max(0.0, (i + 0.5) * from / all.size() - 0.5);
    const auto first = static_cast<uint32_t>(at);
    all[i] = {first, std::min(first + 1, from - 1), static_cast<uint32_t>(256 * (at - first))};
  }
  return all;
}

// Two channels to a multiplication: each product fits the 16 bits that its channel has.
uint32_t mix(uint32_t a, uint32_t b, uint32_t weight) {
  constexpr uint32_t kPair = 0x00ff00ff;
  const uint32_t even = (a & kPair) * (256 - weight) + (b & kPair) * weight;
  const uint32_t odd = (a >> 8 & kPair) * (256 - weight) + (b >> 8 & kPair) * weight;
  return (even >> 8 & kPair) | (odd & ~kPair);
}

uint32_t pixelAt(const uint8_t* row, uint32_t x) {
  uint32_t pixel;
  std::memcpy(&pixel, row + 4 * x, 4);
  return pixel;
}

}  // namespace

void fit(const Bitmap& bitmap, Extent size, uint32_t border, uint32_t* target) {
  const Extent from = bitmap.size;
  const double scale = std::min(1.0 * size.width / from.width, 1.0 * size.height / from.height);
  const std::vector<Tap> columns = taps(from.width, scale), rows = taps(from.height, scale);
  if (columns.size() < size.width || rows.size() < size.height) std::fill_n(target, size.bytes() / 4, border);
  target += (size.height - rows.size()) / 2 * size.width + (size.width - columns.size()) / 2;

  std::vector<uint32_t> line(from.width);
  for (const Tap row : rows) {
    const uint8_t* above = &bitmap.pixels[size_t{row.first} * from.stride()];
    const uint8_t* below = &bitmap.pixels[size_t{row.second} * from.stride()];
    for (uint32_t x = 0; x < from.width; x++) line[x] = mix(pixelAt(above, x), pixelAt(below, x), row.weight);
    std::transform(columns.begin(), columns.end(), target,
                   [&](Tap column) { return mix(line[column.first], line[column.second], column.weight); });
    target += size.width;
  }
}

}  // namespace moshdeck::pipewire
