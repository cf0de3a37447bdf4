import { posix } from 'node:path';
import { type Finding, warningRule } from '../../model/findings/finding.ts';
import type { Project } from '../../model/project/project.ts';
import { fieldFindings } from './field-rules.ts';
import { isDangling, linkFindings } from './link-rules.ts';
import { shipmentFindings } from './shipment-rules.ts';

const IDEA_DANGLING = warningRule('idea-dangling', 'restore what it names, or remove the key');
const IDEA_TWICE = warningRule('idea-duplicate', 'delete the copy that is out of date');
const MISNAMED = warningRule('record-misnamed', 'name it like the other files of its folder, or move it away');

function* ideaFindings(project: Project): Iterable<Finding> {
  const paths = new Map<string, string>();
  for (const idea of project.ideas) {
    const { id, path } = idea;
    if (paths.has(id)) yield { ...IDEA_TWICE, path, value: id, message: `${id} is also the id of ${paths.get(id)}` };
    paths.set(id, path);
    for (const key of ['deliberation_id', 'harvested_artifact_id'] as const) {
      const value = idea[key];
      if (value && isDangling(project, value))
        yield { ...IDEA_DANGLING, path, value, message: `the ${key} of ${id} names ${value}, which does not exist` };
    }
  }
}

/** A file such as `G-0012.yml` looks like a record, and would otherwise be passed over in silence. */
function* misnamedFiles({ files }: Project): Iterable<Finding> {
  for (const path of files.keys('ignored')) {
    if (path.startsWith('.aiwf/') && !/^(?:\.|README)/.test(posix.basename(path)))
      yield { ...MISNAMED, path, message: `${path} is not named like a record, so it is not read` };
  }
}

/** The rules for what lives under `.aiwf/`. */
export const recordFindings = (project: Project): Finding[] => [
  ...ideaFindings(project),
  ...linkFindings(project),
  ...fieldFindings(project),
  ...shipmentFindings(project),
  ...misnamedFiles(project),
];
