import fc from 'fast-check';
import { expect, it } from 'vitest';
import { slice } from '../../src/base/ranges.js';
import { applyEdits, planFixes } from '../../src/checks/fixes.js';
import { checkGrammar } from '../../src/checks/grammar.js';
import { lintLabels } from '../../src/checks/lint-labels.js';
import { crossReferences, openManuscript } from '../../src/checks/manuscript.js';
import { planMigration } from '../../src/checks/migrate.js';
import { parseMarks } from '../../src/critic/parse.js';
import { decodeTextFile } from '../../src/project/text-file.js';

const PIECES = [
  ...[
    'the',
    'of',
    'Fig.',
    'Figs.',
    '1',
    '2',
    '1a-c',
    'and',
    ',',
    '(a)',
    '[x]',
    '@fig:A',
    '*so*',
    '`the the`',
  ],
  ...['{++the++}', '{--the --}', '{~~1~>2~~}', '{==Fig. 1==}', '{>>Ana: the the<<}', 'Fig. 1', 'the the'],
];
const FIGURES = '\n\n![A](a.png){#fig:a}\n\n![B](b.png){#fig:b}\n';
const texts = fc
  .array(fc.tuple(fc.constantFrom(...PIECES), fc.constantFrom(' ', ' ', ' ', '\n', '')), { maxLength: 14 })
  .map((parts) => `See ${parts.flat().join('')}${FIGURES}`);
const open = (text) =>
  openManuscript({ sections: [] }, [{ ...decodeTextFile('a.md', Buffer.from(text)), name: 'a.md' }]);
const marksOf = (text) => parseMarks(text).marks.map((mark) => slice(text, mark));
const RUNS = { seed: 1, numRuns: 500 };

it('fixes leave every mark and every line as they were', () => {
  fc.assert(
    fc.property(texts, (text) => {
      const manuscript = open(text);
      const { documents } = manuscript;
      const findings = [
        ...lintLabels(manuscript),
        ...checkGrammar(documents, { scientific: true, accepted: new Set() }),
      ];
      const after = planFixes(documents, findings).changes[0].after.toString();
      expect(marksOf(after)).toEqual(marksOf(text));
      expect(after.split('\n')).toHaveLength(text.split('\n').length);
    }),
    RUNS,
  );
});

it('migrating leaves every mark, and writes references that read back as their labels', () => {
  const keysOf = ({ documents }) => crossReferences(documents).map(({ key }) => key);
  fc.assert(
    fc.property(texts, (text) => {
      const manuscript = open(text);
      const steps = planMigration(manuscript, manuscript.documents[0]).filter(({ splice }) => splice);
      const after = applyEdits(
        manuscript.documents[0],
        steps.map(({ splice }) => splice),
      );
      expect(marksOf(after)).toEqual(marksOf(text));
      expect(keysOf(open(after)).sort()).toEqual(
        [...keysOf(manuscript), ...steps.flatMap(({ ids }) => ids)].sort(),
      );
    }),
    RUNS,
  );
});
