// citation-js ships no types. These are the calls that rev makes.
declare module '@citation-js/core' {
  export const plugins: {
    input: { data(input: unknown, format: string): unknown[] };
    output: { format(name: string, items: readonly object[], options?: object): string };
    config: { get(plugin: '@bibtex'): { format: Record<string, boolean> } };
  };
}
declare module '@citation-js/plugin-bibtex';
