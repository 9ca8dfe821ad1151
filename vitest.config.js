import { defineConfig } from 'vitest/config';

/** These need LaTeX, LibreOffice, R, a browser or Wine. */
const EXTERNAL = 'test/**/*.external.test.ts';

export default defineConfig({
  test: {
    // Generous limits: many tests start other programs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    projects: [
      { extends: true, test: { name: 'core', include: ['test/**/*.test.ts'], exclude: [EXTERNAL] } },
      { extends: true, test: { name: 'external', include: [EXTERNAL] } },
    ],
  },
});
