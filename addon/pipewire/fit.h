#pragma once

#include "frame.h"

namespace moshdeck::pipewire {

// Scales the bitmap to fit `size`, centred and with its shape kept, and fills the rest with `border`.
void fit(const Bitmap& bitmap, Extent size, uint32_t border, uint32_t* target);

}  // namespace moshdeck::pipewire
