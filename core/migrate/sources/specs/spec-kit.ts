import { priorityOfLevel } from '../states.ts';
import { adapterFor } from './adapter.ts';
import { type Part, titleFromName } from './dialect.ts';

const TASK = /^\**(T\d+[a-z]?)\b\**[:.]?\s*((?:\[(?:P|US\d+)\]\s*)*)/;
const DEPENDS = / ?\(depends on:? ([^()]*)\)/i;
const RANGE = /\bT(\d+)\s?[-–]\s?T(\d+)\b/g;
const LONGEST_RANGE = 200;

/** `T010-T012` is three tasks. */
const withoutRanges = (list: string): string =>
  list.replace(RANGE, (range, first: string, last: string) => {
    const length = Number(last) - Number(first) + 1;
    if (length < 1 || length > LONGEST_RANGE) return range;
    return Array.from({ length }, (_, step) => `T${String(Number(first) + step).padStart(first.length, '0')}`).join(
      ' ',
    );
  });

function task(line: string): Part {
  const [prefix = '', number, markers = ''] = TASK.exec(line) ?? [];
  const [clause = '', list = ''] = DEPENDS.exec(line) ?? [];
  const waitsFor = withoutRanges(list).match(/\bT\d+[a-z]?\b/g) ?? [];
  const saysMore = /\p{L}{2}/u.test(list.replace(/\band\b/g, ''));
  return {
    number,
    title: line.slice(prefix.length).replace(saysMore ? '' : clause, ''),
    waitsFor,
    fields: { story: markers.match(/US\d+/g)?.join(', '), parallel: markers.includes('[P]') ? 'true' : undefined },
  };
}

/** `Phase 3: User Story 1 - Lend a book (Priority: P1) 🎯 MVP`, where P1 is the highest. */
function group(heading: string): Part {
  const [prefix = '', number] = /^Phase (\d+(?:\.\d+)*|N)\b[:.]?\s+(?=\S)/i.exec(heading) ?? [];
  const [marker = '', level] = / ?\((?:Priority: )?P(\d)\)/i.exec(heading) ?? [];
  const [story = '', storyNumber] = /User Story (\d+) ?[-–—:] (?=\S)/i.exec(heading) ?? [];
  const [mvp = ''] = / ?🎯 ?MVP$/u.exec(heading) ?? [];
  return {
    number: number && `phase-${number}`,
    title: heading.slice(prefix.length).replace(story, '').replace(marker, '').replace(mvp, ''),
    fields: {
      priority: level && (priorityOfLevel(level) ?? 'low'),
      labels: mvp ? ['mvp'] : undefined,
      story: storyNumber && `US${storyNumber}`,
    },
  };
}

export const specKit = adapterFor({
  home: 'specs',
  texts: ['spec.md'],
  signature: /^[-*]\s\[.\]\s\**T\d{3}/m,
  needsSignature: true,
  epic: ({ name, heading, text }) => ({
    title: heading?.replace(/^(?:feature )?specification:?\s*/i, '') || titleFromName(name.replace(/^[\d-]+-/, '')),
    body: text,
  }),
  group,
  task,
});
