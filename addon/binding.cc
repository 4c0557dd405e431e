// The boundary with JavaScript, where every argument is checked. app/host/addon.ts has the types.
#include <napi.h>

#include <cmath>
#include <cstring>

#include "loan.h"
#include "name.h"
#include "publisher.h"

namespace moshdeck {
namespace {

constexpr uint32_t kMaxSide = 8192;
constexpr std::chrono::seconds kExitWait{2};

void expectType(bool holds, Napi::Env env, const std::string& message) {
  if (!holds) throw Napi::TypeError::New(env, message);
}

uint32_t toSide(Napi::Value value, const std::string& name) {
  const std::string rule = name + " must be a whole number from 1 to " + std::to_string(kMaxSide);
  expectType(value.IsNumber(), value.Env(), rule + '.');
  const double side = value.As<Napi::Number>().DoubleValue();
  if (!(side >= 1 && side <= kMaxSide && side == std::floor(side)))
    throw Napi::RangeError::New(value.Env(), rule + ", not " + value.ToString().Utf8Value() + '.');
  return static_cast<uint32_t>(side);
}

Extent toExtent(Napi::Value width, Napi::Value height) {
  return {toSide(width, "width"), toSide(height, "height")};
}

PixelOrder toOrder(Napi::Value value) {
  const std::string format = value.IsString() ? value.As<Napi::String>().Utf8Value() : "";
  expectType(format == "bgra" || format == "rgba", value.Env(), "format must be 'bgra' or 'rgba'.");
  return format == "bgra" ? PixelOrder::bgra : PixelOrder::rgba;
}

Napi::Uint8Array toBytes(Napi::Value value, const std::string& name) {
  const auto type = value.IsTypedArray() ? value.As<Napi::TypedArray>().TypedArrayType() : napi_int8_array;
  expectType(type == napi_uint8_array || type == napi_uint8_clamped_array, value.Env(),
             name + " must be a Uint8Array.");
  return value.As<Napi::Uint8Array>();
}

Options toOptions(Napi::Value value) {
  expectType(value.IsObject(), value.Env(), "options must be an object.");
  const auto object = value.As<Napi::Object>();
  const Napi::Value name = object.Get("name"), flip = object.Get("flip"), alpha = object.Get("alpha");
  expectType(name.IsString(), value.Env(), "name must be a string.");
  expectType(flip.IsBoolean() && alpha.IsBoolean(), value.Env(), "flip and alpha must be true or false.");
  return {cleanName(name.As<Napi::String>()), {flip.As<Napi::Boolean>(), alpha.As<Napi::Boolean>()}};
}

void postBitmap(Publisher& publisher, const Napi::CallbackInfo& info) {
  const Napi::Uint8Array pixels = toBytes(info[0], "pixels");
  const Extent size = toExtent(info[1], info[2]);
  const PixelOrder order = toOrder(info[3]);
  if (pixels.ElementLength() != size.bytes()) {
    throw Napi::RangeError::New(info.Env(), "A picture of " + std::to_string(size.width) + "x" +
                                                std::to_string(size.height) + " has " +
                                                std::to_string(size.bytes()) + " bytes of pixels, not " +
                                                std::to_string(pixels.ElementLength()) + '.');
  }
  publisher.post(pixels.Data(), size, order);
}

void postTexture(Publisher& publisher, const Napi::CallbackInfo& info) {
  expectType(info[4].IsFunction(), info.Env(), "release must be a function.");
  Texture texture;
  texture.loan = makeLoan(info.Env(), info[4]);  // First, so that a bad argument gives the texture back too.
  const Napi::Uint8Array handle = toBytes(info[0], "handle");
  texture.size = toExtent(info[1], info[2]);
  texture.order = toOrder(info[3]);
  if (Backend::kTakesTextures) {
    expectType(handle.ElementLength() == sizeof texture.handle, info.Env(), "handle must hold one pointer.");
    std::memcpy(&texture.handle, handle.Data(), sizeof texture.handle);
  }
  publisher.post(std::move(texture));
}

Napi::Value getStatus(Publisher& publisher, const Napi::CallbackInfo& info) {
  const Status status = publisher.status();
  auto object = Napi::Object::New(info.Env());
  object.Set("name", status.name);
  if (!status.problem.empty()) object.Set("problem", status.problem);
  object.Set("published", static_cast<double>(status.published));
  object.Set("dropped", static_cast<double>(status.dropped));
  object.Set("wanted", status.wanted);
  object.Set("texturesFail", status.texturesFail);
  return object;
}

void close(Publisher& publisher, const Napi::CallbackInfo&) {
  publisher.close();
}

// Methods are closures, so there is no `this` to get wrong. Collecting the last one closes the publisher.
Napi::Object wrap(Napi::Env env, const std::shared_ptr<Publisher>& publisher) {
  const std::shared_ptr<Publisher> handle(publisher.get(), [publisher](Publisher*) { publisher->close(); });
  auto object = Napi::Object::New(env);
  const auto define = [&](const char* name, auto method) {
    const auto call = [handle, method](const Napi::CallbackInfo& info) { return method(*handle, info); };
    object.Set(name, Napi::Function::New(env, call, name));
  };
  define("bitmap", postBitmap);
  define("texture", postTexture);
  define("status", getStatus);
  define("close", close);
  return object;
}

}  // namespace

class Addon : public Napi::Addon<Addon> {
 public:
  Addon(Napi::Env, Napi::Object exports) {
    DefineAddon(exports, {InstanceMethod("probe", &Addon::probe), InstanceMethod("open", &Addon::open),
                          InstanceMethod("finish", &Addon::finish)});
  }

 private:
  Napi::Value probe(const Napi::CallbackInfo& info) {
    try {
      Backend::probe();
      return info.Env().Undefined();
    } catch (const Unavailable& error) {
      auto object = Napi::Object::New(info.Env());
      object.Set("missing", error.what());
      object.Set("fix", error.fix);
      return object;
    }
  }

  Napi::Value open(const Napi::CallbackInfo& info) {
    Options options = toOptions(info[0]);
    Publisher::List alive, closing;
    for (const auto& publisher : publishers_) {
      if (publisher->finishedBy(Publisher::Clock::now())) continue;
      alive.push_back(publisher);
      if (publisher->closed()) closing.push_back(publisher);
    }
    alive.push_back(Publisher::start(std::move(options), std::move(closing)));
    publishers_ = std::move(alive);
    return wrap(info.Env(), publishers_.back());
  }

  // The one call that blocks. At exit, workers must withdraw their names before libraries are torn down.
  void finish(const Napi::CallbackInfo&) {
    const auto deadline = Publisher::Clock::now() + kExitWait;
    for (const auto& publisher : publishers_) publisher->close();
    for (const auto& publisher : publishers_) publisher->finishedBy(deadline);
  }

  Publisher::List publishers_;
};

}  // namespace moshdeck

using moshdeck::Addon;
NODE_API_ADDON(Addon)
