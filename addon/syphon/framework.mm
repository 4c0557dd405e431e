#include "syphon/framework.h"

#include <dlfcn.h>

#include <mutex>

#include "backend.h"

namespace moshdeck::syphon {
namespace {

constexpr char kReinstall[] = "Install Moshdeck again, or in a checkout run \"node build/addon.mjs\".";

NSString* addonFolder() {
  Dl_info library{};
  if (!dladdr(kReinstall, &library) || !library.dli_fname) return nil;
  return [[NSString stringWithUTF8String:library.dli_fname] stringByDeletingLastPathComponent];
}

NSBundle* frameworkIn(NSString* folder) {
  return folder ? [NSBundle bundleWithPath:[folder stringByAppendingPathComponent:@"Syphon.framework"]] : nil;
}

void load() {
  NSBundle* framework = frameworkIn(addonFolder());
  if (!framework) framework = frameworkIn(NSBundle.mainBundle.privateFrameworksPath);
  if (!framework) throw Unavailable("The Syphon framework is missing.", kReinstall);
  NSError* error = nil;
  if ([framework loadAndReturnError:&error]) return;
  const char* reason = error.localizedDescription.UTF8String;
  throw Unavailable(std::string("The Syphon framework does not load. ") + (reason ? reason : ""), kReinstall);
}

}  // namespace

Class serverClass() {
  static std::mutex loading;
  std::lock_guard lock(loading);
  if (!NSClassFromString(@"SyphonMetalServer")) load();

  // Calling a method that a different version lacks would raise an exception in the middle of a show.
  Class server = NSClassFromString(@"SyphonMetalServer");
  const SEL methods[] = {
    @selector(initWithName:device:options:),
    @selector(publishFrameTexture:onCommandBuffer:imageRegion:flipped:),
    @selector(hasClients),
    @selector(stop)
  };
  for (SEL method : methods) {
    if (![server instancesRespondToSelector:method])
      throw Unavailable("This version of the Syphon framework has no Metal server.", kReinstall);
  }
  return server;
}

}  // namespace moshdeck::syphon
