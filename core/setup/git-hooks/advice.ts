import { relative } from 'node:path';
import { isInside } from '../../model/entities/paths.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { hookCommand } from './scripts.ts';
import { type HookFile, type HookSurvey, settingsFor } from './survey.ts';

export const shownPath = (path: string, root: string): string => (isInside(path, root) ? relative(root, path) : path);

function entryFor({ hook }: HookFile, { repository, manager, isThroughNpm }: HookSurvey): string[] {
  // `--no` keeps npx from fetching a package of that name, which is not ours.
  const command = `${isThroughNpm ? 'npx --no -- ' : ''}${hookCommand(hook, repository.prefix)}`;
  return manager?.entry?.(hook, command) ?? [manager || hook === 'post-commit' ? command : `${command} || exit`];
}

/** The lines that the team has to add for these hooks to do our work, under the name of the file that they go in. */
export function linesToAdd(files: readonly HookFile[], survey: HookSurvey): string[] {
  const { manager, repository } = survey;
  return [...groupBy(files, (file) => [settingsFor(file, survey)])].flatMap(([path, group]) => {
    const isNewScript = !manager && group[0]?.text === undefined;
    const opening = manager?.opening ?? (isNewScript ? ['#!/bin/sh'] : []);
    const lines = [...opening, ...group.flatMap((file) => entryFor(file, survey))];
    const heading = `In ${shownPath(path, repository.root)}${isNewScript ? ', made executable' : ''}:`;
    return [heading, ...lines.map((line) => `  ${line}`)];
  });
}
