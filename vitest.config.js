import { defineConfig } from 'vitest/config';

export default defineConfig({
  // Generous limits: many tests start pandoc, LaTeX or LibreOffice.
  test: { include: ['test/**/*.test.ts'], testTimeout: 180_000, hookTimeout: 180_000 },
});
