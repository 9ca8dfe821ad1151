// Writes to dist/ the declarations of src/index.ts and of the modules that they import, and no others.
import { relative, resolve } from 'node:path';
import ts from 'typescript';

const ENTRY = resolve('src/index.ts');

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, resolve('.'));
// `npm run typecheck` does the checking, which would only slow every installation.
const program = ts.createProgram([ENTRY], { ...options, emitDeclarationOnly: true, noCheck: true });

const needed = new Set([ENTRY]);
for (const source of needed) {
  const { emitSkipped } = program.emit(program.getSourceFile(source), (path, text) => {
    // Every Buffer is a Uint8Array, and so a consumer can do without Node's types.
    ts.sys.writeFile(path, text.replace(/\bBuffer\b/g, 'Uint8Array'));
    for (const { fileName } of ts.preProcessFile(text).importedFiles)
      if (fileName.startsWith('.')) needed.add(resolve(source, '..', fileName.replace(/\.js$/, '.ts')));
  });
  if (emitSkipped) throw new Error(`The types of ${relative('.', source)} cannot be written.`);
}
