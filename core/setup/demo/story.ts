import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Idea } from '../../model/records/idea.ts';
import type { LinkContent } from '../../model/records/link.ts';
import type { PromoteInput } from '../../planning/promote.ts';
import { readText } from '../../platform/documents/read-text.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import { parseYaml } from '../../platform/documents/yaml.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';

/** One commit, made some days ago. It has one of the other keys. */
export interface Scene {
  days: string;
  /** Files from the fixture's `files/` folder. */
  commit?: { subject: string; files: string[] };
  /** Beside these, it has the keys of the front matter. `criteria` gives each one's text by its title. */
  add?: Mapping & { id: string; title: string; body: string; criteria?: Record<string, string> };
  promote?: PromoteInput;
  idea?: Pick<Idea, 'id' | 'kind' | 'priority' | 'text'>;
  /** The id of an idea. */
  drop?: string;
  set?: { id: string; values: string[] };
  view?: { name: string; query: string; screen?: string };
  /** A human lets an agent work on an entity. */
  authorize?: { id: string; to: string };
  claim?: { id: string; holder: string; branch: string };
  link?: LinkContent;
  shipment?: { id: string; title: string; items: string[] };
}

export interface DemoWorktree {
  folder: string;
  branch: string;
  /** How many of the trunk's commits were made after it branched off. */
  behind: string;
  /** Some days ago it was given a scope on this item, and claimed it. The scenes are its own. */
  agent?: { name: string; item: string; days: string };
  scenes?: Scene[];
  /** A file of the fixture's to leave there uncommitted. */
  uncommitted?: string;
}

interface Story {
  name: string;
  scenes: Scene[];
  worktrees: DemoWorktree[];
}

/** The fixture is found from the package's root, which is nearer to a bundle than to this source file. */
function fixtureFolder(): string {
  for (let folder = dirname(fileURLToPath(import.meta.url)); folder !== dirname(folder); folder = dirname(folder))
    if (existsSync(join(folder, 'fixtures/demo'))) return join(folder, 'fixtures/demo');
  throw new AiwfError('SYSTEM.IO.FAILED', 'this installation has no fixtures/demo folder', {
    hint: 'Install aiwf again',
  });
}

export const fixturePath = (path: string): string => join(fixtureFolder(), path);

export const readFixtureFile = (path: string): string => readText(fixturePath(`files/${path}`));

export function readStory(): Story {
  const file = fixturePath('story.yaml');
  return parseYaml(readText(file), { file }) as unknown as Story;
}
