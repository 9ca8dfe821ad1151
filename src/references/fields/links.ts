// citation-links.json: what ties a project's works to the libraries of its authors' reference managers.
// It stands beside rev.yaml and is committed, so that every clone builds the same fields.
import { join } from 'node:path';
import * as v from 'valibot';
import type { Diagnostic } from '../../base/diagnostics.js';
import { encodeState, readState } from '../../project/state.js';

export const LINKS_FILE = 'citation-links.json';
const VERSION = 1;

const strings = v.optional(v.record(v.string(), v.string()), {});
const LinksSchema = v.object({
  /** The style that the Word file used, and the built-in one that rev.yaml names in its place. */
  style: v.optional(v.object({ id: v.string(), standIn: v.string() })),
  /** By key. */
  uris: v.optional(v.record(v.string(), v.array(v.string())), {}),
  /** Mendeley's and EndNote's fields as they came, each with its Markdown. */
  fields: v.optional(
    v.array(v.object({ citation: v.string(), instruction: v.string(), data: v.optional(v.string()) })),
    [],
  ),
  /** The instruction of their reference list, and their settings: document properties and variables. */
  list: v.optional(v.string()),
  properties: strings,
  variables: strings,
});

export type CitationLinks = v.InferOutput<typeof LinksSchema>;

export function noLinks(): CitationLinks {
  return { uris: {}, fields: [], properties: {}, variables: {} };
}

export interface LinksFile {
  readonly path: string;
  readonly links: CitationLinks;
  /** Absent when there is no such file. */
  readonly bytes: Buffer | undefined;
  /** The file is damaged if there are any. */
  readonly warnings: readonly Diagnostic[];
}

export function readLinks(root: string): LinksFile {
  const path = join(root, LINKS_FILE);
  const { value = noLinks(), bytes, warnings } = readState(path, VERSION, LinksSchema);
  return { path, links: value, bytes, warnings };
}

export function encodeLinks(links: CitationLinks): Buffer {
  return encodeState(LINKS_FILE, VERSION, links);
}
