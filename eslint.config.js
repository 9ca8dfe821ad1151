import js from '@eslint/js';
import { createTypeScriptImportResolver } from 'eslint-import-resolver-typescript';
import importX from 'eslint-plugin-import-x';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** One job each: none imports another, except that a redline is made of builds. */
const JOBS = ['redline', 'build', 'sync', 'import'];
const isOtherJob = (folder, other) =>
  JOBS.includes(folder) &&
  JOBS.includes(other) &&
  folder !== other &&
  `${folder} ${other}` !== 'redline build';

/** A folder may import only from those after it. */
const LAYERS = [
  ['cli', 'commands', 'web', 'doctor', 'archive'],
  JOBS,
  ['review', 'checks', 'references'],
  ['document'],
  ['docx', 'pdf'],
  ['project', 'tools'],
  ['critic', 'markdown'],
  ['base'],
].flat();

const zones = LAYERS.map((folder, index) => ({
  target: `src/${folder}`,
  from: LAYERS.filter((other, at) => at < index || isOtherJob(folder, other))
    .map((other) => `src/${other}`)
    .concat('src/index.ts'),
  message: 'Imports run from upper layers to lower ones, and not between jobs: see docs/architecture.md.',
}));

export default tseslint.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  // The launcher is CommonJS, because starting the loader of ES modules would slow every command.
  { files: ['bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['src/**/*.{ts,tsx}'],
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts', '.tsx'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts', '.tsx'] },
      'import-x/resolver-next': [createTypeScriptImportResolver()],
    },
    rules: {
      'import-x/no-restricted-paths': ['error', { zones }],
      'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }],
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-console': 'error',
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExpressionStatement > CallExpression[callee.name=/^(commit|save(Files|Result))$/]',
          message: 'Await the write, or its failure is never reported.',
        },
      ],
    },
  },
  {
    files: ['src/web/page/**/*.{ts,tsx}'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            {
              regex: '^\\.\\./(?!protocol|\\.\\./base/)',
              message: 'The page runs in a browser: ask the server.',
            },
          ],
        },
      ],
    },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: ['src/cli/**', 'src/commands/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        ...['exit', 'exitCode', 'stdout', 'stderr'].map((property) => ({
          object: 'process',
          property,
          message: 'The core returns values and diagnostics; only cli/ and commands/ print or exit.',
        })),
      ],
    },
  },
);
