// Math. KaTeX builds elements and trusts nothing: it makes no links, and fetches no pictures.
import { computed } from '@preact/signals';
import katex, { type KatexOptions } from 'katex';
import type { VNode } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';
import { page } from './store.js';

const definitions = computed(() => page.value?.definitions ?? '');

/** A definition that KaTeX cannot read is left out, so the equations that use it show as they are written. */
const macros = computed(() => {
  const known: KatexOptions['macros'] = { '\\label': '\\@firstoftwo{}' };
  for (const definition of definitions.value.split('\0')) {
    const code = definition.replace(
      /^\\DeclareMathOperator(\*?)(\{[^{}]*\})([^]*)/,
      '\\newcommand$2{\\operatorname$1$3}',
    );
    katex.renderToString(code, { macros: known, globalGroup: true, strict: false, throwOnError: false });
  }
  return known;
});

export function Formula({ tex, display = false }: { tex: string; display?: boolean }): VNode {
  const holder = useRef<HTMLSpanElement>(null);
  const known = macros.value;
  useLayoutEffect(() => {
    if (!holder.current) return;
    Object.assign(holder.current, { className: 'formula', title: '' });
    try {
      katex.render(tex, holder.current, {
        displayMode: display,
        strict: false,
        maxSize: 20,
        macros: { ...known },
      });
      // The content policy blocks the `style` attribute that KaTeX gives an accent's SVG, but not this.
      for (const svg of holder.current.querySelectorAll<SVGElement>('svg[style]'))
        svg.style.cssText = svg.getAttribute('style') ?? '';
    } catch (error) {
      if (!(error instanceof Error)) throw error;
      Object.assign(holder.current, { className: 'formula source', textContent: tex, title: error.message });
    }
  }, [tex, display, known]);
  return <span ref={holder} />;
}
