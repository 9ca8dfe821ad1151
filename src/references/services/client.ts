// What the clients of the DOI and ORCID services share.
import * as v from 'valibot';
import type { HttpAnswer, Unreachable } from '../../tools/http.js';

/** The address that the user chose to give the services. None is ever sent unasked. */
export function contactAddress(): string | undefined {
  return process.env['REV_MAILTO']?.trim() || undefined;
}

/** The body, if it is JSON of this shape. A proxy or a hotel's login page can answer with anything. */
export function jsonOf<Schema extends v.GenericSchema>(
  answer: HttpAnswer,
  schema: Schema,
): v.InferOutput<Schema> | undefined {
  try {
    const parsed = v.safeParse(schema, JSON.parse(answer.body));
    return parsed.success ? parsed.output : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** An answer that says nothing about what was asked for counts as none. */
export function unusable({ status }: HttpAnswer): Unreachable {
  const reason =
    status === 200 ? 'its answer is not in the expected form' : `it answered with HTTP ${status}`;
  return { kind: 'unreachable', reason };
}

/** A value that is absent, null or of another shape reads as undefined. */
export function maybe<Schema extends v.GenericSchema>(
  schema: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema> | undefined> {
  return v.fallback(v.optional(schema), undefined);
}

export function listOf<Schema extends v.GenericSchema>(
  item: Schema,
): v.GenericSchema<unknown, v.InferOutput<Schema>[]> {
  return v.fallback(v.array(item), []);
}
