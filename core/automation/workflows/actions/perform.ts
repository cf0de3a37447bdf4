import { runCommand } from '../engine/command.ts';
import type { Setting } from '../engine/run.ts';
import { runOperation } from '../operations/operation.ts';
import { runAgent } from './agent.ts';
import { runCall } from './call.ts';

export const perform: Setting['perform'] = (run, action, occasion) => {
  switch (action.type) {
    case 'step':
      return runCommand(run, action, occasion);
    case 'agent':
      return runAgent(run, action, occasion);
    case 'operation':
      return runOperation(run, action, occasion);
    case 'call_workflow':
      return runCall(run, action, occasion);
  }
};
