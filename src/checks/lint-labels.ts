// Labels and the references to them.
import { warning } from '../base/diagnostics.js';
import { slice } from '../base/ranges.js';
import { attributesAt } from '../markdown/attributes.js';
import { kindOfId, kindOfKey, labelName, referenceId } from '../markdown/label-syntax.js';
import { labelsById, referenceTo } from '../markdown/labels.js';
import { findInlines } from '../markdown/scan.js';
import { checkCitations } from './citations.js';
import type { Document, Finding } from './document.js';
import { safeFix } from './fixes.js';
import { unknownKey } from './keys.js';
import {
  crossReferences,
  displayName,
  referenceCounts,
  toolLabelNames,
  type Anchor,
  type CheckedFiles,
} from './manuscript.js';
import { planMigration } from './migrate.js';

const WHERE_LABELS_GO: Readonly<Record<string, string>> = {
  fig: 'directly after an image',
  tbl: "at the end of a table's caption",
  eq: 'after a $$…$$ equation',
  sec: 'at the end of a heading',
};

export function lintLabels(manuscript: CheckedFiles): Finding[] {
  const typed = manuscript.documents.flatMap((document) => planMigration(manuscript, document));
  return [
    ...brokenReferences(manuscript),
    ...duplicateLabels(manuscript),
    ...manuscript.documents.flatMap(misplacedLabels),
    ...unreferencedLabels(manuscript),
    ...typed
      .filter(({ splice }) => splice)
      .map(({ text, place, markdown }): Finding => ({
        severity: 'info',
        rule: 'typed-reference',
        message: `"${text}" is typed by hand, so it will not follow a change of order`,
        remedy: `\`rev migrate\` makes it ${markdown}.`,
        ...place,
        text,
      })),
  ];
}

function brokenReferences(manuscript: CheckedFiles): Finding[] {
  const { documents, labels } = manuscript;
  const ids = new Set(labels.map(({ id }) => id));
  const names = toolLabelNames(manuscript);
  let works: Set<string> | undefined;
  return crossReferences(documents).flatMap((use) => {
    const id = referenceId(use.key);
    const kind = kindOfKey(id);
    if (!kind || ids.has(id)) return [];
    const written = slice(use.document.scanned.text, use);
    const isBookdown = written.startsWith('\\');
    // A chunk that draws several figures numbers their labels.
    const meant = (isBookdown ? [id, labelName(id)] : [id]).flatMap((name) => [
      name,
      name.replace(/-\d+$/, ''),
    ]);
    if (meant.some((name) => names.has(name))) return [];
    if (isBookdown) {
      const remedy = kind === 'sec' ? 'Check the heading’s id.' : 'Give a chunk that name, and a caption.';
      const message = `${written} refers to a label that does not exist`;
      return {
        severity: 'error',
        rule: 'broken-reference',
        message,
        remedy,
        ...use.document.place(use.start),
      };
    }
    if (!id.includes(':')) {
      works ??= new Set(checkCitations(manuscript).entries.map(({ key }) => key));
      if (works.has(use.key)) return [];
    }
    const details = unknownKey(use, ids, `Write {#${id}} ${WHERE_LABELS_GO[kind]}.`);
    const namesPanel = kind === 'fig' && /[a-h]$/i.test(id) && ids.has(id.slice(0, -1));
    return {
      severity: 'error',
      rule: 'broken-reference',
      message: `@${use.key} refers to a label that does not exist`,
      ...details,
      ...(namesPanel && !details.fix
        ? { remedy: `For a panel, write [@${id.slice(0, -1)}]${id.slice(-1)}.` }
        : {}),
    };
  });
}

function duplicateLabels({ documents, labels }: CheckedFiles): Finding[] {
  const firsts = labelsById(labels) as Map<string, Anchor>;
  return labels.flatMap((label) => {
    const first = firsts.get(label.id)!;
    if (first === label || !documents.includes(label.document)) return [];
    return {
      severity: 'error',
      rule: 'duplicate-label',
      message: `#${label.id} is already defined at ${first.file}:${first.document.place(first.offset).line}`,
      remedy: 'Give one of them another label.',
      ...label.document.place(label.offset),
    };
  });
}

/** A label that pandoc takes for text, which then shows in the document. */
function misplacedLabels(document: Document): Finding[] {
  const { scanned } = document;
  const imageEnds = new Set(
    findInlines(scanned, 'image').flatMap(({ end, attributes }) => (attributes ? [] : end)),
  );
  return findInlines(scanned, 'text').flatMap((inline) =>
    [...slice(scanned.text, inline).matchAll(/ *\{\s*#/g)].flatMap((found) => {
      const gap = {
        start: inline.start + found.index,
        end: inline.start + found.index + found[0].indexOf('{'),
      };
      const id = attributesAt(scanned.text, gap.end)?.id;
      const kind = kindOfId(id);
      if (!kind) return [];
      return {
        ...warning('misplaced-label', `{#${id}} labels nothing and will show as text`, {
          ...document.place(gap.end),
          remedy: `It belongs ${WHERE_LABELS_GO[kind]}.`,
        }),
        fix:
          imageEnds.has(gap.start) && kind === 'fig'
            ? safeFix(document, gap, '', `joined {#${id}} to its image`)
            : undefined,
      };
    }),
  );
}

/** Figures and tables that the text never mentions, by label or by a typed number. */
export function unreferencedLabels(manuscript: CheckedFiles): Finding[] {
  const counts = referenceCounts(manuscript);
  const typed = new Set(
    manuscript.all.flatMap((document) => planMigration(manuscript, document)).flatMap(({ ids }) => ids),
  );
  return manuscript.labels
    .filter(
      ({ kind, document }) => (kind === 'fig' || kind === 'tbl') && manuscript.documents.includes(document),
    )
    .filter(({ id }) => !counts.has(id) && !typed.has(id))
    .map((label) => ({
      severity: 'warning',
      rule: label.kind === 'fig' ? 'unreferenced-figure' : 'unreferenced-table',
      message: `${displayName(label)} (#${label.id}) is never referenced`,
      remedy: `Mention it in the text with ${referenceTo(label)}.`,
      ...label.document.place(label.offset),
      text: label.id,
    }));
}
