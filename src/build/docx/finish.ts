// Turns what pandoc wrote into a finished, valid Word document.
import { DocxPackage } from '../../docx/package.js';
import { child, childElements, parseXml, type XmlElement } from '../../docx/xml.js';
import type { Manuscript } from '../manuscript.js';
import { conform, repairBookmarks } from './conform.js';
import { fillContents } from './contents.js';
import { numberEquations } from './equations.js';
import { numberHeadings } from './headings.js';
import { fitImages, setUpPage } from './page.js';
import { indexOf, type Parts } from './parts.js';
import { applyStyles } from './styles.js';
import { layOutTables } from './tables.js';

/** In order: the page gives the width that the later steps measure by. */
const STEPS: readonly ((parts: Parts) => void | Promise<void>)[] = [
  applyStyles,
  setUpPage,
  fitImages,
  layOutTables,
  numberEquations,
  numberHeadings,
  fillContents,
  styleFields,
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
  docx.setXml(main, parseXml(joinPlainRuns((await docx.bytes(main))!.toString())));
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
    hasOwnStyles,
  };
  for (const step of STEPS) await step(parts);
  repairBookmarks(stories);
  opened.forEach(conform);
  return docx;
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
  const part = await docx.related('', 'custom-properties');
  const properties = await docx.xml(part);
  if (!properties) return;
  properties.children = childElements(properties).filter(
    ({ attributes }) => !/^(?:bibliography|csl)$/.test(attributes['name'] ?? ''),
  );
  docx.setXml(part!, properties);
}

/** LibreOffice shows a field in the look of its first run, so the three runs before a bold number must be bold too. */
function styleFields({ all }: Parts): void {
  for (const line of all['w:p']) {
    const runs = childElements(line, 'w:r');
    runs.forEach((run, index) => {
      const isOurs = child(run, 'w:instrText') && child(runs[index + 3], 'w:fldChar');
      const look = isOurs && child(runs[index + 2], 'w:rPr');
      if (!look) return;
      for (const part of runs.slice(index - 1, index + 2))
        if (!child(part, 'w:rPr')) part.children.unshift(structuredClone(look));
    });
  }
}
