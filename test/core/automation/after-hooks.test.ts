import { execFileSync } from 'node:child_process';
import { createHmac } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { entityFile, TestProject } from '../../support/project.ts';

const KEY = Buffer.from('a key that only this test knows');
const SECRET = `whsec_${KEY.toString('base64')}`;
const PLAN = {
  '.gitignore': '*.log\n',
  'work/gaps/G-0001-tax.md': entityFile('G-0001', 'Tax', 'open'),
  'work/gaps/G-0002-fees.md': entityFile('G-0002', 'Fees', 'open'),
};

let project: TestProject;
let server: ReturnType<typeof createServer>;
let url: string;
let answer: (response) => void;
let requests: { path: string; headers: object; body: string }[];

const eventually = (check) => vi.waitFor(check, { timeout: 20_000 });
const status = async () => (await project.json('hooks status')).result;
const settled = () => eventually(async () => expect((await status()).waiting).toBe(0));
const failed = (reason) => eventually(async () => expect((await status()).targets[0].failure.reason).toMatch(reason));
const heard = () =>
  requests.map(({ body }) => JSON.parse(body)).map(({ action, id, to = '' }) => `${action} ${id} ${to}`);

async function trusting(entries, files = {}) {
  project = TestProject.create({ ...PLAN, ...files, '.aiwf/hooks.yaml': `after:\n${entries}\n` });
  await project.ok('trust --yes');
}

beforeEach(async () => {
  [requests, answer] = [[], (response) => response.end()];
  server = createServer(async (request, response) => {
    requests.push({ path: request.url, headers: request.headers, body: (await request.toArray()).join('') });
    answer(response);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  url = `http://127.0.0.1:${server.address().port}/hook`;
  vi.stubEnv('HOOK_SECRET', SECRET);
});

afterEach(() => server.close().closeAllConnections());

describe('a post', () => {
  const posting = (more = '') => trusting(`  - {post: '${url}', secret_env: HOOK_SECRET${more}}`);

  test('is not sent from a clone that nobody has trusted', async () => {
    await posting();
    project = project.clone();
    expect(await project.run('cancel G-0001')).toMatchObject({
      exit: 0,
      stderr: expect.stringContaining('aiwf trust'),
    });
    await project.ok('trust --yes', 'hooks deliver');
    expect(requests).toEqual([]);
  });

  test('arrives in order and signed after the receiver was down, with no body and no secret', async () => {
    await posting();
    const { port } = server.address();
    await once(server.close(), 'close');
    await project.ok("comment G-0001 'A private remark'", 'cancel G-0002', 'undo', 'redo');
    expect((await project.run('hooks deliver')).exit).toBe(1);
    expect(await project.ok('hooks status')).toMatch(/4 events waiting.*ECONNREFUSED/s);
    const stored = execFileSync('grep', ['-rhD', 'skip', '', project.path('.git/aiwf/hooks')], { encoding: 'utf8' });
    await once(server.listen(port, '127.0.0.1'), 'listening');
    await project.ok('hooks deliver');

    expect(heard()).toEqual(['comment G-0001 ', 'cancel G-0002 wontfix', 'undo G-0002 open', 'cancel G-0002 wontfix']);
    for (const { headers, body } of requests) {
      const signed = `${headers['webhook-id']}.${headers['webhook-timestamp']}.${body}`;
      expect(headers['webhook-signature']).toBe(`v1,${createHmac('sha256', KEY).update(signed).digest('base64')}`);
    }
    expect(stored).toContain('G-0002');
    expect(stored + JSON.stringify(requests)).not.toMatch(/private|whsec_/);
  });

  test('does not hold up the verb, and is tried again by itself under the same id', async () => {
    await posting();
    const held = [];
    answer = (response) => held.push(response);
    expect((await project.spawn('cancel G-0001')).exit).toBe(0);
    await eventually(() => expect(held).toHaveLength(1));
    answer = (response) => response.end();
    held[0].writeHead(503).end();
    await settled();
    expect(requests.map(({ headers }) => headers['webhook-id'])).toEqual(
      Array(2).fill(requests[0].headers['webhook-id']),
    );
  });

  test.each([
    [
      'is redirected',
      () => (answer = (response) => response.writeHead(307, { location: '/on' }).end()),
      /not followed/,
    ],
    ['gets no answer', () => (answer = () => {}), /no answer in 0.5 s/],
    ['has no secret', () => vi.stubEnv('HOOK_SECRET', undefined), /HOOK_SECRET is not set/],
  ])('waits if it %s, until it is discarded', async (_, arrange, reason) => {
    await posting(', timeout: 500ms');
    arrange();
    await project.ok('cancel G-0001');
    await failed(reason);
    expect(requests.filter(({ path }) => path !== '/hook')).toEqual([]);
    expect(await project.ok(`hooks discard ${url}`)).toBe('Discarded 1 event.\n');
    expect(await status()).toMatchObject({ waiting: 0, targets: [] });
  });

  test('stays where it is once trust is revoked', async () => {
    await posting();
    answer = (response) => response.writeHead(500).end();
    await project.ok('cancel G-0001');
    await failed(/500/);
    await project.ok('trust --revoke');
    expect((await project.run('hooks deliver')).stdout).toContain('no longer trusted');
    expect(requests).toHaveLength(1);
  });
});

describe('a command', () => {
  test('runs for the events that it names, whatever becomes of other entries', async () => {
    answer = (response) => response.writeHead(500).end();
    await trusting(`  - post: ${url}\n  - to: wontfix\n    run: echo "$AIWF_ID $AIWF_TITLE $AIWF_COMMIT" >> runs.log`);
    await project.ok("retitle G-0001 '$(false) `a`'", 'queue promote wontfix G-0001 G-0002');
    const head = project.head();
    await eventually(() =>
      expect(project.read('runs.log')).toBe(`G-0001 $(false) \`a\` ${head}\nG-0002 Fees ${head}\n`),
    );
  });

  test('that fails is not repeated, and its output is kept less the secrets', async () => {
    await trusting(`  - run: echo "sent $HOOK_SECRET"; exit 3\n  - {on: add, post: '${url}', secret_env: HOOK_SECRET}`);
    await project.ok('cancel G-0001');
    await settled();
    expect((await status()).targets).toMatchObject([{ waiting: 0, failure: { attempts: 1, output: 'sent ***' } }]);
  });

  test('that changes the plan does not set itself off', async () => {
    await trusting(`  - run: aiwf comment "$AIWF_ID" Noted\n  - post: ${url}`);
    await project.spawn('cancel G-0001');
    await eventually(() => expect(heard()).toEqual(['cancel G-0001 wontfix', 'comment G-0001 ']));
    await settled();
    expect(project.subjects()).toHaveLength(3);
  });
});
