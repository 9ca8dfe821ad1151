// Compiles Typst with the embedded compiler, which brings its own fonts.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { NodeCompiler, NodeError } from '@myriaddreamin/typst-ts-node-compiler';
import { errorMessage, RevError } from '../base/diagnostics.js';

export interface TypstMessage {
  readonly message: string;
  /** A file that the document reads, when the message is about that and not about the document. */
  readonly file?: string;
  readonly line?: number;
}

export interface TypstJob {
  readonly source: string;
  /** The only folder that the document can read. */
  readonly root: string;
  /** Files that seem to lie in the root. */
  readonly files?: ReadonlyMap<string, Buffer>;
}

export type TypstResult =
  /** `notes` are the values of the document's metadata with the label `rev-note`. */
  | { readonly pdf: Buffer; readonly warnings: readonly TypstMessage[]; readonly notes: readonly unknown[] }
  | { readonly failure: TypstMessage };

const MAIN = 'rev-document.typ';
const IMPORT = /\b(?:import|include)\s*\(?\s*"([^"\n]+)"/g;
const RAW_TEXT = /(?<!\\)(`{3,})[^]*?\1|(?<!\\)`[^`]*`/g;

export async function compileTypst({ source, root, files = new Map() }: TypstJob): Promise<TypstResult> {
  const wanted = packageImport(source, root, root, new Set());
  if (wanted) return { failure: { message: `the package "${wanted}" would have to be downloaded` } };
  const compiler = await createCompiler(root);
  for (const [name, bytes] of files) compiler.mapShadow(join(root, name), bytes);
  compiler.addSource(join(root, MAIN), source);
  const compiled = compiler.compile({ mainFilePath: join(root, MAIN) });
  if (!compiled.result) return { failure: messagesOf(compiler, compiled.takeError())[0]! };
  const warnings = messagesOf(compiler, compiled.takeWarnings());
  const notes = compiler.query(compiled.result, { selector: '<rev-note>', field: 'value' }) as unknown[];
  try {
    // Tagging is off because it rejects layouts that are fine on paper, such as links in a page's margin.
    return { pdf: compiler.pdf(compiled.result, { pdfTags: false }), warnings, notes };
  } catch (error) {
    return {
      failure: { message: /message: "(.*?)", trace/.exec(errorMessage(error))?.[1] ?? errorMessage(error) },
    };
  }
}

/** The characters that no font has. Typst tells only when asked for PDF/A, which forbids them. */
export async function charactersWithoutGlyph(characters: readonly string[], root: string): Promise<string[]> {
  if (characters.length === 0) return [];
  const compiler = await createCompiler(root);
  const lines = characters.map((character) => `#${typstString(character)}`);
  const { result } = compiler.compile({ mainFileContent: lines.join('\n\n') });
  try {
    compiler.pdf(result!, { pdfStandard: 'a-2b', creationTimestamp: 1 });
    return [];
  } catch (error) {
    const reported =
      errorMessage(error)
        .match(/the text `.+?` could not be displayed/g)
        ?.join() ?? '';
    return characters.filter(
      (character) =>
        reported.includes(character) || reported.includes(`u{${character.codePointAt(0)!.toString(16)}}`),
    );
  }
}

/** A string literal: whatever the text holds, it is never run. */
export function typstString(text: string): string {
  const escaped = text
    .replace(/["\\]/g, '\\$&')
    .replace(/\p{Cc}/gu, (c) => `\\u{${c.charCodeAt(0).toString(16)}}`);
  return `"${escaped}"`;
}

async function createCompiler(root: string): Promise<NodeCompiler> {
  const typst = await import('@myriaddreamin/typst-ts-node-compiler').catch((cause: unknown) => {
    throw new RevError('no-typst', `the embedded Typst cannot run on ${process.platform}-${process.arch}`, {
      remedy: 'Install LaTeX, or install rev again without --omit=optional.',
      cause,
    });
  });
  return typst.NodeCompiler.create({ workspace: root });
}

/** The first package that the source, or a file that it imports, asks for. Typst would fetch it unasked. */
function packageImport(source: string, folder: string, root: string, seen: Set<string>): string | undefined {
  for (const [, target] of source.replace(RAW_TEXT, '').matchAll(IMPORT)) {
    if (target!.startsWith('@preview/')) return target;
    const path = join(target!.startsWith('/') ? root : folder, target!);
    if (seen.has(path) || !path.endsWith('.typ') || !existsSync(path)) continue;
    const nested = packageImport(readFileSync(path, 'utf8'), dirname(path), root, seen.add(path));
    if (nested) return nested;
  }
  return undefined;
}

function messagesOf(compiler: NodeCompiler, error: NodeError | null): TypstMessage[] {
  type Reported = { message: string; path: string; range: { start: { line: number } } | null };
  return (error ? (compiler.fetchDiagnostics(error) as Reported[]) : []).map(({ message, path, range }) => ({
    message: message.replace(/, hints: [^]*/, ''),
    file: !path || path.endsWith(MAIN) ? undefined : path,
    line: range ? range.start.line + 1 : undefined,
  }));
}
