import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { type Plugin, pluginFiles, requirePlugin } from './files.ts';
import { isEnabled, setEnabled } from './switches.ts';

export interface ListedPlugin extends Plugin {
  enabled: boolean;
}

export const listPlugins = ({ root }: Context): Report<{ plugins: ListedPlugin[] }> => ({
  result: {
    plugins: [...pluginFiles(root).values()].map((plugin) => ({ ...plugin, enabled: isEnabled(plugin.name) })),
  },
});

export const switchPlugin =
  (enabled: boolean) =>
  ({ root, dryRun }: Context, { name }: { name: string }): Report<ListedPlugin> => {
    const plugin = requirePlugin(root, name);
    if (!dryRun) setEnabled(name, enabled);
    return { result: { ...plugin, enabled } };
  };
