#include "spout/handles.h"

#include <d3d11_1.h>

namespace moshdeck::spout {

HANDLE shareHandleOf(ID3D11Texture2D* texture) {
  ComPtr<IDXGIResource> resource;
  HANDLE handle = nullptr;
  if (FAILED(texture->QueryInterface(IID_PPV_ARGS(&resource)))) return nullptr;
  return SUCCEEDED(resource->GetSharedHandle(&handle)) ? handle : nullptr;
}

ComPtr<ID3D11Texture2D> openNtHandle(ID3D11Device* device, HANDLE handle) {
  ComPtr<ID3D11Device1> newer;
  ComPtr<ID3D11Texture2D> texture;
  if (FAILED(device->QueryInterface(IID_PPV_ARGS(&newer)))) return nullptr;
  return SUCCEEDED(newer->OpenSharedResource1(handle, IID_PPV_ARGS(&texture))) ? texture : nullptr;
}

}  // namespace moshdeck::spout
