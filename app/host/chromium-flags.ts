/** Switches that every Chromium we start needs, be it Electron's or the system's. */
export const GRAPHICS_FLAGS = [
  // With no usable GPU this picks Mesa's software renderer, which is three times as fast as the built-in one.
  'ignore-gpu-blocklist',
  // The last resort, which current Chromium no longer takes by itself.
  'enable-unsafe-swiftshader',
];

/** Streams use a machine's own addresses, loopback among them, and never a name that mDNS would have to find. */
export const STREAM_FLAGS = {
  'allow-loopback-in-peer-connection': '',
  'disable-features': 'WebRtcHideLocalIpsWithMdns',
};

/** Chromium refuses to run as root with its sandbox on. */
export const sandboxFlags = (): string[] => (process.getuid?.() === 0 ? ['--no-sandbox'] : []);
