import { readFileSync } from 'node:fs';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [
    {
      name: 'code-as-text',
      enforce: 'pre',
      load: (file) =>
        /\.(glsl|scene|hydra|txt)$/.test(file)
          ? `export default ${JSON.stringify(readFileSync(file, 'utf8'))};`
          : undefined,
    },
  ],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/setup.ts',
    // With no GPU, one browser already keeps every core busy.
    fileParallelism: false,
    // Loading the same modules again for each file would take a minute.
    isolate: false,
    // These only end a test that hangs. No test passes or fails by its speed.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
  },
});
