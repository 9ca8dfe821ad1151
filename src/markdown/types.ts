// What the scanner finds in pandoc Markdown. Every range is a range of the scanned text.
import type { Range } from '../base/ranges.js';

/** `{#id .class key=value}`, braces included in the range. */
export interface Attributes extends Range {
  readonly id: string | undefined;
  readonly classes: readonly string[];
  readonly values: Readonly<Record<string, string>>;
}

/** `@key` in a citation. Cross-references are keys such as `fig:map`. The range includes the `@`. */
export interface CitationKey extends Range {
  readonly key: string;
}

export type StyleKind = 'emphasis' | 'strong' | 'strikeout' | 'superscript' | 'subscript';

interface Parent extends Range {
  /** Between the delimiters. */
  readonly inner: Range;
  readonly children: readonly Inline[];
}

/** How pandoc's Markdown says what is written as LaTeX or HTML, or in a way that pandoc reads otherwise. */
export interface Respelling {
  /** In place of the opening delimiter or, when there is no `close`, of the whole. */
  readonly open: string;
  readonly close?: string;
  /** The output that can take it as it is written. */
  readonly native?: 'latex' | 'html';
}

export type Inline = InlineShape & { readonly markdown?: Respelling };

type InlineShape =
  /** Source characters that show as they are. */
  | (Range & { readonly kind: 'text' })
  /** An escape, an entity or smart punctuation, which shows as `text`. */
  | (Range & { readonly kind: 'symbol'; readonly text: string })
  /** A line end, with the next line's indentation or quote marks. */
  | (Range & { readonly kind: 'softbreak' | 'linebreak' })
  | (Range & { readonly kind: 'code' | 'autolink'; readonly text: string; readonly inner: Range })
  /** Attributes after display math, as in `$$…$$ {#eq:a}`, are inside the range. */
  | (Range & {
      readonly kind: 'math';
      readonly display: boolean;
      readonly inner: Range;
      readonly attributes?: Attributes;
    })
  | (Range & {
      readonly kind: 'citation';
      readonly bracketed: boolean;
      readonly keys: readonly CitationKey[];
    })
  | (Range & { readonly kind: 'note-reference'; readonly label: string })
  /** `{{date:D MMM}}` has the name `date` and the argument `D MMM`. */
  | (Range & { readonly kind: 'variable'; readonly name: string; readonly argument?: string })
  /** Inline code that Quarto or R runs, a shortcode, or bookdown's `(ref:name)`. */
  | (Range & { readonly kind: 'computed' })
  /** A LaTeX command or environment, or a macro. `groups` are the insides of its braced arguments. */
  | (Range & { readonly kind: 'tex'; readonly name: string; readonly groups: readonly Range[] })
  /** An HTML tag or comment, or code with a raw attribute such as `{=latex}`. */
  | (Range & { readonly kind: 'raw' })
  | (Parent & { readonly kind: StyleKind | 'note' })
  | (Parent & { readonly kind: 'span'; readonly attributes: Attributes })
  /** `targetRange` is where the target is written, which is absent for a reference link. */
  | (Parent & {
      readonly kind: 'link' | 'image';
      readonly target: string;
      readonly targetRange?: Range;
      readonly attributes?: Attributes;
    });

export type InlineOf<Kind extends Inline['kind']> = Inline & { readonly kind: Kind };

/** Something that holds blocks. Its range starts at its marker. */
export type Container =
  | (Range & { readonly kind: 'quote' })
  /** `marker` runs up to the item's text: `- `, `1.  `. */
  | (Range & { readonly kind: 'item' | 'definition'; readonly marker: string })
  | (Range & { readonly kind: 'footnote'; readonly label: string })
  | (Range & { readonly kind: 'cell' });

export type BlockKind =
  | 'paragraph'
  | 'heading'
  /** Of a table. A figure is a paragraph that holds only an image. */
  | 'caption'
  | 'code'
  /** A LaTeX environment, an HTML comment or tag line, or a fence such as `{=latex}`. */
  | 'raw'
  /** A YAML block. */
  | 'metadata'
  | 'rule'
  | 'link-definition'
  /** A line of colons. An opening one has attributes. */
  | 'div-fence';

/** A leaf block. Its range holds its own syntax (`#`, attributes, fences) but no container's marker. */
export interface Block extends Range {
  readonly kind: BlockKind;
  /** The lines of its content, without syntax and prefixes. */
  readonly lines: readonly Range[];
  /** Empty unless it is a paragraph, a heading or a caption. */
  readonly inlines: readonly Inline[];
  /** Outermost first. Blocks of one container share the object. */
  readonly containers: readonly Container[];
  /** Of a heading. */
  readonly level?: number;
  readonly attributes?: Attributes;
}

export interface TableCell {
  /** The cell's share of each line of its row, padding included. */
  readonly slots: readonly Range[];
  readonly blocks: readonly Block[];
  /** Set for a pipe table's `<<` or `^^`, which make the cell a part of its neighbour. It then has no blocks. */
  readonly joins?: 'left' | 'up';
}

export interface TableRow extends Range {
  readonly header: boolean;
  readonly cells: readonly TableCell[];
}

/** The range leaves out the caption. */
export interface Table extends Range {
  readonly kind: 'pipe' | 'simple' | 'multiline' | 'grid' | 'html';
  readonly columns: number;
  readonly rows: readonly TableRow[];
  /** The lines of dashes, and the row of `===` that closes a pipe table's header. */
  readonly rules: readonly Range[];
  readonly caption: Block | undefined;
  readonly containers: readonly Container[];
}

export interface Scan {
  readonly text: string;
  /** In reading order, the blocks of cells and footnotes included. */
  readonly blocks: readonly Block[];
  readonly tables: readonly Table[];
  /** Targets of reference links, by normalised label. */
  readonly links: ReadonlyMap<string, string>;
}
