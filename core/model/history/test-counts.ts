import { invalid } from '../../platform/errors/aiwf-error.ts';

export interface TestCounts {
  pass: number;
  fail: number;
  skip: number;
  total?: number;
}

const COUNT = /^(pass|fail|skip|total)=(\d+)$/;
const wordsOf = (text: string): string[] => text.split(/\s+/).filter(Boolean);

/** The counts in an `aiwf-tests` trailer. Words that are not counts are passed over. */
export function readTestCounts(text: string | undefined): TestCounts | undefined {
  const counts = wordsOf(text ?? '').flatMap((word) => {
    const [, key, number] = COUNT.exec(word) ?? [];
    return key ? [[key, Number(number)] as const] : [];
  });
  if (counts.length === 0) return undefined;
  const { pass = 0, fail = 0, skip = 0, total } = Object.fromEntries(counts);
  return { pass, fail, skip, total: total || undefined };
}

/** The trailer's value for what was typed after `--tests`, or nothing if every count is zero. */
export function testsTrailer(typed: string | undefined): string | undefined {
  const stray = wordsOf(typed ?? '').find((word) => !COUNT.test(word));
  if (stray)
    throw invalid(`'${stray}' is not a test count`, "Write counts as --tests 'pass=12 fail=0 skip=1 total=13'");
  const { pass = 0, fail = 0, skip = 0, total = 0 } = readTestCounts(typed) ?? {};
  if (pass + fail + skip + total === 0) return undefined;
  return `pass=${pass} fail=${fail} skip=${skip}${total > 0 ? ` total=${total}` : ''}`;
}
