// Where in the Markdown each of Word's paragraphs went.
import type { Place } from '../base/lines.js';
import { paragraphsIn, type WordBlock } from '../docx/model.js';
import type { XmlElement } from '../docx/xml.js';
import type { TrackedFragment } from './write/fragment.js';

/** By the `w:p`. A paragraph that left no text has the place of the one before. */
export function placesOf(
  sections: readonly { name: string; fragments: readonly TrackedFragment[] }[],
  body: readonly WordBlock[],
): Map<XmlElement, Place> {
  const places = new Map<XmlElement, Place>();
  for (const { name, fragments } of sections) {
    let line = 1;
    for (const { text, token } of fragments) {
      if (token && !places.has(token.paragraph.element))
        places.set(token.paragraph.element, { file: name, line });
      if (text.includes('\n')) line += text.split('\n').length - 1;
    }
  }
  let last: Place | undefined;
  for (const { element } of paragraphsIn(body)) {
    last = places.get(element) ?? last;
    if (last) places.set(element, last);
  }
  return places;
}
