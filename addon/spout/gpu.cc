#include "spout/gpu.h"

#include <d3dcompiler.h>

#include <chrono>
#include <cstdio>

#include "backend.h"

namespace moshdeck::spout {
namespace {

using namespace std::chrono_literals;

// A draw, where a copy could not swap channels, flip or set alpha. One triangle covers the canvas.
constexpr char kShaders[] = R"(
  Texture2D<float4> frame : register(t0);
  cbuffer Rows : register(b0) { float firstRow; float rowStep; float leastAlpha; };

  float4 cover(uint corner : SV_VertexID) : SV_Position {
    float index = corner;
    return float4(4 * saturate(index - 1) - 1, 3 - 4 * abs(index - 1), 0, 1);
  }

  float4 copy(float4 at : SV_Position) : SV_Target {
    float4 color = frame.Load(int3(at.x, firstRow + rowStep * at.y, 0));
    return float4(color.rgb, max(color.a, leastAlpha));
  }
)";

template <typename Error = std::runtime_error>
void require(HRESULT result, const char* action) {
  if (SUCCEEDED(result)) return;
  char message[120];
  std::snprintf(message, sizeof message, "Direct3D could not %s (error 0x%08lX).", action,
                static_cast<unsigned long>(result));
  throw Error(message);
}

// With no `device` to fill, this only asks whether one could be made.
bool createDevice(IDXGIAdapter* adapter, ID3D11Device** device) {
  const D3D_FEATURE_LEVEL levels[] = {D3D_FEATURE_LEVEL_11_0, D3D_FEATURE_LEVEL_10_1, D3D_FEATURE_LEVEL_10_0};
  const D3D_DRIVER_TYPE driver = adapter ? D3D_DRIVER_TYPE_UNKNOWN : D3D_DRIVER_TYPE_HARDWARE;
  return SUCCEEDED(D3D11CreateDevice(adapter, driver, nullptr, D3D11_CREATE_DEVICE_BGRA_SUPPORT, levels,
                                     ARRAYSIZE(levels), D3D11_SDK_VERSION, device, nullptr, nullptr));
}

Unavailable noDevice() {
  return {"Spout needs Direct3D 11, which is not available.", "Install or update the graphics driver."};
}

// The compiler is looked up late, so that bitmaps still work on a system without it.
ComPtr<ID3DBlob> compile(const char* entry, const char* profile) {
  static const HMODULE library =
      LoadLibraryExA("d3dcompiler_47.dll", nullptr, LOAD_LIBRARY_SEARCH_DEFAULT_DIRS);
  auto* const address = library ? reinterpret_cast<void*>(GetProcAddress(library, "D3DCompile")) : nullptr;
  if (!address) throw TextureRefused("There is no shader compiler.");
  ComPtr<ID3DBlob> code;
  require<TextureRefused>(
      reinterpret_cast<pD3DCompile>(address)(kShaders, sizeof kShaders - 1, nullptr, nullptr, nullptr, entry,
                                             profile, 0, 0, &code, nullptr),
      "compile a shader");
  return code;
}

}  // namespace

Gpu::Gpu(ComPtr<ID3D11Device> device, Treatment treatment)
    : device_(std::move(device)), treatment_(treatment) {
  device_->GetImmediateContext(&context_);
  const D3D11_QUERY_DESC event{D3D11_QUERY_EVENT, 0};
  require(device_->CreateQuery(&event, &done_), "make a query");
}

void Gpu::probe() {
  if (!createDevice(nullptr, nullptr)) throw noDevice();
}

Gpu Gpu::open(Treatment treatment) {
  ComPtr<ID3D11Device> device;
  if (!createDevice(nullptr, &device)) throw noDevice();
  return {device, treatment};
}

Gpu Gpu::openFor(const Texture& frame, Treatment treatment) {
  ComPtr<IDXGIFactory1> factory;
  require<TextureRefused>(CreateDXGIFactory1(IID_PPV_ARGS(&factory)), "list the adapters");
  ComPtr<IDXGIAdapter> adapter;
  for (UINT i = 0; SUCCEEDED(factory->EnumAdapters(i, adapter.ReleaseAndGetAddressOf())); i++) {
    ComPtr<ID3D11Device> device;
    if (createDevice(adapter.Get(), &device) && openNtHandle(device.Get(), frame.handle).Get())
      return {device, treatment};
  }
  throw TextureRefused("No adapter opens the texture.");
}

Canvas Gpu::makeCanvas(Extent size) const {
  D3D11_TEXTURE2D_DESC shape{};
  shape.Width = size.width;
  shape.Height = size.height;
  shape.MipLevels = shape.ArraySize = shape.SampleDesc.Count = 1;
  shape.Format = DXGI_FORMAT_B8G8R8A8_UNORM;
  shape.BindFlags = D3D11_BIND_RENDER_TARGET | D3D11_BIND_SHADER_RESOURCE;
  shape.MiscFlags = D3D11_RESOURCE_MISC_SHARED;  // A keyed mutex would shut out Direct3D 9 receivers.

  Canvas canvas;
  canvas.size = size;
  require(device_->CreateTexture2D(&shape, nullptr, &canvas.texture), "make a texture of this size");
  require(device_->CreateRenderTargetView(canvas.texture.Get(), nullptr, &canvas.view), "draw to a texture");
  canvas.handle = shareHandleOf(canvas.texture.Get());
  if (!canvas.handle) throw Unavailable("The graphics driver cannot share textures.", "Update it.");
  return canvas;
}

bool Gpu::owns(const Canvas& canvas) const {
  ComPtr<ID3D11Device> maker;
  if (canvas.texture.Get()) canvas.texture->GetDevice(&maker);
  return maker.Get() == device_.Get();
}

void Gpu::upload(const Bitmap& bitmap, const Canvas& canvas) {
  context_->UpdateSubresource(canvas.texture.Get(), 0, nullptr, bitmap.pixels.data(), bitmap.size.stride(),
                              0);
  context_->Flush();
}

void Gpu::compileShaders() {
  const ComPtr<ID3DBlob> vertex = compile("cover", "vs_4_0"), pixel = compile("copy", "ps_4_0");
  require<TextureRefused>(device_->CreateVertexShader(vertex->GetBufferPointer(), vertex->GetBufferSize(),
                                                      nullptr, &vertexShader_),
                          "load a shader");
  require<TextureRefused>(
      device_->CreatePixelShader(pixel->GetBufferPointer(), pixel->GetBufferSize(), nullptr, &pixelShader_),
      "load a shader");
  const D3D11_BUFFER_DESC shape{4 * sizeof(float), D3D11_USAGE_DEFAULT, D3D11_BIND_CONSTANT_BUFFER, 0, 0, 0};
  require<TextureRefused>(device_->CreateBuffer(&shape, nullptr, &constants_), "make a buffer");
}

ComPtr<ID3D11ShaderResourceView> Gpu::borrow(const Texture& frame) {
  const ComPtr<ID3D11Texture2D> texture = openNtHandle(device_.Get(), frame.handle);
  if (!texture.Get()) return nullptr;
  D3D11_TEXTURE2D_DESC shape;
  texture->GetDesc(&shape);
  if (shape.Width < frame.size.width || shape.Height < frame.size.height)
    throw TextureRefused("The texture is smaller than its frame.");
  // Without its key such a texture reads as black. Electron uses one only for formats that we never ask for.
  if (shape.MiscFlags & D3D11_RESOURCE_MISC_SHARED_KEYEDMUTEX) throw TextureRefused("The texture is locked.");

  if (!constants_.Get()) compileShaders();
  ComPtr<ID3D11ShaderResourceView> view;
  require<TextureRefused>(device_->CreateShaderResourceView(texture.Get(), nullptr, &view),
                          "read the texture");
  return view;
}

void Gpu::draw(ID3D11ShaderResourceView* source, const Canvas& canvas) {
  const auto width = static_cast<float>(canvas.size.width), height = static_cast<float>(canvas.size.height);
  const D3D11_VIEWPORT viewport{0, 0, width, height, 0, 1};
  const bool flip = treatment_.flip;
  const float constants[4] = {flip ? height : 0.f, flip ? -1.f : 1.f, treatment_.alpha ? 0.f : 1.f};
  context_->UpdateSubresource(constants_.Get(), 0, nullptr, constants, 0, 0);

  context_->IASetPrimitiveTopology(D3D11_PRIMITIVE_TOPOLOGY_TRIANGLELIST);
  context_->VSSetShader(vertexShader_.Get(), nullptr, 0);
  context_->RSSetViewports(1, &viewport);
  context_->PSSetShader(pixelShader_.Get(), nullptr, 0);
  context_->PSSetConstantBuffers(0, 1, constants_.GetAddressOf());
  context_->PSSetShaderResources(0, 1, &source);
  context_->OMSetRenderTargets(1, canvas.view.GetAddressOf(), nullptr);
  context_->Draw(3, 0);
  context_->ClearState();  // Or the context would keep Electron's texture alive.
  context_->Flush();
}

void Gpu::finish() {
  const auto start = std::chrono::steady_clock::now();
  context_->End(done_.Get());
  while (context_->GetData(done_.Get(), nullptr, 0, 0) == S_FALSE) {
    const auto waited = std::chrono::steady_clock::now() - start;
    if (waited > 10s) throw std::runtime_error("The graphics card has stopped answering.");
    // The shortest real sleep can last a whole frame, and most copies take far less.
    Sleep(waited < 3ms ? 0 : 1);
  }
}

void Gpu::check() const {
  require(device_->GetDeviceRemovedReason(), "keep its device");
}

}  // namespace moshdeck::spout
