// citation-js ships no types. These are the calls that rev makes.
declare module '@citation-js/core' {
  export const plugins: {
    input: { data(input: unknown, format: string): unknown[] };
  };
}
declare module '@citation-js/plugin-bibtex';
