import { defineConfig } from 'vitest/config';

/** These need LaTeX, LibreOffice, R, a browser or Wine. */
const EXTERNAL = ['test/**/*.external.test.ts'];
/** These replace a module, so each needs a process of its own. The others share theirs, and load the source once. */
const MOCKING = ['test/cli/traps.test.ts', 'test/project/locked-files.test.ts'];

const project = (name, settings) => ({ extends: true, test: { name, ...settings } });

export default defineConfig({
  test: {
    // Generous limits: many tests start other programs.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: '100%',
    unstubEnvs: true,
    projects: [
      project('core', { include: ['test/**/*.test.ts'], exclude: [...EXTERNAL, ...MOCKING], isolate: false }),
      project('mocking', { include: MOCKING }),
      project('external', { include: EXTERNAL }),
    ],
  },
});
