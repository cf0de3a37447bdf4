import fc from 'fast-check';
import { expect, test } from 'vitest';
import { projected, validate } from '../../../core/kernel/changes/validate.ts';
import { treeFindings } from '../../../core/kernel/rules/tree-rules.ts';
import { Project } from '../../../core/model/project/project.ts';
import { criteria, epic, fields, gap, link, milestone, shipment } from '../../support/plan.ts';

const among = (...values) => fc.constantFrom(...values);
const [epics, milestones, gaps] = ['E', 'M', 'G'].map((prefix) =>
  among(...[1, 2, 3, 4].map((n) => `${prefix}-000${n}`)),
);
const ends = fc.oneof(
  epics,
  milestones,
  gaps,
  milestones.map((id) => `${id}/AC-1`),
);
const made = (make, ...parts) => fc.tuple(...parts).map((values) => Object.entries(make(...values))[0]);

const files = fc.oneof(
  made(epic, epics),
  made(
    (id, parent, needs, acs) => milestone(id, parent, 'draft', `depends_on: [${needs}]\n${acs}`),
    milestones,
    epics,
    fc.oneof(among(''), milestones),
    among('', criteria('open')),
  ),
  made((id, by) => gap(id, `addressed_by: [${by}]`), gaps, ends),
  made((id, other) => ({ [`work/gaps/${id}-twin.md`]: Object.values(gap(other))[0] }), gaps, gaps),
  made((id) => ({ [`work/gaps/${id}-gap.md`]: '---\nid: [' }), gaps),
  made(link, ends, among('depends_on', 'informs'), ends),
  made(fields, fc.oneof(gaps, epics), among('labels: [a]', 'rank: x')),
  made((id, item) => shipment(id, 'queued', item), among('S-0001', 'S-0002'), ends),
);

const faultsOf = (findings) =>
  findings
    .filter(({ severity }) => severity === 'error')
    .map(({ code, subcode, entity_id, value }) => [code, subcode, entity_id, value].join())
    .sort();

test('judging the neighbourhood of a change finds the same new errors as judging the whole plan', async () => {
  const changes = fc.array(fc.tuple(files, fc.boolean()), { minLength: 1, maxLength: 2 });
  const sameVerdict = fc.asyncProperty(
    fc.array(files, { minLength: 8, maxLength: 30 }),
    changes,
    async (plan, changed) => {
      const before = projected(new Project('', undefined, new Map()), {
        writes: plan.map(([path, text]) => ({ path, text })),
      });
      const writes = changed.map(([[path, text], isDeleted]) => ({ path, text: isDeleted ? null : text }));
      const expected = faultsOf(treeFindings(projected(before, { writes })));
      for (const fault of faultsOf(treeFindings(before)))
        if (expected.includes(fault)) expected.splice(expected.indexOf(fault), 1);
      const found = await validate(before, { subject: '', writes }).then(
        () => [],
        (error) => error.findings,
      );
      expect(faultsOf(found)).toEqual(expected);
    },
  );
  await fc.assert(sameVerdict, { seed: 7, numRuns: Number(process.env.RUNS ?? 400) });
});
