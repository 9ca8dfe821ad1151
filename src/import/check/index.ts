// Holds what an import wrote against the Word document, and names each difference with its place.
import type { Diagnostic } from '../../base/diagnostics.js';
import { count } from '../../base/words.js';
import { isComment } from '../../critic/marks.js';
import { parseMarks } from '../../critic/parse.js';
import type { Verdict } from '../../critic/resolve.js';
import type { Paragraph, WordDocument } from '../../docx/model.js';
import type { Conversion } from '../convert.js';
import { hiddenText } from '../read/hidden-text.js';
import { inViews } from '../tracked.js';
import { asWarning, differencesBetween, type ImportDifference } from './differences.js';
import { readMarkdownSide } from './markdown-side.js';
import { readWordSide, type Replacements, type WordSide } from './word-side.js';
import type { ShownWord } from './words.js';

/** What a title page says around the title, the names and the affiliations. */
const TITLE_PAGE_WORDS =
  'title full manuscript article list of author authors s names by and und et affiliation affiliations institution institutions institutional address addresses';

/** The files that the warnings name are those of the sections. */
export function checkConversion(document: WordDocument, conversion: Conversion): Diagnostic[] {
  const replacements = {
    citations: conversion.citations,
    isInSettings: settingsHold(conversion),
    isNumberedByBuild: (paragraph: Paragraph) =>
      conversion.numbersHeadings && conversion.headings.has(paragraph),
  };
  const { accept, reject } = inViews((view) => differencesIn(view, document, conversion, replacements));
  const identity = ({ message, place }: ImportDifference): string => JSON.stringify([message, place]);
  const known = new Set(accept.map(identity));
  const differences = accept.concat(
    reject
      .filter((own) => !known.has(identity(own)))
      .map((own) => ({ ...own, message: `${own.message}, once the changes are rejected` })),
  );
  const comments = conversion.sections.flatMap(({ text }) => parseMarks(text).marks.filter(isComment));
  if (comments.length !== document.comments.length) {
    const message = `Word has ${count(document.comments.length, 'comment')} and the Markdown ${comments.length}`;
    differences.push({ message, place: undefined });
  }
  return differences.map(asWarning);
}

function differencesIn(
  view: Verdict,
  { body }: WordDocument,
  conversion: Conversion,
  replacements: Replacements,
): ImportDifference[] {
  const word = readWordSide(body, view, replacements);
  const markdown = readMarkdownSide(conversion.sections, view, conversion.numbersHeadings);
  const [shown, written] = [word.shown.pictures.length, markdown.pictures.length];
  const pictures =
    shown === written
      ? []
      : [{ message: `Word shows ${count(shown, 'picture')} and the Markdown ${written}`, place: undefined }];
  return [
    ...differencesBetween(word.shown.words, markdown.words, view === 'accept'),
    ...pictures,
    ...lostHidden(word, conversion),
  ];
}

function lostHidden({ hidden }: WordSide, { sections, placeOf }: Conversion): ImportDifference[] {
  if (hidden.length === 0) return [];
  const letters = (text: string): string => text.replace(/[^\p{L}\p{N}]/gu, '');
  const comments = letters(sections.flatMap(({ text }) => text.match(/<!--.*?-->/g) ?? []).join(''));
  return hidden.flatMap(({ content, paragraph }) => {
    const place = placeOf(paragraph.element);
    if (content.kind === 'image') return { message: 'a hidden picture was left out', place };
    const text = hiddenText(content).trim();
    return comments.includes(letters(text))
      ? []
      : { message: `the hidden text “${text}” was left out`, place };
  });
}

function settingsHold({ title, authors, affiliations, titlePage }: Conversion): Replacements['isInSettings'] {
  const plain = (text: string): string => text.normalize('NFKC').toLowerCase();
  const values = authors.flatMap(({ name, affiliation }) => [name, affiliation]);
  const settings = plain(
    [title, ...values, ...Object.entries(affiliations).flat(), TITLE_PAGE_WORDS].join(' '),
  );
  const isHeld = ({ text, isAtom, key, where }: ShownWord<Paragraph>): boolean =>
    titlePage.has(where) &&
    (isAtom ? key === '[equation]' : !/[\p{L}\p{N}]/u.test(text) || settings.includes(plain(text)));
  return (line) => line.every(isHeld);
}
