// npm run stress -- [part...]: races and kills, which are too slow for the tests. It stops at the first loss.
import { rmSync } from 'node:fs';
import { claims, clones } from './stress/claims.mjs';
import { kills } from './stress/kills.mjs';
import { landings } from './stress/landings.mjs';
import { scratch } from './stress/project.mjs';
import { work } from './stress/work.mjs';
import { writers } from './stress/writers.mjs';

const PARTS = { kills, writers, claims, clones, landings, work };

const words = process.argv.slice(2);
const count = words.find((word) => /^\d+$/.test(word));
const named = words.filter((word) => word !== count);
const unknown = named.find((name) => !PARTS[name]);
if (unknown) throw new Error(`'${unknown}' is not one of ${Object.keys(PARTS).join(', ')}`);

console.log(`Working in ${scratch}, which is kept if anything fails.`);
for (const name of named.length > 0 ? named : Object.keys(PARTS))
  console.log(name, await (name === 'kills' && count ? kills(Number(count)) : PARTS[name]()));
rmSync(scratch, { recursive: true });
