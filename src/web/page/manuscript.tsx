// The manuscript as it reads.
import { computed } from '@preact/signals';
import { h, type VNode } from 'preact';
import { useState } from 'preact/hooks';
import { count, excerpt } from '../../base/words.js';
import { runsIn, type PageBlock, type PageParagraph, type PageSection, type PageTable } from '../protocol.js';
import { changesIn, decide, select, startEdit } from './commands.js';
import { Button } from './controls.js';
import { Editor } from './editor.js';
import { Runs } from './runs.js';
import { entriesIn, page, selected, selectedKey, shownView } from './store.js';
import { editedBlock } from './writing.js';

/** Longer code is folded, unless it bears a mark. */
const FOLDED_LINES = 8;

const isCode = ({ kind }: PageBlock): boolean => kind === 'code' || kind === 'raw';

/** The level of each heading below the title, with none skipped. */
export const headingLevels = computed(() => {
  const open: number[] = [];
  const levels = new Map<PageBlock, number>();
  for (const block of page.value?.sections.flatMap(({ blocks }) => blocks) ?? []) {
    if (block.kind !== 'heading') continue;
    while ((open.at(-1) ?? 0) >= block.level) open.pop();
    levels.set(block, open.push(block.level));
  }
  return levels;
});

export function Manuscript(): VNode {
  const { title = [], byline, sections = [] } = page.value ?? {};
  const chosen = selected.value;
  return (
    <article class="paper" aria-label="Manuscript">
      <header>
        <h1>
          <Runs runs={title} />
        </h1>
        {byline && <p>{byline}</p>}
      </header>
      {sections.map((section) => (
        <SectionView
          key={section.name}
          section={section}
          active={chosen?.section === section ? chosen.item.start : undefined}
          levels={section.blocks.flatMap((block) => headingLevels.value.get(block) ?? []).join('')}
        />
      ))}
    </article>
  );
}

/** `levels` has a digit for each heading. As a string it compares by value, so an unchanged section is skipped. */
function SectionView({
  section,
  active,
  levels,
}: {
  section: PageSection;
  active?: number;
  levels: string;
}): VNode {
  const edited = editedBlock.value?.block;
  const holdsActive = (block: PageBlock): boolean =>
    active !== undefined &&
    runsIn(block).some(({ change, threads }) => change === active || threads?.includes(active));
  // Clicks on words that bear several marks go through them in turn.
  const onClick = ({ target }: MouseEvent): void => {
    if (!(target instanceof Element) || target.closest('.editor') || !getSelection()?.isCollapsed) return;
    const starts =
      target.closest<HTMLElement>('[data-marks]')?.dataset['marks']?.split(' ').map(Number) ?? [];
    const next = entriesIn(section).get(starts[(starts.indexOf(active ?? -1) + 1) % starts.length] ?? -1);
    if (next) void select(next);
    else selectedKey.value = undefined;
  };
  let headings = 0;
  return (
    <div class="section" data-file={section.name} dir="auto" onClick={onClick}>
      {section.blocks.map((block, index) => (
        <BlockView
          {...{ section, block, index }}
          active={holdsActive(block) ? active : undefined}
          level={block.kind === 'heading' ? Number(levels[headings++]) : 0}
          isEdited={block === edited}
        />
      ))}
    </div>
  );
}

interface BlockProps<Kind extends PageBlock = PageBlock> {
  section: PageSection;
  block: Kind;
  active?: number;
}

function BlockView({
  index,
  level,
  isEdited,
  ...props
}: BlockProps & { index: number; level: number; isEdited: boolean }): VNode {
  const { section, block } = props;
  const [isHovered, setHovered] = useState(false);
  const changes = changesIn(props);
  const classes = [
    'block',
    `is-${block.kind}`,
    changes.length > 0 && shownView.value !== 'marks' && 'has-changes',
    isEdited && 'is-edited',
  ];
  return (
    <div
      class={classes.filter(Boolean).join(' ')}
      data-block={index}
      tabIndex={-1}
      onMouseEnter={() => setHovered(true)}
      onMouseLeave={() => setHovered(false)}
    >
      {isHovered && !isEdited && (
        <div class="gutter">
          <Button
            untabbed
            icon="edit"
            label="Edit the Markdown"
            keys="e"
            run={() => startEdit({ section, block })}
          />
          {changes.length > 0 && [
            <Button
              untabbed
              icon="accept"
              label={`Accept ${count(changes.length, 'change')} here`}
              keys="A"
              run={() => decide('accept', changes)}
            />,
            <Button
              untabbed
              icon="reject"
              label={`Reject ${count(changes.length, 'change')} here`}
              keys="R"
              run={() => decide('reject', changes)}
            />,
          ]}
        </div>
      )}
      {block.kind === 'table' ? (
        <TableView {...props} block={block} />
      ) : (
        <ParagraphView {...props} block={block} level={level} />
      )}
      {isEdited && <Editor wraps={block.kind !== 'table' && !isCode(block)} />}
    </div>
  );
}

function ParagraphView({ block, level, ...props }: BlockProps<PageParagraph> & { level: number }): VNode {
  const runs = <Runs {...props} runs={block.runs} />;
  const hasWords = block.runs.some(({ text }) => text.trim() !== '');
  const Heading = (['h2', 'h3', 'h4', 'h5'] as const)[level - 1] ?? 'h6';
  if (block.kind === 'heading' && hasWords) return <Heading class="content">{runs}</Heading>;
  const classes = [
    'content',
    block.kind !== 'heading' && `depth-${Math.min(4, block.level)}`,
    block.quoted && 'quoted',
  ];
  const lines = isCode(block)
    ? block.runs
        .map(({ text }) => text)
        .join('')
        .split('\n')
    : [];
  const isMarked = block.runs.some(({ change, threads }) => change !== undefined || threads);
  if (lines.length > FOLDED_LINES && !isMarked) {
    return (
      <details class="content folded">
        <summary>
          <code>{excerpt(lines[0] ?? '', 48)}</code> {lines.length} lines
        </summary>
        <pre>{runs}</pre>
      </details>
    );
  }
  const Tag = isCode(block) ? 'pre' : 'p';
  return (
    <Tag class={classes.filter(Boolean).join(' ')} data-marker={block.marker}>
      {runs}
    </Tag>
  );
}

function TableView({ block, ...props }: BlockProps<PageTable>): VNode {
  const rows = block.rows.filter(({ header, cells }) => !header || cells.some(({ runs }) => runs.length > 0));
  return (
    <div class="content scrolls" tabIndex={0} role="group" aria-label="Table">
      <table>
        <tbody>
          {rows.map(({ header, cells }) => (
            <tr class={header ? 'head' : undefined}>
              {cells.map(({ runs, align, columns, rows: spanned }) =>
                h(
                  header && runs.some(({ text }) => text.trim()) ? 'th' : 'td',
                  { class: align, colSpan: columns, rowSpan: spanned },
                  <Runs {...props} runs={runs} />,
                ),
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
