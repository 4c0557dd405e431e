// One Direct3D 11 device, and the ways of getting a frame into a texture that receivers can open.
#pragma once

#include "frame.h"
#include "spout/handles.h"

namespace moshdeck::spout {

struct Canvas {
  ComPtr<ID3D11Texture2D> texture;
  ComPtr<ID3D11RenderTargetView> view;
  HANDLE handle = nullptr;
  Extent size;
};

class Gpu {
 public:
  // Throws Unavailable if the default adapter has no Direct3D 11.
  static void probe();

  // On the default adapter, which is the one that receivers are likely to use.
  static Gpu open(Treatment treatment);

  // On whichever adapter made Electron's texture. Throws TextureRefused if none did.
  static Gpu openFor(const Texture& frame, Treatment treatment);

  Canvas makeCanvas(Extent size) const;
  bool owns(const Canvas& canvas) const;
  void upload(const Bitmap& bitmap, const Canvas& canvas);

  // Readies Electron's texture for draw(). Null if it is not on this adapter.
  ComPtr<ID3D11ShaderResourceView> borrow(const Texture& frame);
  void draw(ID3D11ShaderResourceView* source, const Canvas& canvas);

  // Waits for the commands so far to be carried out.
  void finish();

  // Throws if the device has been lost, as when its driver is reset.
  void check() const;

 private:
  Gpu(ComPtr<ID3D11Device> device, Treatment treatment);
  void compileShaders();

  ComPtr<ID3D11Device> device_;
  ComPtr<ID3D11DeviceContext> context_;
  ComPtr<ID3D11Query> done_;
  ComPtr<ID3D11VertexShader> vertexShader_;
  ComPtr<ID3D11PixelShader> pixelShader_;
  ComPtr<ID3D11Buffer> constants_;
  Treatment treatment_;
};

}  // namespace moshdeck::spout
