// With `docx.citations: zotero`, citations and the reference list become a reference manager's fields.
// Mendeley's and EndNote's go back as they came while their citation is unchanged; all others are Zotero's.
import { warning } from '../../base/diagnostics.js';
import { groupBy } from '../../base/lists.js';
import { count } from '../../base/words.js';
import { setCustomProperty } from '../../docx/properties.js';
import {
  child,
  childElements,
  descendants,
  element,
  textOf,
  valueOf,
  type XmlElement,
} from '../../docx/xml.js';
import { readTextFile } from '../../project/text-file.js';
import { citationIdentity, parseCitation, readTail, type CitationItem } from '../../references/citation.js';
import type { CslItem } from '../../references/csl-item.js';
import { styleId as idOfStyle, styleInfo } from '../../references/csl/style-file.js';
import { readLinks, type CitationLinks } from '../../references/fields/links.js';
import { isCitationField, isReferenceListField } from '../../references/fields/read.js';
import {
  ZOTERO_LIST,
  zoteroInstruction,
  zoteroPreferences,
  type ZoteroStyle,
} from '../../references/fields/zotero.js';
import { citedWorks } from '../bibliography/works.js';
import { bibliographiesOf, possibleKeys, styleFile } from '../citations.js';
import type { Manuscript } from '../manuscript.js';
import type { Job } from '../types.js';
import { fieldEnd, fieldStart } from './build-xml.js';
import { MARKERS } from './fields.js';
import { styleId, type Parts } from './parts.js';

type KeptField = Pick<CitationLinks['fields'][number], 'instruction' | 'data'>;

const STYLES = 'http://www.zotero.org/styles/';

export async function linkCitations(parts: Parts): Promise<void> {
  const { job } = parts.manuscript;
  const { links, path, warnings } = readLinks(job.project.root);
  job.inputs.add(path);
  job.diagnostics.push(...warnings);
  const style = await styleFile({ ...job, diagnostics: [] });
  const fields = new CitationFields(await worksOf(parts.manuscript, style), links);
  const inBody = new Set(descendants(parts.body, 'w:p'));
  let notes = 0;
  for (const paragraph of parts.all['w:p']) {
    if (descendants(paragraph, 'w:footnoteRef').length > 0) notes++;
    for (const holder of [paragraph, ...childElements(paragraph, 'w:hyperlink')])
      fields.write(holder, inBody.has(paragraph) ? 0 : notes);
  }
  const theirs = fields.kept > 0;
  wrapList(
    parts,
    theirs && links.list && isReferenceListField({ instruction: links.list }) ? links.list : ZOTERO_LIST,
  );
  const properties = {
    ...(theirs && links.properties),
    ...((fields.made > 0 || !theirs) && zoteroPreferences(zoteroStyle(job, style, links), job.config.title)),
  };
  for (const [name, value] of Object.entries(properties)) await setCustomProperty(parts.docx, name, value);
  if (theirs) setVariables(parts.settings, links.variables);
  if (theirs && fields.made > 0) {
    const message = `${count(fields.made, 'new or changed citation')} went out as Zotero's fields, beside ${fields.kept} of Mendeley's or EndNote's`;
    const remedy =
      'That program may leave their works out when it updates the list in Word. A build lists them all.';
    job.diagnostics.push(warning('mixed-citation-fields', message, { file: path, remedy }));
  }
}

async function worksOf(manuscript: Manuscript, style: string | undefined): Promise<Map<string, CslItem>> {
  const paths = bibliographiesOf(manuscript.job);
  const converted = await citedWorks(manuscript.job, { paths, keys: possibleKeys(manuscript), style });
  if (converted) return new Map(converted.items.map((work) => [work.id, work]));
  // pandoc has read the bibliography, though with a complaint.
  const { entries } = await (await import('../../references/bibliography.js')).readBibliography(paths);
  return new Map(entries.map(({ key, csl }) => [key, csl]));
}

class CitationFields {
  /** How many fields went back as they came, and how many are new. */
  kept = 0;
  made = 0;
  readonly #keptByIdentity: Map<string, KeptField[]>;
  readonly #uses = new Map<string, number>();

  constructor(
    private readonly works: ReadonlyMap<string, CslItem>,
    private readonly links: CitationLinks,
  ) {
    this.#keptByIdentity = groupBy(links.fields.filter(isCitationField), ({ citation }) =>
      citationIdentity(parseCitation(citation)),
    );
  }

  /** Replaces the markers of filters/citations.lua among the children of `holder`. */
  write(holder: XmlElement, note: number): void {
    const nodes = childElements(holder);
    for (const marker of childElements(holder, 'revField')) {
      const code = textOf(marker);
      if (!code.startsWith(MARKERS.citation)) continue;
      const start = nodes.indexOf(marker);
      const shown = nodes.slice(start + 1, endOfField(nodes, start));
      const field = this.#fieldFor(itemsOf(code), shown, note);
      nodes.splice(start, shown.length + 2, ...(field ? asField(field, shown) : shown));
      holder.children = nodes;
    }
  }

  /** Undefined when a work is not in the bibliography, of which the build has warned. */
  #fieldFor(
    cited: readonly CitationItem[],
    shown: readonly XmlElement[],
    note: number,
  ): KeptField | undefined {
    const items = cited.flatMap((item) => {
      const work = this.works.get(item.key);
      return work
        ? {
            ...item,
            work,
            uris: (Object.hasOwn(this.links.uris, item.key) && this.links.uris[item.key]) || [],
          }
        : [];
    });
    const text = withoutAnchors(shown.flatMap((node) => descendants(node, 'w:t').map(textOf)).join(''));
    if (items.length < cited.length || text === '') return undefined;
    const identity = citationIdentity(items);
    const use = this.#uses.get(identity) ?? 0;
    this.#uses.set(identity, use + 1);
    const originals = this.#keptByIdentity.get(identity);
    const original = originals?.[use] ?? originals?.at(-1);
    if (original) this.kept++;
    else this.made++;
    return original ?? { instruction: zoteroInstruction({ items, text, note, seed: identity + use }) };
  }
}

function itemsOf(code: string): CitationItem[] {
  return withoutAnchors(code.slice(MARKERS.citation.length))
    .split('\ufdd0')
    .map((item) => {
      const [key = '', mode, prefix, tail = ''] = item.split('\ufdd1');
      return { key, prefix, suppressAuthor: mode !== 'NormalCitation', ...readTail(tail) };
    });
}

/** A redline finds its places by private-use characters, which it later takes out of the text. */
function withoutAnchors(text: string): string {
  return text.replace(/\p{Co}/gu, '');
}

/** A cross-reference in a citation's suffix is a field inside the field. */
function endOfField(nodes: readonly XmlElement[], start: number): number {
  let depth = 0;
  return nodes.findIndex(({ name }, index) => {
    if (index >= start) depth += Number(name === 'revField') - Number(name === 'revFieldEnd');
    return index > start && depth === 0;
  });
}

function asField({ instruction, data }: KeptField, shown: readonly XmlElement[]): XmlElement[] {
  if (instruction.startsWith('SDT ')) return [contentControl(instruction, shown)];
  if (data === undefined)
    return [element('revField', {}, [instruction.trim()]), ...shown, element('revFieldEnd')];
  // EndNote keeps a long citation twice: on its field, and on a second one in that field's code.
  const withData = (code: string): XmlElement[] => {
    const runs = fieldStart(code);
    child(runs[0], 'w:fldChar')?.children.push(element('w:fldData', { 'xml:space': 'preserve' }, [data]));
    return runs;
  };
  const [outer, inner] = [withData(instruction.trim()), withData('ADDIN EN.CITE.DATA')];
  return [...outer.slice(0, -1), ...inner.slice(0, -1), fieldEnd(), ...outer.slice(-1), ...shown, fieldEnd()];
}

function contentControl(instruction: string, content: readonly XmlElement[]): XmlElement {
  const tag = element('w:tag', { 'w:val': instruction.slice('SDT '.length) });
  return element('w:sdt', {}, [element('w:sdtPr', {}, [tag]), element('w:sdtContent', {}, [...content])]);
}

/** A reference manager knows one list, so a second one stays text. */
function wrapList(parts: Parts, instruction: string): void {
  const style = styleId(parts, 'Bibliography');
  const blocks = childElements(parts.body);
  const isEntry = (block: XmlElement): boolean => valueOf(block, 'w:pPr', 'w:pStyle') === style;
  const start = blocks.findIndex(isEntry);
  const after = blocks.findIndex(
    (block, index) => index > start && !isEntry(block) && !block.name.startsWith('w:bookmark'),
  );
  const end = blocks.findLastIndex((block, index) => isEntry(block) && (after < 0 || index < after));
  const [first, last] = [blocks[start], blocks[end]];
  if (!first || !last) return;
  if (instruction.startsWith('SDT ')) {
    blocks.splice(start, end - start + 1, contentControl(instruction, blocks.slice(start, end + 1)));
    parts.body.children = blocks;
    return;
  }
  first.children.splice(1, 0, element('revField', {}, [instruction.trim()]));
  last.children.push(element('revFieldEnd'));
}

/** While rev.yaml names the stand-in that an import chose, co-authors keep the style that they had. */
function zoteroStyle({ config }: Job, file: string | undefined, { style }: CitationLinks): ZoteroStyle {
  const info = file === undefined ? undefined : styleInfo(readTextFile(file).text);
  const name = idOfStyle(config.csl ?? 'chicago-author-date');
  const id = style?.standIn === name ? style.id : (info?.id ?? `${STYLES}chicago-author-date`);
  return {
    id,
    locale: config.lang?.includes('-') ? config.lang : undefined,
    usesNotes: info?.usesNotes ?? false,
  };
}

function setVariables(settings: XmlElement, variables: Readonly<Record<string, string>>): void {
  const ours = Object.entries(variables).map(([name, value]) =>
    element('w:docVar', { 'w:name': name, 'w:val': value }),
  );
  if (ours.length === 0) return;
  const existing = child(settings, 'w:docVars');
  const others = childElements(existing).filter(
    ({ attributes }) => !Object.hasOwn(variables, attributes['w:name'] ?? ''),
  );
  if (existing) existing.children = [...others, ...ours];
  else settings.children.push(element('w:docVars', {}, ours));
}
