import { defineConfig } from 'vitest/config';

export default defineConfig({
  plugins: [
    {
      name: 'glsl-as-text',
      transform: (text, file) =>
        /\.(glsl|scene|hydra)$/.test(file) ? `export default ${JSON.stringify(text)};` : undefined,
    },
  ],
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/setup.ts',
    // With no GPU, one browser already keeps every core busy.
    fileParallelism: false,
    // These only end a test that hangs. No test passes or fails by its speed.
    testTimeout: 120_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
  },
});
