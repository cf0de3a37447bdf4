import { expect, test } from 'vitest';
import { commonKeys, spelledKeys } from '../../components/keys/table.ts';
import { loadScreens } from '../../components/screens/table.ts';

const INTRODUCTION = `# Keys

Every key of [the terminal UI](tui.md). The footer shows those that apply to the selection, and \`?\` lists them.
A screen's own key wins over a general one. \`^d\` is Ctrl and D.

This page is made from the key table in \`components/keys/\` by \`npx vitest run key-reference -u\`.
`;

const rowOf = (binding) =>
  `| ${spelledKeys(binding)
    .map((key) => `\`${key.replace('|', '\\|')}\``)
    .join(' ')} | ${binding.help.replaceAll('$', '\\$')} |\n`;

test('docs/keys.md is the key table', async () => {
  const screens = await loadScreens();
  const groups = [...screens.all, ...commonKeys(screens)]
    .filter(({ keys }) => keys.length > 0)
    .map(({ title, keys }) => `\n## ${title}\n\n| Key | Does |\n|---|---|\n${keys.map(rowOf).join('')}`);
  await expect(INTRODUCTION + groups.join('')).toMatchFileSnapshot('../../docs/keys.md');
});
