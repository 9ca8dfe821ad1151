// Quarto puts each numbered figure or table, with its caption, inside a table of one cell. That frame is layout,
// and what it holds reads as it does in the source: as paragraphs and a table of their own.
import type { WordBlock } from './model.js';
import { childElements, valueOf } from './xml.js';

export function withoutFrames(blocks: readonly WordBlock[]): WordBlock[] {
  return blocks.flatMap((block) => {
    const [cell, other] = block.kind === 'table' ? block.rows.flatMap(({ cells }) => cells) : [];
    return cell && !other && cell.blocks.some(isFloatCaption) ? withoutFrames(cell.blocks) : block;
  });
}

/** Quarto names the style in a second `w:pPr`, which Word merges with the first when it saves the file. */
function isFloatCaption(block: WordBlock): boolean {
  if (block.kind !== 'paragraph') return false;
  const styles = childElements(block.element, 'w:pPr').map((properties) => valueOf(properties, 'w:pStyle'));
  return block.styleName === 'image caption' || styles.includes('ImageCaption');
}
