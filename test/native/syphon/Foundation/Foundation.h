// A stand-in for Apple's header: just what the Syphon back end, and Syphon's own headers, use.
#pragma once

#define nil nullptr
#define NO __objc_no
#define NS_ASSUME_NONNULL_BEGIN _Pragma("clang assume_nonnull begin")
#define NS_ASSUME_NONNULL_END _Pragma("clang assume_nonnull end")
#define NS_DESIGNATED_INITIALIZER __attribute__((objc_designated_initializer))

// A char on Intel, and a bool on Apple's processors.
typedef MOSHDECK_BOOL BOOL;
typedef unsigned long NSUInteger;

struct NSRange {
  NSUInteger location, length;
};
struct NSRect {
  double x, y, width, height;
};
NSRange NSMakeRange(NSUInteger location, NSUInteger length);
NSRect NSMakeRect(double x, double y, double width, double height);

@protocol NSObject
@end

@protocol NSCoding
@end

__attribute__((objc_root_class))
@interface NSObject<NSObject>
+ (instancetype)alloc;
+ (BOOL)instancesRespondToSelector:(SEL)selector;
@end

@interface NSString : NSObject
+ (instancetype)stringWithUTF8String:(const char*)text;
@property(readonly) const char* UTF8String;
@property(readonly, copy) NSString* stringByDeletingLastPathComponent;
- (NSString*)stringByAppendingPathComponent:(NSString*)name;
@end

@interface NSDictionary<Key, Value> : NSObject
@end

@interface NSError : NSObject
@property(readonly, copy) NSString* localizedDescription;
@end

@interface NSBundle : NSObject
+ (instancetype)bundleWithPath:(NSString*)path;
@property(class, readonly, strong) NSBundle* mainBundle;
@property(readonly, copy) NSString* privateFrameworksPath;
- (BOOL)loadAndReturnError:(NSError**)error;
@end

Class NSClassFromString(NSString* name);
