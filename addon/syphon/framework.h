// Syphon.framework, loaded at run time so that the addon loads, and can say what is wrong, without it.
#pragma once

#import <Foundation/Foundation.h>
#import <Metal/Metal.h>

// The part of SyphonMetalServer that we use.
@protocol MoshdeckSyphonServer <NSObject>
- (id)initWithName:(NSString*)name device:(id<MTLDevice>)device options:(NSDictionary*)options;
- (void)publishFrameTexture:(id<MTLTexture>)texture
            onCommandBuffer:(id<MTLCommandBuffer>)commands
                imageRegion:(NSRect)region
                    flipped:(BOOL)flipped;
- (BOOL)hasClients;
- (void)stop;
@end

namespace moshdeck::syphon {

// SyphonMetalServer, known to have the methods above. Throws Unavailable.
Class serverClass();

}  // namespace moshdeck::syphon
