// Stands in for addon/spout/handles.cc under Wine, which cannot pass a texture between devices.
#include <map>
#include <mutex>

#include "spout/handles.h"

namespace {

std::mutex mutex;
std::map<uint32_t, ID3D11Texture2D*> shared;  // Not owned, as a real handle does not keep its texture alive.

// What the handle of one of "Electron's" textures points to. The pixels follow.
struct Lent {
  uint32_t width, height, format;
};

}  // namespace

// The receiver's half: what OpenSharedResource would be.
extern "C" __declspec(dllexport) ID3D11Texture2D* fakeOpenShared(uint32_t handle) {
  std::lock_guard lock(mutex);
  return shared.count(handle) ? shared[handle] : nullptr;
}

namespace moshdeck::spout {

HANDLE shareHandleOf(ID3D11Texture2D* texture) {
  D3D11_TEXTURE2D_DESC shape;
  texture->GetDesc(&shape);
  if (shape.MiscFlags != D3D11_RESOURCE_MISC_SHARED) return nullptr;
  // Real handles may have bit 31 set, and are then sign-extended.
  std::lock_guard lock(mutex);
  const auto handle = static_cast<uint32_t>(0xc0000002 + 0x40 * shared.size());
  shared[handle] = texture;
  return reinterpret_cast<HANDLE>(intptr_t{static_cast<int32_t>(handle)});
}

ComPtr<ID3D11Texture2D> openNtHandle(ID3D11Device* device, HANDLE handle) {
  if (!handle) return nullptr;
  const auto* lent = static_cast<const Lent*>(handle);
  D3D11_TEXTURE2D_DESC shape{};
  shape.Width = lent->width;
  shape.Height = lent->height;
  shape.Format = static_cast<DXGI_FORMAT>(lent->format);
  shape.MipLevels = shape.ArraySize = shape.SampleDesc.Count = 1;
  shape.BindFlags = D3D11_BIND_SHADER_RESOURCE;
  const D3D11_SUBRESOURCE_DATA pixels{lent + 1, 4 * lent->width, 0};
  ComPtr<ID3D11Texture2D> texture;
  device->CreateTexture2D(&shape, &pixels, &texture);
  return texture;
}

}  // namespace moshdeck::spout
