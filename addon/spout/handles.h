// The two calls by which a texture passes between devices. Wine has neither, so its check replaces them.
#pragma once

#include <d3d11.h>
#include <wrl/client.h>

namespace moshdeck::spout {

using Microsoft::WRL::ComPtr;

// The legacy handle that receivers open, or null. It is not a kernel handle, and must never be closed.
HANDLE shareHandleOf(ID3D11Texture2D* texture);

// The texture behind Electron's NT handle, or null. It opens only on the adapter that made it.
ComPtr<ID3D11Texture2D> openNtHandle(ID3D11Device* device, HANDLE handle);

}  // namespace moshdeck::spout
