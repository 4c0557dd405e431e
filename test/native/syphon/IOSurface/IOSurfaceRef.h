// A stand-in for Apple's header: just what the Syphon back end uses.
#pragma once

#include <stddef.h>

typedef struct __IOSurface* IOSurfaceRef;

size_t IOSurfaceGetWidth(IOSurfaceRef surface);
size_t IOSurfaceGetHeight(IOSurfaceRef surface);
size_t IOSurfaceGetBytesPerElement(IOSurfaceRef surface);
