// A page's annotations as plain records, before they are threaded and placed.
import type { Area } from './anchors.js';
import type { PdfPage } from './document.js';

export interface StoredAnnotation {
  readonly id: string;
  /** The PDF subtype, such as `Highlight`. */
  readonly type: string;
  readonly page: number;
  readonly author: string;
  readonly date: string | undefined;
  readonly note: string;
  readonly hasRichText: boolean;
  readonly rect: Area;
  readonly quads: readonly Area[];
  /** The annotation that this one answers, gives a state to, or is grouped with. */
  readonly parent: string | undefined;
  readonly grouped: boolean;
  readonly state: string | undefined;
}

/** What pdf.js gives, as far as it is used. */
interface Parsed {
  readonly id: string;
  readonly subtype?: string;
  readonly rect: readonly number[];
  readonly quadPoints?: ArrayLike<number> | null;
  readonly titleObj?: { readonly str: string };
  readonly contentsObj?: { readonly str: string };
  readonly richText?: { readonly str: string } | null;
  readonly textContent?: readonly string[];
  readonly creationDate?: string | null;
  readonly modificationDate?: string | null;
  readonly inReplyTo?: string | null;
  readonly replyType?: string;
  readonly state?: string | { readonly name: string } | null;
}

/** All others are links, form fields, media, or the window that shows another annotation's note. */
const REMARKS = new Set([
  ...['Text', 'FreeText', 'Highlight', 'Underline', 'Squiggly', 'StrikeOut', 'Caret', 'Redact'],
  ...['Line', 'Square', 'Circle', 'Polygon', 'PolyLine', 'Ink', 'Stamp', 'FileAttachment', 'Sound'],
]);
const QUAD_LENGTH = 8;
const DATE = /^(?:D:)?(\d{4})(\d\d)?(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:Z.*|([+-]\d\d)'?(\d\d)?'?)?$/;

export async function readAnnotations(page: PdfPage): Promise<StoredAnnotation[]> {
  // Replies and states are often flagged as hidden, and pdf.js leaves those out unless asked for any.
  const parsed = (await page.getAnnotations({ intent: 'any' })) as Parsed[];
  return parsed
    .filter(({ subtype }) => REMARKS.has(subtype ?? ''))
    .map((item) => {
      const corners = Array.from(item.quadPoints ?? []);
      const notes = [item.contentsObj?.str, item.richText?.str, item.textContent?.join('\n')];
      return {
        id: item.id,
        type: item.subtype ?? '',
        page: page.pageNumber,
        author: cleanNote(item.titleObj?.str ?? '').trim(),
        date: isoDate(item.creationDate) ?? isoDate(item.modificationDate),
        note: cleanNote(notes.find((note) => note?.trim()) ?? notes[0] ?? ''),
        hasRichText: 'richText' in item,
        rect: item.rect,
        quads: corners.flatMap((_, at) => (at % QUAD_LENGTH ? [] : [corners.slice(at, at + QUAD_LENGTH)])),
        parent: item.inReplyTo ?? undefined,
        grouped: item.replyType === 'Group',
        state: typeof item.state === 'string' ? item.state : item.state?.name,
      };
    });
}

/** With LF for every kind of line end, and no other control characters. */
export function cleanNote(note: string): string {
  return note.replace(/\r\n?|[\u2028\u2029]/g, '\n').replace(/(?![\n\t])[\p{Cc}\ufeff]/gu, '');
}

/** `D:20250301090000+01'00'` as ISO 8601, in the reviewer's own time zone. */
function isoDate(written: string | null | undefined): string | undefined {
  const match = DATE.exec(written?.trim() ?? '');
  if (!match) return undefined;
  const [, year, month = '01', day = '01', hour = '00', minute = '00', second = '00', zone, minutes] = match;
  const iso = `${year}-${month}-${day}T${hour}:${minute}:${second}${zone ? `${zone}:${minutes ?? '00'}` : 'Z'}`;
  return Number.isNaN(Date.parse(iso)) ? undefined : iso;
}
