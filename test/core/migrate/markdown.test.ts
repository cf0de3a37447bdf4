import { beforeAll, describe, expect, test } from 'vitest';
import { takeMarkers } from '../../../core/migrate/sources/checklist/markers.ts';
import { outlineOf } from '../../../core/migrate/sources/checklist/outline.ts';
import { fixture, migrated, sourceFolder } from '../../support/migrate.ts';
import { entityFile, TestProject } from '../../support/project.ts';

describe('a checklist', () => {
  let after: Awaited<ReturnType<typeof migrated>>;
  beforeAll(async () => {
    after = await migrated(fixture('checklist'));
  });

  test('items of any bullet style come in, and none from code or comments', () => {
    expect(after.fates).toEqual([
      'lending/lend-a-book: milestone done',
      'lending/lend-a-book/print-the-due-date: criterion met',
      'lending/lend-a-book/print-a-receipt: criterion deferred',
      'lending/renew-a-loan: milestone draft',
      'lending/renew-a-loan/from-home: criterion open',
      'lending/renew-a-loan/from-home/log-in: criterion met',
      'lending/fax-reminders: milestone cancelled',
      'lending/reserve-a-book-with-hold-a-b-x: milestone draft',
      'in-progress/show-covers: milestone in_progress',
      'blocked/mail-reminders-to-desk-example-com: milestone draft',
      'done/open-the-doors: milestone done',
    ]);
    expect(after.result.containers.map(({ title, status }) => `${title}: ${status}`)).toEqual([
      'Lending: active',
      'In progress: proposed',
      '🚫 Blocked: proposed',
      'Done: done',
    ]);
  });

  test('markers become fields, and the text around an item its description', () => {
    const { fields, text, epicOf, project } = after;
    const renew = 'lending/renew-a-loan';
    expect(fields(renew)).toMatchObject({ priority: 'urgent', assignee: 'desk', source: { date: '2025-06-01' } });
    expect(fields('blocked/mail-reminders-to-desk-example-com').blocked).toBe('🚫 Blocked');
    expect(text(renew)).toContain('By telephone too.\n\n- not after a reservation');
    expect(text('lending/reserve-a-book-with-hold-a-b-x')).toMatch(/example\.com\/reserve.*\n\nReaders ask/);
    expect(project.read(epicOf(renew).path)).toContain('The desk comes first.');
  });

  test.each([
    ['[P1] Ship it @ana [web, api]', 'Ship it', { priority: 'high', assignee: ['ana'], labels: ['web', 'api'] }],
    ['Ship it (due 2025-06-01) !HIGH', 'Ship it', { date: '2025-06-01', priority: 'HIGH' }],
    ['Bump @types/node, see [docs](x), a[0] and #[inline]', undefined, {}],
    ['Reproduce it (seen since 2025-06-01)', undefined, {}],
    ['[web]', '[web]', { labels: ['web'] }],
  ])('the markers of %s', (line, title, fields) => {
    const taken = takeMarkers(line);
    expect(taken.title).toBe(title ?? line);
    expect(taken.fields).toMatchObject(fields);
  });

  const long = 'A line that is so long that the editor had to wrap it somewhere';
  test.each([
    ['a plain bullet that groups items', '- Web\n  - [ ] One\n- Note', ['Web: One']],
    ['a quotation', '# A\n> - [ ] One', ['A: One']],
    ['underlined and nested headings', 'A\n===\n### B\n- [ ] One\n## C\n- [] Two', ['A/B: One', 'A/C: Two']],
    ['a wrapped line', `- [ ] ${long}\n  near its end`, [`: ${long} near its end`]],
    ['a link that looks like a box', '- [x](https://example.com)\n- [ ] One', [': One']],
    ['rarer marks', '- [✓] One\n- [?] Two\n- [1] Footnote', [': One', ': Two']],
    ['no checkbox at all', '- One\n- Two', [': One', ': Two']],
  ])('the outline of %s', (_, markdown, expected) => {
    const found = outlineOf(markdown).flatMap(({ trail, tasks }) =>
      tasks.map(({ line }) => `${trail.join('/')}: ${line}`),
    );
    expect(found).toEqual(expected);
  });

  test('nesting and paragraphs that would take the parser too long are refused', () => {
    expect(() => outlineOf('>'.repeat(20_000))).toThrow('limit of 100 columns');
    expect(() => outlineOf(`- [ ] One\n${'  more\n'.repeat(2000)}`)).toThrow('line 1002 of the checklist');
  });

  test('repeated headings and items stay apart, and a box outside a list is pointed out', async () => {
    const source = sourceFolder({
      'a.md':
        '---\ntags: x\n---\n## Web\n### Next\n- [ ] Test\n- [ ] Test\n- [ ]\n## App\n\n    - [ ] Code\n\n### Next\n- [ ] Test\n',
    });
    const { result, fates, notes } = await migrated(source.path('a.md'));
    expect(result.containers.map(({ title }) => title)).toEqual(['Web: Next', 'App: Next']);
    expect(fates.map((fate) => fate.split(':')[0])).toEqual([
      'web-next/test',
      'web-next/test~2',
      'app-next/test',
      'web-next/',
    ]);
    expect(notes).toContain("a checkbox under 'App' is in no markdown list");
  });
});

describe('documents', () => {
  test('each is classed by its folder, its front matter, its headings or its checkboxes', async () => {
    const source = sourceFolder({ 'broken.md': '---\ntitle: x\n' }, 'documents');
    const { files } = (await source.json('classify .')).result;
    expect(files.map((file) => `${file.path} ${file.class} ${file.confidence}`)).toEqual([
      'adr/0003-cards.md decision 0.94',
      'adr/0007-barcodes.md decision 0.86',
      'adr/README.md note 0.99',
      'broken.md unknown 0',
      'late-dates.md work_item 0.97',
      'moving.md plan 0.5',
      'notes/monday.md note 0.86',
      'poem.md unknown 0',
      'shelving.md decision 0.66',
      'specs/search.md spec 0.86',
    ]);
    expect(await source.ok('classify specs/search.md')).toMatch(
      /search\.md +spec +0\.86 +folder 'specs', heading 'Req/,
    );
    expect(await sourceFolder().ok('classify .')).toBe('No markdown files here.\n');
  });

  test('they come in by class, and decisions keep their status and number', async () => {
    const { fates, entity } = await migrated(fixture('documents'));
    expect(fates).toEqual([
      'adr/0003-cards.md: adr superseded',
      'adr/0007-barcodes.md: adr accepted',
      'late-dates.md: gap open',
      'moving.md: epic proposed',
      'shelving.md: adr proposed',
      'specs/search.md: epic proposed',
      'adr/README.md: skipped',
      'notes/monday.md: skipped',
      'poem.md: skipped',
    ]);
    expect(entity('adr/0007-barcodes.md')).toMatchObject({ id: 'ADR-0007', title: 'Use barcodes' });
    expect(entity('shelving.md').id).toBe('ADR-0008');
    expect(entity('late-dates.md').priority).toBe('high');
  });

  test("the project's own ADRs are neither imported nor overwritten", async () => {
    const project = TestProject.create({
      'docs/adr/ADR-0001-own.md': entityFile('ADR-0001', 'Own', 'accepted'),
      'docs/adr/0001-cards.md': '# Use cards\n',
    });
    expect((await migrated('docs', { project })).idOf('adr/0001-cards.md')).toBe('ADR-0002');
    expect((await migrated('docs/adr', { project })).result).toMatchObject({ items_migrated: 0, items_skipped: 3 });
  });
});
