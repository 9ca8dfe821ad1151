// Seeded manuscripts and reviews of a given size, with the mix of prose, citations and floats of a real paper.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import JSZip from 'jszip';

const CHAPTER_WORDS = 2000;
const COMMON = 'the of and in to a was were for with that is by as on at from we this are not be'.split(' ');
const SYLLABLES = 'ra ti on el mo th la ve si an or du pe ni ca lu ge ba'.split(' ');
const PIXEL = 'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAAAAAA6fptVAAAACklEQVR4nGNoAAAAggCBd81ytgAAAABJRU5ErkJggg==';

function generator(seed) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const below = (limit) => Math.floor(random() * limit);
  const vocabulary = Array.from({ length: 4000 }, () =>
    Array.from({ length: 2 + below(3) }, () => SYLLABLES[below(SYLLABLES.length)]).join(''),
  );
  // Word frequencies fall off steeply, as they do in a language.
  const word = () =>
    random() < 0.4 ? COMMON[below(COMMON.length)] : vocabulary[Math.floor(vocabulary.length ** random()) - 1];
  const words = (count) => Array.from({ length: count }, word).join(' ');
  return { below, word, words };
}

/** Entries as Zotero exports them, of about 1.8 kB each. A longer bibliography starts with a shorter one. */
export function writeBibliography(path, works) {
  const { below, word, words } = generator(19);
  const name = () => word().replace(/./, (first) => first.toUpperCase());
  const entry = (n) => {
    const fields = {
      title: `${name()} ${words(7)} {${word().toUpperCase()}} ${words(3)}`,
      author: Array.from({ length: 1 + below(8) }, () => `${name()}${n}, ${name()} A.`).join(' and '),
      journal: `${name()} ${name()}`,
      year: 1990 + below(35),
      volume: 1 + below(90),
      number: 1 + below(12),
      pages: `${100 + n}--${112 + n}`,
      doi: `10.5555/bench.${n}`,
      url: `https://example.org/articles/${n}`,
      issn: '1234-5679',
      abstract: words(220),
      keywords: words(5),
      file: `Full Text PDF:files/${n}/article.pdf:application/pdf`,
    };
    return `@article{work${n},\n${Object.entries(fields)
      .map(([field, value]) => `\t${field} = {${value}},\n`)
      .join('')}}\n`;
  };
  writeFileSync(path, Array.from({ length: works }, (_, n) => entry(n)).join('\n'));
}

export function writeManuscript(folder, size, seed = 7) {
  const { below, word, words } = generator(seed);
  const works = Math.min(400, size / 160);
  const extras = [
    () => ` [@work${below(works)}]`,
    () => ` [@work${below(works)}]`,
    () => ` in *${word()}*`,
    () => ` for $x_${below(9)}$`,
  ];
  const sentence = () => `The ${words(18)}${extras[below(10)]?.() ?? ''}.`;
  const paragraph = () => Array.from({ length: 5 }, sentence).join('\n');
  const chapter = (n) => [
    `# Chapter ${word()}`,
    ...Array.from(
      { length: CHAPTER_WORDS / 100 - 1 },
      (_, index) => (index % 6 === 5 ? `## On ${words(2)}\n\n` : '') + paragraph(),
    ),
    `See @fig:f${n}, @tbl:t${n} and @eq:e${n}.[^n${n}]\n\n[^n${n}]: A ${words(12)}.`,
    `![A ${words(20)}.](figure.png){#fig:f${n}}`,
    `$$y = \\alpha + \\beta x_${n % 10}$$ {#eq:e${n}}`,
    `| Site | Kind | Count |\n|---|---|---|\n${Array.from({ length: 6 }, () => `| ${word()} | ${word()} | ${below(900)} |`).join('\n')}\n\n: A ${words(10)}. {#tbl:t${n}}`,
  ];
  mkdirSync(folder, { recursive: true });
  const names = Array.from({ length: size / CHAPTER_WORDS }, (_, n) => `chapter-${n + 1}.md`);
  names.forEach((name, n) => writeFileSync(join(folder, name), `${chapter(n).join('\n\n')}\n`));
  writeBibliography(join(folder, 'references.bib'), works);
  writeFileSync(join(folder, 'figure.png'), Buffer.from(PIXEL, 'base64'));
  writeFileSync(
    join(folder, 'rev.yaml'),
    `title: Bench\nbibliography: references.bib\nsections: [${names.join(', ')}]\n`,
  );
  return names;
}

const run = (text, name = 't') => `<w:r><w:${name} xml:space="preserve">${text}</w:${name}></w:r>`;
const signed = (id) => `w:id="${id}" w:author="Reviewer" w:date="2026-03-02T09:30:00Z"`;
const PLAIN_RUN = /<w:r><w:t xml:space="preserve">([^<]{60,})<\/w:t><\/w:r>/g;

/** Each sentence gets a run of its own, which can take one edit. */
const bySentence = (xml) =>
  xml.replace(PLAIN_RUN, (whole, text) =>
    text
      .split(/(?<=\. )/)
      .map((part) => run(part))
      .join(''),
  );

async function editBody(built, change) {
  const zip = await JSZip.loadAsync(built);
  const xml = await zip.file('word/document.xml').async('string');
  const end = xml.indexOf('w:val="Bibliography"') + 1 || xml.length;
  zip.file('word/document.xml', change(bySentence(xml.slice(0, end)), zip) + xml.slice(end));
  return zip.generateAsync({ type: 'nodebuffer', compression: 'DEFLATE' });
}

/** The built file with tracked changes and comments spread evenly over its prose. */
export function withReview(built, changes, comments) {
  const { word } = generator(11);
  return editBody(built, (xml, zip) => {
    const step = [...xml.matchAll(PLAIN_RUN)].length / (changes + comments);
    const notes = [];
    let [seen, done] = [0, 0];
    const body = xml.replace(PLAIN_RUN, (whole, text) => {
      if (seen++ < done * step || done === changes + comments) return whole;
      const [, before, target, after] = /^(.{20}\S* )(\S+)(.*)$/s.exec(text);
      const id = 100_000 + 2 * done++;
      const [inserted, deleted] = [
        `<w:ins ${signed(id)}>${run(`new${word()} `)}</w:ins>`,
        `<w:del ${signed(id + 1)}>${run(target, 'delText')}</w:del>`,
      ];
      if (notes.length >= (done * comments) / (changes + comments))
        return run(before) + [deleted + inserted, inserted + run(target), deleted][done % 3] + run(after);
      notes.push(`<w:comment ${signed(id)}><w:p>${run(`Why ${word()} ${id}?`)}</w:p></w:comment>`);
      const reference = `<w:commentRangeEnd w:id="${id}"/><w:r><w:commentReference w:id="${id}"/></w:r>`;
      return `${run(before)}<w:commentRangeStart w:id="${id}"/>${run(target)}${reference}${run(after)}`;
    });
    zip.file(
      'word/comments.xml',
      `<w:comments xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main">${notes.join('')}</w:comments>`,
    );
    return body;
  });
}

/** The built file with the first quarter of its prose written anew, tracking off. */
export function withRewrite(built) {
  const { words } = generator(13);
  return editBody(built, (xml) =>
    xml.replace(PLAIN_RUN, (whole, text, at) =>
      at < xml.length / 4 ? run(`${words(text.split(' ').length)} `) : whole,
    ),
  );
}

/** A section of identical paragraphs. */
export function writeTwins(folder, size) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(
    join(folder, 'twins.md'),
    `# Twins\n\n${`The ${generator(17).words(39)}.\n\n`.repeat(size / 40)}`,
  );
  writeFileSync(join(folder, 'rev.yaml'), 'title: Bench\nsections: [twins.md]\n');
}
