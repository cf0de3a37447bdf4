const WORDS = `the a of and to in is that for with when each every not only but so before after until order basket card
  receipt refund customer invoice stock shelf courier parcel price tax ledger report export import queue retry timeout
  cache index worktree branch release migration schema token session warehouse supplier label barcode discount checkout
  fails reads writes keeps loses shows needs allows refuses records sends checks slow stale missing duplicate partial`.split(
  /\s+/,
);

/** Numbers, choices and text that are the same on every run with one seed. */
export function seeded(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  const pick = (items) => items[below(items.length)];
  const words = (count) => Array.from({ length: count }, () => pick(WORDS)).join(' ');
  const title = () => words(5 + below(4)).replace(/^./, (letter) => letter.toUpperCase());
  const paragraph = (mention = '') => Array.from({ length: 8 + below(8) }, () => `${title()}.`).join(' ') + mention;
  return { below, pick, title, paragraph };
}
