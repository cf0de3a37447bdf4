import { Box } from 'ink';
import SelectInput from 'ink-select-input';
import type { ReactNode } from 'react';
import { cellWidth, padCells } from '../../core/platform/text/width.ts';
import { windowTop } from '../store/layout.ts';
import type { Dialog, Question } from '../store/question.ts';
import { fieldLine, typedIn } from '../text/field.ts';
import { cut, dim, glyph, type Line, restyled, spaces, span, spread, widthOf } from '../text/line.ts';
import { Lines } from './lines.tsx';

interface Props {
  dialog: Dialog;
  width: number;
  height: number;
}

function Pointer({ isSelected }: { isSelected?: boolean }): ReactNode {
  return <Lines lines={[[span(isSelected ? ' ❯' : '', 'cyan', 'bold')]]} width={3} />;
}

/** Gets the whole of its item, of which the menu itself knows only the label. */
function Option({ line = [], isSelected }: { label: string; line?: Line; isSelected?: boolean }): ReactNode {
  return <Lines lines={[isSelected ? restyled(line, 'inverse') : line]} width={widthOf(line)} />;
}

/** The store owns the highlight, since keys typed ahead arrive before any frame does. So the menu only draws. */
function Choices({ dialog: { matches, highlighted, field }, width, height }: Props): ReactNode {
  if (matches.length === 0)
    return <Lines lines={[[dim(field && !typedIn(field) ? '   Type one' : '   Nothing matches')]]} width={width} />;
  const top = windowTop({ rows: matches, cursor: highlighted, top: 0 }, height);
  const shown = matches.slice(top, top + height);
  const nameCells = Math.min(width / 2, Math.max(...shown.map(({ name }) => cellWidth(name))));
  const items = shown.map(({ name, label = '', status }, row) => {
    const number = field ? [] : [dim(top + row < 9 ? `${top + row + 1} ` : '  ')];
    const line = [
      ...number,
      ...(status === undefined ? [] : [glyph(status)]),
      span(padCells(name, nameCells)),
      dim(`  ${label}`),
    ];
    return { label: name, value: row, line: spread(line, [], width - 4) };
  });
  return (
    <SelectInput
      key={`${highlighted - top} of ${items.length}`}
      items={items}
      initialIndex={highlighted - top}
      isFocused={false}
      indicatorComponent={Pointer}
      itemComponent={Option}
    />
  );
}

function detailLines({ details = [] }: Question, room: number): Line[] {
  const shown =
    details.length > room
      ? [...details.slice(0, Math.max(0, room - 1)), [dim(`and ${details.length - room + 1} more`)]]
      : details;
  return room > 0 ? shown.map((line) => [spaces(3), ...line]) : [];
}

/** From the one that Tab is on, or else from the first. */
function completionsLine({ question, field, completions, highlighted }: Dialog): Line {
  const { options = [] } = completions ?? question.complete?.(field?.before ?? '') ?? {};
  const start = completions ? Math.max(0, highlighted - 2) : 0;
  const names = options
    .slice(start, start + 20)
    .flatMap(({ name }, index) => [
      spaces(2),
      completions && start + index === highlighted ? span(name, 'inverse') : dim(name),
    ]);
  return [spaces(1), ...names, dim(options.length === 1 ? `  ${options[0]?.label ?? ''}` : '')];
}

export function DialogPanel({ dialog, width, height }: Props): ReactNode {
  const { question, field } = dialog;
  const title = cut([span('─ ', 'cyan'), span(`${question.title} `, 'bold')], width);
  const rule = [...title, span('─'.repeat(width - widthOf(title)), 'cyan')];
  const typed = field ? [[span(' › ', 'cyan'), ...fieldLine(field, width - 4, question.placeholder)]] : [];
  const lines = [rule, ...detailLines(question, height - 1 - typed.length - (question.choices?.length ?? 0)), ...typed];
  if (question.complete) lines.push(completionsLine(dialog));
  return (
    <Box flexDirection="column" height={height} flexShrink={0}>
      <Lines lines={lines.slice(-height)} width={width} />
      {question.choices && height > lines.length && (
        <Choices dialog={dialog} width={width} height={height - lines.length} />
      )}
    </Box>
  );
}
