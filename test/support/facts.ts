import { posix } from 'node:path';
import { projectPaths } from '../../core/model/project/layout.ts';
import { parseDocument } from '../../core/platform/documents/front-matter.ts';
import { parseYamlMapping } from '../../core/platform/documents/yaml.ts';

// A model of a plan that shares no code with the merge: a flat list of facts, in which what is new goes by its title
// and not by its id, so that renumbering changes no fact.

const ID = /\b(?:ADR|[EMGDCS])-\d{4}(?:\/AC-\d+)?/g;

const documentsIn = (project) =>
  projectPaths(project.root).map((path) => {
    const text = project.read(path);
    return path.endsWith('.md')
      ? { path, ...parseDocument(text, path) }
      : { path, data: parseYamlMapping(text, { file: path }), body: '' };
  });

/** The ids of entities, shipments and criteria. */
export const idsOf = (project) =>
  documentsIn(project).flatMap(({ data: { id, acs = [] } }) => (id ? [id, ...acs.map((ac) => `${id}/${ac.id}`)] : []));

function namesIn(documents, known) {
  const names = new Map();
  for (const { id, title, prior_ids = [], acs = [] } of documents.map(({ data }) => data)) {
    const name = [id, ...prior_ids].find((each) => known.includes(each)) ?? `<${title}>`;
    names.set(id, name);
    for (const ac of acs)
      names.set(`${id}/${ac.id}`, known.includes(`${name}/${ac.id}`) ? `${name}/${ac.id}` : `${name}/<${ac.title}>`);
  }
  return (text) => text.replace(ID, (id) => names.get(id) ?? id);
}

/** `known` has the ids that were there at the start. */
export function factsOf(project, known) {
  const documents = documentsIn(project);
  const named = namesIn(documents, known);
  const facts = {};
  function add(key, value) {
    if (Array.isArray(value))
      for (const item of value) add(`${key} has ${item.id ?? named(String(item))}`, item.id ? item : 'yes');
    else if (value && typeof value === 'object')
      for (const [name, inner] of Object.entries(value)) add(`${key} ${name}`, inner);
    else if (value) facts[key] = named(value);
  }
  for (const { path, data, body } of documents) {
    const { id, prior_ids: _, acs = [], ...keys } = data;
    const isLink = path.includes('/links/');
    const subject = named(isLink ? `${data.from} ${data.type} ${data.to}` : (id ?? posix.basename(path, '.yaml')));
    add(subject, keys);
    if (id && !named(id).startsWith('M-') && !data.parent)
      add(`${subject} archived`, String(path.includes('/archive/')));
    if (id && data.title)
      add(
        `${subject} slug`,
        path
          .split('/')
          .findLast((name) => name.startsWith(id))
          ?.slice(id.length),
      );
    for (const { id: criterion, ...rest } of acs) add(named(`${id}/${criterion}`), rest);
    for (const block of body.split(/^(?=#{2,3} )/m)) {
      const [, heading = '', criterion, text] = /^(### (AC-\d+).*|## .*)?([\s\S]*)/.exec(block);
      if (criterion) add(named(`${id}/${criterion}`), { heading: heading.replace(criterion, ''), text: text.trim() });
      else add(`${subject} text ${heading}`, text.trim());
    }
  }
  return facts;
}

/** What a merge has to hold, less the facts that both sides changed in different ways, which are `disputed`. */
export function expectedFacts(base, ours, theirs) {
  const agreed = {};
  const disputed = [];
  for (const key of Object.keys({ ...base, ...ours, ...theirs })) {
    const changes = new Set([ours[key], theirs[key]].filter((value) => value !== base[key]));
    const [value] = changes.size === 0 ? [base[key]] : changes;
    if (changes.size > 1) disputed.push(key);
    else if (value !== undefined) agreed[key] = value;
  }
  return { agreed, disputed };
}
