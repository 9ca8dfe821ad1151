// Seeded searches, and small damage to a text.
import fc from 'fast-check';

/** `REV_SEED` and `REV_RUNS` widen a search. */
export const search = (runs: number) => ({
  seed: Number(process.env.REV_SEED ?? 1),
  numRuns: Number(process.env.REV_RUNS ?? runs),
});

/** The text with one to three stretches cut out or replaced by one of `signs`. */
export function mutated(texts: fc.Arbitrary<string>, signs: readonly string[]): fc.Arbitrary<string> {
  const splice = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom('', ...signs));
  return fc.tuple(texts, fc.array(splice, { minLength: 1, maxLength: 3 })).map(([text, splices]) =>
    splices.reduce((damaged, [place, length, sign]) => {
      const at = place % (damaged.length + 1);
      return damaged.slice(0, at) + sign + damaged.slice(at + length);
    }, text),
  );
}
