#pragma once

#include <node_api.h>

#include <memory>

namespace moshdeck {

// A token whose destruction, on any thread, has the function `release` called once on JavaScript's thread.
// Electron lends textures from a small pool, and this leaves no path on which one is not given back.
std::shared_ptr<void> makeLoan(napi_env env, napi_value release);

}  // namespace moshdeck
