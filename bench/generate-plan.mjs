import { createHash } from 'node:crypto';

/** At scale 1, in the proportions of a real project some months old. `live` is the share that is not finished. */
const SHAPE = {
  epics: { count: 90, live: 0.07, milestones: 3.5 },
  gaps: { count: 590, live: 0.28 },
  decisions: 65,
  adrs: 40,
  ideas: 100,
  links: 500,
};

const idOf = (prefix, number) => `${prefix}-${String(number).padStart(4, '0')}`;
const slugOf = (title) => title.toLowerCase().replaceAll(' ', '-');
const times = (count, make) => Array.from({ length: Math.round(count) }, (_, index) => make(index + 1));

/** A plan's entities, each with the statuses that it went through, and its other records. */
export function generatePlan(scale, { below, pick, title, paragraph }) {
  const gapCount = SHAPE.gaps.count * scale;
  const prose = () => times(3, () => paragraph(below(3) ? '' : ` See ${idOf('G', 1 + below(gapCount))}.`)).join('\n\n');
  const entities = [];

  function add({ kind, id, statuses, folder, file, sections, keys = '', criteria = [], tail = '' }) {
    const name = title();
    const home = `${folder}/${id}-${slugOf(name)}`;
    const body = sections.map((heading) => `\n## ${heading}\n\n${prose()}\n`).join('') + tail;
    const text = `---\nid: ${id}\ntitle: ${name}\nstatus: ${statuses.at(-1)}\n${keys}---\n${body}`;
    entities.push({
      kind,
      id,
      title: name,
      statuses,
      criteria,
      home,
      path: file ? `${home}/${file}` : `${home}.md`,
      text,
    });
    return entities.at(-1);
  }

  let milestoneCount = 0;
  function addMilestone(epic, isLive) {
    const criteria = times(3 + below(3), (number) => ({ id: `AC-${number}`, title: title() }));
    const [status, phase] = isLive ? ['open', 'red'] : ['met', 'done'];
    const items = criteria.map(
      (ac) => `  - id: ${ac.id}\n    title: ${ac.title}\n    status: ${status}\n    tdd_phase: ${phase}\n`,
    );
    add({
      kind: 'milestone',
      id: idOf('M', ++milestoneCount),
      statuses: isLive ? ['draft', 'in_progress'] : ['draft', 'in_progress', 'done'],
      folder: epic.home,
      sections: ['Goal', 'Design', 'Acceptance criteria'],
      keys: `parent: ${epic.id}\ntdd: required\nacs:\n${items.join('')}`,
      criteria,
      tail: criteria.map((ac) => `\n### ${ac.id} — ${ac.title}\n\n${paragraph()}\n`).join(''),
    });
  }

  const epicCount = SHAPE.epics.count * scale;
  times(epicCount, (number) => {
    const isLive = number > epicCount * (1 - SHAPE.epics.live);
    const epic = add({
      kind: 'epic',
      id: idOf('E', number),
      statuses: isLive ? ['proposed', 'active'] : ['proposed', 'active', 'done'],
      folder: `work/epics${isLive ? '' : '/archive'}`,
      file: 'epic.md',
      sections: ['Goal', 'Scope', 'Out of scope'],
    });
    times(number * SHAPE.epics.milestones - milestoneCount, () => addMilestone(epic, isLive));
  });
  const anyMilestone = () => idOf('M', 1 + below(milestoneCount));
  times(gapCount, (number) => {
    const isLive = below(100) < SHAPE.gaps.live * 100;
    add({
      kind: 'gap',
      id: idOf('G', number),
      statuses: isLive ? ['open'] : ['open', 'addressed'],
      folder: `work/gaps${isLive ? '' : '/archive'}`,
      sections: ["What's missing", 'Why it matters'],
      keys: `discovered_in: ${anyMilestone()}\n${isLive ? '' : `addressed_by:\n  - ${anyMilestone()}\n`}`,
    });
  });
  const statuses = ['proposed', 'accepted'];
  times(SHAPE.decisions * scale, (number) =>
    add({
      kind: 'decision',
      id: idOf('D', number),
      statuses,
      folder: 'work/decisions',
      sections: ['Question', 'Decision', 'Reasoning'],
    }),
  );
  times(SHAPE.adrs * scale, (number) =>
    add({
      kind: 'adr',
      id: idOf('ADR', number),
      statuses,
      folder: 'docs/adr',
      sections: ['Context', 'Decision', 'Consequences'],
    }),
  );

  const digest = (text, length) => createHash('sha256').update(text).digest('hex').slice(0, length);
  const ideas = times(SHAPE.ideas * scale, (number) => {
    const id = digest(`idea ${number}`, 8).toUpperCase();
    const keys = `id: '${id}'\nkind: ${pick(['task', 'bug'])}\npriority: ${pick(['high', 'medium', 'low'])}`;
    return {
      path: `.aiwf/stash/${id}.md`,
      text: `---\n${keys}\ncreated_at: '2025-06-01T09:00:00Z'\n---\n${paragraph()}\n`,
    };
  });
  const links = times(SHAPE.links * scale, (number) => {
    const [from, type, to] = [idOf('G', number), pick(['related_to', 'informs']), anyMilestone()];
    return {
      path: `.aiwf/links/${digest(`${from}\n${type}\n${to}`, 12)}.yaml`,
      text: `from: ${from}\ntype: ${type}\nto: ${to}\n`,
    };
  });
  return { entities, records: [{ path: 'aiwf.yaml', text: '' }, ...ideas, ...links] };
}
