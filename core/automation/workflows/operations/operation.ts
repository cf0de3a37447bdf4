import type { Operation } from '../definition/format.ts';
import type { Attempt, Occasion, Run } from '../engine/run.ts';
import { filledData } from '../language/json.ts';
import { request } from './http.ts';
import { targetOf } from './names.ts';
import { notify } from './notify.ts';
import { runPlugin } from './plugin.ts';
import { runVerb } from './verb.ts';

export function runOperation(run: Run, written: Operation, occasion: Occasion): Promise<Attempt> {
  const state = { ...written, inputs: filledData(written.inputs, run.strictLookup) };
  const target = targetOf(state.operation);
  switch (target.kind) {
    case 'http.request':
      return request(run, state, occasion);
    case 'notify.send':
      return notify(run, state, occasion);
    case 'verb':
      return runVerb(run, target.operation, state, occasion);
    case 'plugin':
      return runPlugin(run, target, state, occasion);
  }
}
