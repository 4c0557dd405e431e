// Bare Win32 and Direct3D calls for receiver.ts. It knows nothing of Spout, and shares none of the sender's
// code.
#include <d3d11.h>
#include <napi.h>
#include <wrl/client.h>

#include <cstring>

namespace {

using Call = const Napi::CallbackInfo&;
using Bytes = Napi::Buffer<char>;
using Microsoft::WRL::ComPtr;

std::string text(Napi::Value value) {
  return value.As<Napi::String>();
}

uint32_t number(Napi::Value value) {
  return value.As<Napi::Number>();
}

// Handles cross to JavaScript as numbers, and 0 is failure.
HANDLE handle(Napi::Value value) {
  return ULongToHandle(number(value));
}

Napi::Value wrap(Call call, HANDLE made) {
  return Napi::Number::New(call.Env(), HandleToULong(made));
}

Napi::Value createMap(Call call) {
  return wrap(call, CreateFileMappingA(INVALID_HANDLE_VALUE, nullptr, PAGE_READWRITE, 0, number(call[1]),
                                       text(call[0]).c_str()));
}

Napi::Value open(Call call) {
  const std::string kind = text(call[0]), name = text(call[1]);
  if (kind == "map") return wrap(call, OpenFileMappingA(FILE_MAP_ALL_ACCESS, FALSE, name.c_str()));
  if (kind == "mutex") return wrap(call, OpenMutexA(MUTEX_ALL_ACCESS, FALSE, name.c_str()));
  return wrap(call, OpenSemaphoreA(SEMAPHORE_ALL_ACCESS, FALSE, name.c_str()));
}

// Calls back with a copy of the map's bytes, and stores what that leaves in them.
Napi::Value editMap(Call call) {
  auto* view = static_cast<char*>(MapViewOfFile(handle(call[0]), FILE_MAP_ALL_ACCESS, 0, 0, 0));
  MEMORY_BASIC_INFORMATION region;
  if (!view || !VirtualQuery(view, &region, sizeof region)) throw Napi::Error::New(call.Env(), "No such map");
  const Bytes bytes = Bytes::Copy(call.Env(), view, region.RegionSize);
  const Napi::Value result = call[1].As<Napi::Function>().Call({bytes});
  std::memcpy(view, bytes.Data(), bytes.Length());
  UnmapViewOfFile(view);
  return result;
}

Napi::Value wait(Call call) {
  return Napi::Boolean::New(call.Env(),
                            WaitForSingleObject(handle(call[0]), number(call[1])) == WAIT_OBJECT_0);
}

Napi::Value releaseSemaphore(Call call) {
  LONG before = -1;
  ReleaseSemaphore(handle(call[0]), 1, &before);
  return Napi::Number::New(call.Env(), before);
}

Napi::Value addressOf(Call call) {
  const char* address = call[0].As<Bytes>().Data();
  return Bytes::Copy(call.Env(), reinterpret_cast<const char*>(&address), sizeof address);
}

// This borrows the sender's own device, so the sender must be idle.
Napi::Value readTexture(Call call) {
  auto* const lookUp =
      reinterpret_cast<void*>(GetProcAddress(GetModuleHandleA("moshdeck.node"), "fakeOpenShared"));
  ID3D11Texture2D* texture = reinterpret_cast<ID3D11Texture2D* (*)(uint32_t)>(lookUp)(number(call[0]));
  if (!texture) throw Napi::Error::New(call.Env(), "No such texture");
  ComPtr<ID3D11Device> device;
  ComPtr<ID3D11DeviceContext> context;
  texture->GetDevice(&device);
  device->GetImmediateContext(&context);

  D3D11_TEXTURE2D_DESC shape;
  texture->GetDesc(&shape);
  shape.Usage = D3D11_USAGE_STAGING;
  shape.CPUAccessFlags = D3D11_CPU_ACCESS_READ;
  shape.BindFlags = shape.MiscFlags = 0;
  ComPtr<ID3D11Texture2D> staging;
  D3D11_MAPPED_SUBRESOURCE mapped;
  if (FAILED(device->CreateTexture2D(&shape, nullptr, &staging)))
    throw Napi::Error::New(call.Env(), "No copy");
  context->CopyResource(staging.Get(), texture);
  if (FAILED(context->Map(staging.Get(), 0, D3D11_MAP_READ, 0, &mapped)))
    throw Napi::Error::New(call.Env(), "No read-back");
  const size_t stride = 4 * shape.Width;
  const Bytes pixels = Bytes::New(call.Env(), stride * shape.Height);
  for (size_t y = 0; y < shape.Height; y++)
    std::memcpy(pixels.Data() + y * stride, static_cast<char*>(mapped.pData) + y * mapped.RowPitch, stride);
  context->Unmap(staging.Get(), 0);
  return pixels;
}

Napi::Object init(Napi::Env env, Napi::Object exports) {
  const auto define = [&](const char* name, auto call) { exports.Set(name, Napi::Function::New(env, call)); };
  define("createMap", createMap);
  define("createMutex",
         [](Call call) { return wrap(call, CreateMutexA(nullptr, FALSE, text(call[0]).c_str())); });
  define("open", open);
  define("close", [](Call call) { CloseHandle(handle(call[0])); });
  define("editMap", editMap);
  define("wait", wait);
  define("releaseMutex", [](Call call) { ReleaseMutex(handle(call[0])); });
  define("releaseSemaphore", releaseSemaphore);
  define("addressOf", addressOf);
  define("readTexture", readTexture);
  return exports;
}

}  // namespace

NODE_API_MODULE(win32, init)
