import { expect, test } from 'vitest';
import { KEY_TABLE, spelledKeys } from '../../components/keys/table.ts';

const INTRODUCTION = `# Keys

Every key of [the terminal UI](tui.md). The footer shows those that apply to the selection, and \`?\` lists them.
A screen's own key wins over a general one. \`^d\` is Ctrl and D.

This page is made from the key table in \`components/keys/\` by \`npx vitest run -u key-reference\`.
`;

const rowOf = (binding) =>
  `| ${spelledKeys(binding)
    .map((key) => `\`${key}\``)
    .join(' ')} | ${binding.help.replaceAll('$', '\\$')} |\n`;

test('docs/keys.md is the key table', async () => {
  const groups = KEY_TABLE.map(
    ({ title, bindings }) => `\n## ${title}\n\n| Key | Does |\n|---|---|\n${bindings.map(rowOf).join('')}`,
  );
  await expect(INTRODUCTION + groups.join('')).toMatchFileSnapshot('../../docs/keys.md');
});
