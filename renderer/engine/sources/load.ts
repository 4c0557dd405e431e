import type { SourceKind, SourceOf, SourceRef } from '../../../app/model/source';
import { loadCamera, loadScreen } from './capture';
import { loadClip } from './clip/clip';
import { loadImage } from './image';
import { loadRelay } from './relay';
import { loadScene } from './scene/scene';
import { loadShader } from './shader/shader';
import { loadScript, loadSketch } from './sketch/sketch';
import type { Loader, Loading, Source } from './source';
import { loadStream } from './stream';
import { loadVisual } from './visual';

const LOADERS: { [Kind in SourceKind]: (source: SourceOf<Kind>, loading: never) => Promise<unknown> } = {
  clip: loadClip,
  image: loadImage,
  plugin: loadScript,
  shader: loadShader,
  sketch: loadSketch,
  visual: loadVisual,
  camera: loadCamera,
  screen: loadScreen,
  relay: loadRelay,
  scene: loadScene,
  stream: loadStream,
};

export function loadSource(source: SourceRef, loading: Loading): Promise<Source> {
  return (LOADERS[source.kind] as Loader<SourceKind>)(source, loading);
}
