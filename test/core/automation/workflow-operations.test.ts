import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { stringify } from 'yaml';
import { usePath } from '../../support/path.ts';
import { TestProject } from '../../support/project.ts';
import { FLOW, outputs, projectWith, run, runFlow, step, workflow } from '../../support/workflows.ts';

const operation = (name, inputs, more = {}) => ({
  type: 'operation',
  operation: name,
  inputs,
  on_success: 'done',
  ...more,
});

/** A server of the test's own. It gives each answer in turn, and never answers once they are used up. */
async function serve(...answers) {
  const received = [];
  const server = createServer(async (request, response) => {
    received.push({ method: request.method, path: request.url, headers: request.headers, body: await text(request) });
    const [status, body, headers] = answers.shift() ?? [];
    if (status) response.writeHead(status, headers).end(body);
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => void server.close().closeAllConnections();
  onTestFinished(close);
  return { url: `http://127.0.0.1:${Object(server.address()).port}`, received, close };
}

describe('http.request', () => {
  test('sends data as JSON, tries again on a chosen status, and gives the answer', async () => {
    const { url, received } = await serve([503], [201, '{"id": 7}']);
    const inputs = {
      url: `${url}/items`,
      headers: { 'X-Key': '{{inputs.TOKEN}}' },
      body: { title: '{{inputs.title}}' },
    };
    const retry = { max_attempts: 3, retryable_exit_codes: [503] };
    const states = {
      post: operation('http.request', inputs, { retry, on_success: 'tell' }),
      tell: step('echo {{states.post.Response.status_code}} {{states.post.Response.json.id}}'),
    };
    const answer = await run(
      states,
      { inputs: [{ name: 'TOKEN' }, { name: 'title' }] },
      { TOKEN: 'hush', title: 'a "b"' },
    );

    expect(outputs(answer)).toEqual(['{"id": 7}', '201 7\n']);
    const headers = { 'x-key': 'hush', 'content-type': 'application/json' };
    expect(received[1]).toMatchObject({ method: 'POST', path: '/items', headers, body: '{"title":"a \\"b\\""}' });
  });

  test.each([
    ['an error', [[404]], {}, 'was answered 404'],
    ['a redirect', [[302, '', { location: '/elsewhere' }]], {}, 'was answered 302'],
    ['silence', [], { timeout: '50ms' }, 'ran past its timeout'],
    ['a header that cannot be sent', [], { headers: { key: 'hush\nhush' } }, 'cannot be sent'],
    ['an address that is none', [], { url: 'hush' }, 'inputs.url must be an http or https address'],
  ])('%s fails the step, and gives away no path or header', async (_, answers, more, message) => {
    const { url } = await serve(...answers);
    const { exit, error, shown } = await run({ get: operation('http.request', { url: `${url}/hush`, ...more }) });
    expect([exit, error.message]).toEqual([1, expect.stringContaining(message)]);
    expect(shown).not.toContain('hush');
  });

  test('so does a server that is down', async () => {
    const { url, close } = await serve();
    close();
    expect((await run({ get: operation('http.request', { url }) })).error.message).toContain('ECONNREFUSED');
  });
});

test('notify.send reaches the desktop or a webhook, and is always shown', async () => {
  const keep = `printf '%s\\n' "$@" > notified`;
  usePath({ 'notify-send': keep, osascript: keep });
  const { url, received } = await serve([204]);
  const project = projectWith({
    a: operation('notify.send', { title: 'Hi', message: '$(ready)' }, { on_success: 'b' }),
    b: operation('notify.send', { message: 'Shipped', webhook_url: url }),
  });
  expect((await runFlow(project)).shown).toContain('  Hi: $(ready)\n');
  expect(project.read('notified')).toMatch(/--\nHi\n\$\(ready\)\n$/);
  expect(JSON.parse(received[0].body)).toMatchObject({ title: 'flow', message: 'Shipped' });
});

test("aiwf's verbs are operations, and a refusal is a failure of the step", async () => {
  const states = {
    add: operation('aiwf.add', { kind: 'gap', title: '--not a flag' }, { on_success: 'note' }),
    note: operation('aiwf.stash.add', { text: 'See to it' }, { on_success: 'list' }),
    list: operation('aiwf.list', { kind: 'gap' }, { on_success: 'each' }),
    each: { type: 'for_each', items: '{{states.list.Response}}', body: ['close'], on_complete: 'done' },
    close: { type: 'operation', operation: 'aiwf.promote', inputs: { id: '{{loop.Item.id}}', status: 'addressed' } },
  };
  const project = TestProject.create({ [FLOW]: stringify(workflow(states)) });
  const { exit, error, result } = await runFlow(project);

  expect(project.subjects()).toEqual([
    expect.stringContaining('stash'),
    expect.stringContaining('--not a flag'),
    'Start the project',
  ]);
  expect([exit, result.steps.at(-1).exit_code]).toEqual([1, 2]);
  expect(error.message).toBe("the step 'close' failed: say what addressed G-0001");
});

describe('plugins', () => {
  const withPlugin = (script) =>
    projectWith({
      a: operation('tracker.close', { key: '{{workflow.Name}}', tags: ['x'] }, { on_success: 'b' }),
      b: step('echo {{states.a.Response.operation}} {{states.a.Response.inputs}}'),
    }).write('.aiwf/workflows/plugins/tracker.sh', `#!/bin/sh\n${script}\n`, 0o755);

  test('one is run, disabled and enabled', async () => {
    const project = withPlugin('touch ran; cat').write('.aiwf/workflows/plugins/README.md', 'Not a program');
    await project.ok('plugin disable tracker');
    expect(await project.ok('plugin list')).toMatch(/^NAME.*\ntracker +disabled +local +\S+tracker\.sh\n$/);
    const { exit, error } = await runFlow(project);
    expect([exit, error.error_code, project.has('ran')]).toEqual([1, 'EXECUTION.PLUGIN.DISABLED', false]);
    expect(error.hints).toEqual([
      expect.stringContaining('plugin enable tracker'),
      expect.stringContaining('plugin list'),
    ]);

    await project.ok('plugin enable tracker');
    expect(outputs(await runFlow(project))[1]).toBe('close {"key":"flow","tags":["x"]}\n');
    expect((await project.run('plugin disable trakcer')).stderr).toContain("Did you mean 'tracker'?");
  });

  test.each([
    [`echo '{"error": "No such ticket"}'`, 'the plugin tracker said: No such ticket'],
    ['echo Closed', 'the plugin tracker did not answer with JSON'],
    ['exit 9', 'failed with exit status 9'],
  ])('one that does %j fails the step', async (script, message) => {
    expect((await runFlow(withPlugin(script))).error.message).toContain(message);
  });
});
