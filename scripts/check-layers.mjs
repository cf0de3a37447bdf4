// Fails on an import against the order of the layers, and on any loop of files. Type and on-demand imports count.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

/** Bottom first. A file belongs to the first row that it is under, and imports only from that row and those before it. */
const LAYERS = [
  ...'platform model kernel planning links backlog team reports migrate automation setup'
    .split(' ')
    .map((name) => `core/${name}/`),
  'core/*',
  ...'text store previews flows keys screens views'.split(' ').map((name) => `components/${name}/`),
  'components/*',
  'src/',
];

const IMPORT = /\b(?:from|import)\s*\(?\s*'(\.{1,2}\/[^']+\.tsx?)'/g;

/** A row that ends in `*` has only the files of the folder itself. */
const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(layer) || `${posix.dirname(file)}/*` === layer);

const importsOf = new Map(
  ['core', 'components', 'src']
    .flatMap((top) => readdirSync(top, { recursive: true }).map((path) => `${top}/${path}`))
    .filter((file) => /\.tsx?$/.test(file))
    .map((file) => [
      file,
      Array.from(readFileSync(file, 'utf8').matchAll(IMPORT), ([, path]) => posix.join(posix.dirname(file), path)),
    ]),
);

const problems = [];
const visited = new Set();

function visit(file, trail) {
  if (trail.includes(file)) problems.push(`a loop: ${[...trail.slice(trail.indexOf(file)), file].join(' → ')}`);
  if (visited.has(file)) return;
  visited.add(file);
  if (layerOf(file) < 0) problems.push(`${file} is in no layer`);
  for (const imported of importsOf.get(file) ?? []) {
    if (layerOf(imported) > layerOf(file)) problems.push(`${file} imports ${imported}, which is in a layer above it`);
    visit(imported, [...trail, file]);
  }
}

for (const file of importsOf.keys()) visit(file, []);
for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
