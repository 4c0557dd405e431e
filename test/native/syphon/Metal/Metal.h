// A stand-in for Apple's header: just what the Syphon back end uses.
#pragma once

#import <Foundation/Foundation.h>
#import <IOSurface/IOSurfaceRef.h>

enum MTLPixelFormat : NSUInteger { MTLPixelFormatRGBA8Unorm, MTLPixelFormatBGRA8Unorm };
enum MTLTextureType : NSUInteger { MTLTextureType2D };
enum MTLCommandBufferStatus : NSUInteger { MTLCommandBufferStatusCompleted };

typedef NSUInteger MTLTextureUsage;
enum : MTLTextureUsage { MTLTextureUsageShaderRead, MTLTextureUsagePixelFormatView };

enum MTLTextureSwizzle : unsigned char {
  MTLTextureSwizzleOne,
  MTLTextureSwizzleRed,
  MTLTextureSwizzleGreen,
  MTLTextureSwizzleBlue,
};
struct MTLTextureSwizzleChannels {
  MTLTextureSwizzle red, green, blue, alpha;
};

struct MTLRegion {
  NSUInteger origin[3], size[3];
};
MTLRegion MTLRegionMake2D(NSUInteger x, NSUInteger y, NSUInteger width, NSUInteger height);

@interface MTLTextureDescriptor : NSObject
+ (MTLTextureDescriptor*)texture2DDescriptorWithPixelFormat:(MTLPixelFormat)format
                                                      width:(NSUInteger)width
                                                     height:(NSUInteger)height
                                                  mipmapped:(BOOL)mipmapped;
@property(nonatomic) MTLTextureUsage usage;
@end

@protocol MTLTexture <NSObject>
@property(readonly) NSUInteger width;
@property(readonly) NSUInteger height;
- (void)replaceRegion:(MTLRegion)region
          mipmapLevel:(NSUInteger)level
            withBytes:(const void*)bytes
          bytesPerRow:(NSUInteger)stride;
- (id<MTLTexture>)newTextureViewWithPixelFormat:(MTLPixelFormat)format
                                    textureType:(MTLTextureType)type
                                         levels:(NSRange)levels
                                         slices:(NSRange)slices
                                        swizzle:(MTLTextureSwizzleChannels)swizzle;
@end

@protocol MTLCommandBuffer <NSObject>
@property(readonly) MTLCommandBufferStatus status;
- (void)commit;
- (void)waitUntilCompleted;
@end

@protocol MTLCommandQueue <NSObject>
- (id<MTLCommandBuffer>)commandBuffer;
@end

@protocol MTLDevice <NSObject>
- (id<MTLCommandQueue>)newCommandQueue;
- (id<MTLTexture>)newTextureWithDescriptor:(MTLTextureDescriptor*)descriptor;
- (id<MTLTexture>)newTextureWithDescriptor:(MTLTextureDescriptor*)descriptor
                                 iosurface:(IOSurfaceRef)surface
                                     plane:(NSUInteger)plane;
@end

id<MTLDevice> MTLCreateSystemDefaultDevice();
