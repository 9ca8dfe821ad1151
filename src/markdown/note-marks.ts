/** A note whose label is a sign, as `[^†]` or `[^†-2]`, is marked with that sign and takes no number. */
export function ownMarkOf(label: string): string | undefined {
  return /^([*∗†‡§¶‖#]+)(?:-[\w-]+)?$/.exec(label)?.[1];
}
