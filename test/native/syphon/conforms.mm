// Fails to compile if we declare a method that the header of the shipped framework lacks.
#import <Syphon/SyphonMetalServer.h>

#include "syphon/framework.h"

@interface Conforms : SyphonMetalServer <MoshdeckSyphonServer>
@end

@implementation Conforms
@end
