import { join, parse, resolve } from 'node:path';
import { type LayeredFile, layersOf, namesIn } from '../../model/templates/layers.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { isExecutable } from '../../platform/programs/find-program.ts';
import { compareText } from '../../platform/text/words.ts';

export type Plugin = Omit<LayeredFile, 'read'>;

/** By name, which is that of the file less its ending. The highest layer that has a name wins. */
export function pluginFiles(root: string): Map<string, Plugin> {
  const plugins = new Map<string, Plugin>();
  for (const [source, layer] of layersOf('workflows')) {
    const folder = join(layer, 'plugins');
    for (const fileName of namesIn(resolve(root, folder))) {
      const [{ name }, path] = [parse(fileName), join(folder, fileName)];
      if (!name.startsWith('.') && !plugins.has(name) && isExecutable(resolve(root, path)))
        plugins.set(name, { name, source, path });
    }
  }
  return new Map([...plugins].sort(([a], [b]) => compareText(a, b)));
}

export function requirePlugin(root: string, name: string): Plugin {
  const plugins = pluginFiles(root);
  const plugin = plugins.get(name);
  if (plugin) return plugin;
  throw new AiwfError('USER.INPUT.UNKNOWN_NAME', `no plugin is named '${name}'`, {
    nearest: { given: name, among: [...plugins.keys()] },
    hint: 'A plugin is an executable file in .aiwf/workflows/plugins/: `chmod +x` makes one of a script',
  });
}
