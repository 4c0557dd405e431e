#include "backend.h"

#import <IOSurface/IOSurfaceRef.h>

#include "syphon/framework.h"

namespace moshdeck {
namespace {

id<MTLDevice> defaultDevice() {
  id<MTLDevice> device = MTLCreateSystemDefaultDevice();
  if (!device)
    throw Unavailable("Syphon needs Metal, which is not available.", "Use a Mac with a Metal GPU.");
  return device;
}

MTLTextureDescriptor* describe(Extent size, PixelOrder order) {
  const MTLPixelFormat format =
      order == PixelOrder::bgra ? MTLPixelFormatBGRA8Unorm : MTLPixelFormatRGBA8Unorm;
  return [MTLTextureDescriptor texture2DDescriptorWithPixelFormat:format
                                                            width:size.width
                                                           height:size.height
                                                        mipmapped:NO];
}

// The same pixels, read with an alpha of one. Syphon would blit a BGRA texture, and a blit ignores swizzles,
// so the view is always RGBA, which Syphon has to draw.
id<MTLTexture> opaqueView(id<MTLTexture> texture, PixelOrder order) {
  MTLTextureSwizzleChannels channels{MTLTextureSwizzleRed, MTLTextureSwizzleGreen, MTLTextureSwizzleBlue,
                                     MTLTextureSwizzleOne};
  if (order == PixelOrder::bgra) std::swap(channels.red, channels.blue);
  return [texture newTextureViewWithPixelFormat:MTLPixelFormatRGBA8Unorm
                                    textureType:MTLTextureType2D
                                         levels:NSMakeRange(0, 1)
                                         slices:NSMakeRange(0, 1)
                                        swizzle:channels];
}

// The worker has no run loop to drain a pool, so each method has its own.
class SyphonBackend final : public Backend {
 public:
  explicit SyphonBackend(const Options& options) : options_(options) {
    @autoreleasepool {
      Class server = syphon::serverClass();
      device_ = defaultDevice();
      queue_ = [device_ newCommandQueue];
      // Names need not be unique, because clients tell servers apart by an identifier.
      NSString* name = [NSString stringWithUTF8String:options.name.c_str()];
      server_ = [(id<MoshdeckSyphonServer>)[server alloc] initWithName:name device:device_ options:nil];
      if (!queue_ || !server_) throw std::runtime_error("The Syphon server did not start.");
    }
  }

  ~SyphonBackend() override {
    @autoreleasepool {
      [server_ stop];
      server_ = nil;
    }
  }

  bool publish(const Bitmap& bitmap) override {
    @autoreleasepool {
      const Extent size = bitmap.size;
      if (upload_.width != size.width || upload_.height != size.height)
        upload_ = [device_ newTextureWithDescriptor:describe(size, PixelOrder::bgra)];
      if (!upload_) throw std::runtime_error("Metal could not make a texture of this size.");
      [upload_ replaceRegion:MTLRegionMake2D(0, 0, size.width, size.height)
                 mipmapLevel:0
                   withBytes:bitmap.pixels.data()
                 bytesPerRow:size.stride()];
      if (!present(upload_, size, false)) throw std::runtime_error("Metal could not copy the picture.");
      return true;
    }
  }

  bool publish(const Texture& texture) override {
    @autoreleasepool {
      id<MTLTexture> source = wrap(texture);
      if (!options_.treatment.alpha) source = opaqueView(source, texture.order);
      if (!source || !present(source, texture.size, options_.treatment.flip))
        throw TextureRefused("Metal could not copy the surface.");
      upload_ = nil;
      return true;
    }
  }

  Presence tend() override {
    @autoreleasepool {
      // The first frame is wanted in any case, so that the first client finds a picture.
      return {options_.name, !presented_ || [server_ hasClients]};
    }
  }

 private:
  // Metal aborts on a surface that does not fit its descriptor, so that is ruled out first.
  id<MTLTexture> wrap(const Texture& texture) const {
    const auto surface = static_cast<IOSurfaceRef>(texture.handle);
    if (!surface || IOSurfaceGetBytesPerElement(surface) != 4) return nil;
    const Extent whole{static_cast<uint32_t>(IOSurfaceGetWidth(surface)),
                       static_cast<uint32_t>(IOSurfaceGetHeight(surface))};
    if (whole.width < texture.size.width || whole.height < texture.size.height) return nil;
    MTLTextureDescriptor* descriptor = describe(whole, texture.order);
    descriptor.usage = MTLTextureUsageShaderRead | MTLTextureUsagePixelFormatView;
    return [device_ newTextureWithDescriptor:descriptor iosurface:surface plane:0];
  }

  // Waits for the copy, because the caller reuses or gives back the source straight afterwards.
  bool present(id<MTLTexture> source, Extent size, bool flip) {
    id<MTLCommandBuffer> commands = [queue_ commandBuffer];
    if (!commands) return false;
    // Syphon's rows run from the bottom up, as OpenGL's do, so an upright frame counts as flipped.
    [server_ publishFrameTexture:source
                 onCommandBuffer:commands
                     imageRegion:NSMakeRect(0, 0, size.width, size.height)
                         flipped:!flip];
    [commands commit];
    [commands waitUntilCompleted];
    presented_ = true;
    return commands.status == MTLCommandBufferStatusCompleted;
  }

  const Options options_;
  id<MTLDevice> device_;
  id<MTLCommandQueue> queue_;
  id<MoshdeckSyphonServer> server_;
  id<MTLTexture> upload_;
  bool presented_ = false;
};

}  // namespace

const bool Backend::kTakesTextures = true;

void Backend::probe() {
  @autoreleasepool {
    syphon::serverClass();
    defaultDevice();
  }
}

std::unique_ptr<Backend> Backend::open(const Options& options) {
  return std::make_unique<SyphonBackend>(options);
}

}  // namespace moshdeck
