// Turns what pandoc wrote into a finished, valid Word document.
import { themeOf } from '../../docx/formatting.js';
import { DocxPackage } from '../../docx/package.js';
import { child, childElements, isElement, parseXml, textOf, type XmlElement } from '../../docx/xml.js';
import { hasLiveCitations } from '../citations.js';
import { checkOutput } from '../losses/index.js';
import type { Manuscript } from '../manuscript.js';
import { fieldEnd, fieldStart } from './build-xml.js';
import { conform, repairBookmarks } from './conform.js';
import { fillContents } from './contents.js';
import { setDirection } from './direction.js';
import { numberEquations } from './equations.js';
import { numberHeadings } from './headings.js';
import { writeNoteMarks } from './note-marks.js';
import { relateNotePictures } from './note-pictures.js';
import { setUpPage } from './page.js';
import { indexOf, type Parts } from './parts.js';
import { fitPicturesToCells, sizePictures } from './pictures.js';
import { divideIntoSections } from './sections.js';
import { applyStyles } from './styles.js';
import { layOutTables } from './tables.js';
import { mendTemplateParts } from './template.js';

/** In order: the page gives the width that the later steps measure by. */
const STEPS: readonly ((parts: Parts) => void | Promise<void>)[] = [
  linkCitations,
  writeFields,
  relateNotePictures,
  writeNoteMarks,
  mendTemplateParts,
  applyStyles,
  setUpPage,
  divideIntoSections,
  sizePictures,
  layOutTables,
  fitPicturesToCells,
  numberEquations,
  numberHeadings,
  fillContents,
  setDirection,
  nameAuthors,
  dropLocalPaths,
];

const PLAIN_RUNS = /(?:<w:r><w:t xml:space="preserve">[^<]*<\/w:t><\/w:r>){2,}/g;
const BETWEEN_RUNS = '</w:t></w:r><w:r><w:t xml:space="preserve">';

export async function finishDocx(
  bytes: Buffer,
  manuscript: Manuscript,
  hasOwnStyles: boolean,
): Promise<DocxPackage> {
  const docx = await DocxPackage.load(bytes, manuscript.job.project.root);
  const main = await docx.mainPart();
  const xml = joinPlainRuns(String(await docx.bytes(main)));
  checkOutput(manuscript, xml + String(await docx.bytes('word/footnotes.xml')));
  docx.setXml(main, parseXml(xml));
  const opened: XmlElement[] = [];
  const open = async (name: string): Promise<XmlElement> => {
    const root = (await docx.xml(name))!;
    docx.setXml(name, root);
    opened.push(root);
    return root;
  };
  const body = child(await open(main), 'w:body')!;
  const [footnotes, styles, numbering, settings] = (await Promise.all(
    ['footnotes', 'styles', 'numbering', 'settings'].map((name) => open(`word/${name}.xml`)),
  )) as [XmlElement, XmlElement, XmlElement, XmlElement];
  const stories = [body, footnotes];
  const parts = {
    manuscript,
    docx,
    main,
    body,
    all: indexOf(stories),
    styles,
    numbering,
    settings,
    theme: await themeOf(docx),
    hasOwnStyles,
    houseStyles: new Set<string>(),
  };
  for (const step of STEPS) await step(parts);
  repairBookmarks(stories);
  opened.forEach(conform);
  return docx;
}

async function linkCitations(parts: Parts): Promise<void> {
  if (hasLiveCitations(parts.manuscript.job)) await (await import('./citations.js')).linkCitations(parts);
}

/** pandoc ends a run at each line of the Markdown. Joining them halves the tree that every later step walks. */
function joinPlainRuns(xml: string): string {
  return xml.replace(PLAIN_RUNS, (runs) => runs.replaceAll(BETWEEN_RUNS, ''));
}

/** The names stand in our own title block, so pandoc had none for the file's properties. */
async function nameAuthors({ docx, manuscript }: Parts): Promise<void> {
  const part = await docx.related('', 'core-properties');
  const properties = await docx.xml(part);
  const creator = child(properties, 'dc:creator');
  if (!creator || creator.children.length > 0) return;
  creator.children = [manuscript.job.config.authors.map(({ name }) => name).join('; ')];
  docx.setXml(part!, properties!);
}

/** pandoc copies its metadata into the file's properties, where the paths of the author's disk do not belong. */
async function dropLocalPaths({ docx }: Parts): Promise<void> {
  await docx.editXml(await docx.related('', 'custom-properties'), (properties) => {
    properties.children = childElements(properties).filter(
      ({ attributes }) => !/^(?:bibliography|csl)$/.test(attributes['name'] ?? ''),
    );
  });
}

/** filters/word.lua marks where each field starts and ends. LibreOffice shows a field in the look of its first run. */
function writeFields({ all }: Parts): void {
  for (const holder of all['w:p'].flatMap((line) => [line, ...childElements(line, 'w:hyperlink')])) {
    if (!holder.children.some((node) => isElement(node) && node.name.startsWith('revField'))) continue;
    holder.children = childElements(holder).flatMap((node, index, nodes) => {
      if (node.name !== 'revField') return node.name === 'revFieldEnd' ? fieldEnd() : node;
      const runs = fieldStart(textOf(node), node.attributes);
      const look = child(nodes[index + 1], 'w:rPr');
      if (look) for (const run of runs) run.children.unshift(structuredClone(look));
      return runs;
    });
  }
}
