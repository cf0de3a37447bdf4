import { existsSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { userFolder } from '../../model/templates/layers.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';

/** An empty file among the user's own settings, so that no clone or branch can switch a plugin back on. */
const markOf = (name: string): string => `${userFolder('disabled-plugins')}/${name}`;

export const isEnabled = (name: string): boolean => !existsSync(markOf(name));

export function setEnabled(name: string, enabled: boolean): void {
  mkdirSync(dirname(markOf(name)), { recursive: true });
  if (enabled) rmSync(markOf(name), { force: true });
  else writeFileSync(markOf(name), '');
}

export function requireEnabled(plugin: string): void {
  if (!isEnabled(plugin))
    throw new AiwfError('EXECUTION.PLUGIN.DISABLED', `the plugin ${plugin} is disabled`, { details: { plugin } });
}
