import { AiwfError } from '../../../platform/errors/aiwf-error.ts';
import { cutAtWord, oneLine, plural } from '../../../platform/text/words.ts';
import type { Loop } from '../definition/format.ts';
import { roundLimit } from '../language/arithmetic.ts';
import { filledData, parsedJson } from '../language/json.ts';
import { filled } from '../language/references.ts';
import { attempt, failure, success } from './attempt.ts';
import { type Enter, endless, holds, type Passage, passageOf, STEP_LIMIT, UNHANDLED } from './exits.ts';
import type { Attempt, Run } from './run.ts';

function itemsOf(run: Run, loop: Loop): unknown[] | undefined {
  if (loop.type === 'while') return undefined;
  const written = typeof loop.items === 'string' ? parsedJson(loop.items) : loop.items;
  if (Array.isArray(written)) return filledData(written, run.strictLookup);
  const text = filled(String(loop.items), run.strictLookup);
  const items = parsedJson(text);
  if (Array.isArray(items)) return items;
  const shown = cutAtWord(oneLine(run.mask(text)), 60);
  throw new AiwfError('EXECUTION.WORKFLOW.FAILED', `its items are not a JSON array: '${shown}'`);
}

/** Goes through the body once. It gives the passage that leads out of the loop, if one does. */
async function runRound(
  run: Run,
  name: string,
  { body }: Loop,
  signal: AbortSignal,
  enter: Enter,
): Promise<Passage | undefined> {
  for (let at = 0, steps = 1; at < body.length && !signal.aborted; steps++) {
    const current = body[at] ?? '';
    const passage = await enter(run, current, signal);
    const { next = name, outcome } = passage;
    if (steps === STEP_LIMIT)
      return { outcome: { ...outcome, ...failure(endless(`a round of '${name}'`, current)) }, next: UNHANDLED };
    // A state that names its loop, or nothing, is followed by the next one of the body.
    if (next === name) at++;
    else if (typeof next === 'string' && body.includes(next)) at = body.indexOf(next);
    else return passage;
  }
  return undefined;
}

/** `enter` runs a state of any type, so that loops can hold loops. */
export async function runLoop(run: Run, name: string, loop: Loop, signal: AbortSignal, enter: Enter): Promise<Passage> {
  const firstStep = run.steps.length;
  let exit: Passage | undefined;

  async function repeat(): Promise<Attempt> {
    const [items, limit] = [itemsOf(run, loop), roundLimit(loop.max_iterations, run.strictLookup)];
    const round = { index: 0, items };
    const hasMore = (): boolean =>
      loop.type === 'while' ? holds(run, loop.while) : round.index < (items?.length ?? 0);
    run.rounds.push(round);
    for (; !signal.aborted && hasMore(); round.index++) {
      if (round.index === limit) {
        const left = items ? `, with ${plural(items.length - limit, 'item')} left` : '';
        run.say(`warning: '${name}' stopped at its max_iterations of ${limit}${left}`);
        break;
      }
      run.say(`↻ ${name}: round ${round.index + 1}${items ? ` of ${items.length}` : ''}`);
      exit = await runRound(run, name, loop, signal, enter);
      if (exit || (loop.break_when && holds(run, loop.break_when))) break;
    }
    run.rounds.pop();
    return exit?.outcome ?? success();
  }

  const result = await attempt({ what: `the loop '${name}'`, signal, prefix: '' }, repeat);
  const stdout = run.steps
    .slice(firstStep)
    .map((step) => step.stdout)
    .join('');
  const outcome = run.remember({ ...result, name, attempts: 1, stdout, response: undefined });
  if (exit && exit.next !== UNHANDLED) return { outcome, next: exit.next };
  if (outcome.error && !exit) run.say(`✗ ${outcome.error.message}`);
  return passageOf(run, loop, outcome);
}
