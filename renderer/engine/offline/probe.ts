import type { JobResult } from '../../../app/model/job';
import type { Gpu } from '../gl/gpu';

const CODECS = {
  'H.264': 'avc1.42001f',
  VP8: 'vp8',
  VP9: 'vp09.00.10.08',
  AV1: 'av01.0.04M.08',
  HEVC: 'hvc1.1.6.L93.B0',
};

async function supported(ask: (codec: string) => Promise<{ supported?: boolean }>): Promise<string[]> {
  const names: string[] = [];
  for (const [name, codec] of Object.entries(CODECS)) if ((await ask(codec)).supported) names.push(name);
  return names;
}

export async function probe({ renderer, software }: Gpu): Promise<Partial<JobResult>> {
  return {
    machine: {
      browser:
        /Electron\/\S+/.exec(navigator.userAgent)?.[0] ?? /Chrome\/\d+/.exec(navigator.userAgent)?.[0] ?? '',
      renderer,
      software,
      decodes: await supported((codec) => VideoDecoder.isConfigSupported({ codec })),
      encodes: await supported((codec) =>
        VideoEncoder.isConfigSupported({ codec, width: 1280, height: 720 }),
      ),
    },
  };
}
