import { readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, relative, resolve } from 'node:path';

/** Replaces modules that are imported but never run here. */
export const leaveOut = (replacements) => ({
  name: 'leave-out',
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(replacements).join('|')})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'left-out' }));
    bundler.onLoad({ filter, namespace: 'left-out' }, ({ path }) => ({ contents: replacements[path] }));
  },
});

/** Leaves out some of what is imported on demand. `isLeftOut` is given the importer and the module, from the root. */
export const withoutOnDemand = (isLeftOut) => ({
  name: 'without-on-demand',
  setup(bundler) {
    bundler.onResolve({ filter: /^\./ }, ({ kind, importer, resolveDir, path }) =>
      kind === 'dynamic-import' && isLeftOut(relative('.', importer), relative('.', join(resolveDir, path)))
        ? { external: true }
        : undefined,
    );
  },
});

/** Puts one table of verbs in the place of them all. */
export const withOnlyTable = (table) => ({
  name: 'only-table',
  setup(bundler) {
    bundler.onLoad({ filter: /\/(?:core\/verbs|src\/cli\/commands)\.ts$/ }, () => ({
      contents: `import * as tables from './${table}'; export const VERBS = Object.assign({}, ...Object.values(tables)), COMMANDS = VERBS;`,
      resolveDir: '.',
    }));
  },
});

/** Loads a package, of which only functions and classes are used, at the first call rather than on import. */
export const loadedOnFirstCall = (name, importers = /./) => ({
  name: `lazy-${name}`,
  setup(bundler) {
    const filter = new RegExp(`^${name}$`);
    bundler.onResolve({ filter }, ({ namespace, resolveDir, importer }) =>
      namespace === 'lazy' || !importers.test(importer)
        ? undefined
        : { path: name, namespace: 'lazy', pluginData: resolveDir },
    );
    bundler.onLoad({ filter, namespace: 'lazy' }, async ({ pluginData }) => {
      // Since Node 23, a CommonJS package has that name among its exports.
      const standIns = Object.keys(await import(name))
        .filter((key) => key !== 'module.exports')
        .map(
          (key, index) =>
            `function f${index}(...args) { return call('${key}', args, new.target); } export { f${index} as ${key} };`,
        );
      const call = `let real; function call(key, args, isNew) { real ??= require('${name}'); return isNew ? new real[key](...args) : real[key](...args); }`;
      return { contents: [call, ...standIns].join('\n'), resolveDir: pluginData };
    });
  },
});

/** Turns imports of Node's own modules into `require` calls, since a script can have no import statement. */
export const requiredBuiltins = {
  name: 'required-builtins',
  setup(bundler) {
    bundler.onResolve({ filter: /^[a-z]/ }, ({ path, kind, importer }) => {
      if (!isBuiltin(path)) return undefined;
      // Commander starts processes only for a kind of subcommand that we do not have.
      if (importer.includes('/commander/') && path.endsWith('child_process')) return { path, namespace: 'unused' };
      return kind === 'require-call' ? { external: true } : { path: path.replace('node:', ''), namespace: 'builtin' };
    });
    bundler.onLoad({ filter: /./, namespace: 'unused' }, () => ({ contents: '' }));
    // Named exports let the bundler drop the unused ones, rather than copy the whole module for each importer.
    bundler.onLoad({ filter: /./, namespace: 'builtin' }, async ({ path }) => {
      const names = Object.keys(await import(`node:${path}`)).filter((name) => name !== 'default');
      // Node warns of a deprecated export as soon as it is read, and hides it from listings.
      const take = '(name) => (Object.prototype.propertyIsEnumerable.call(real, name) ? real[name] : undefined)';
      const exports = names.map((name) => `export const ${name} = /* @__PURE__ */ take('${name}');`);
      return {
        contents: `const real = require('node:${path}'), take = ${take}; export default real; ${exports.join('')}`,
      };
    });
  },
};

/** Gives other packages a module of ours in place of some that they import. */
export const standingIn = (file, filter) => ({
  name: 'standing-in',
  setup(bundler) {
    bundler.onResolve({ filter }, ({ importer }) =>
      importer.includes('/node_modules/') ? { path: resolve(file) } : undefined,
    );
  },
});

/** Hides a global from the modules that match. */
export const withoutGlobal = (name, filter) => ({
  name: `without-${name}`,
  setup(bundler) {
    bundler.onLoad({ filter }, ({ path }) => ({ contents: `const ${name} = undefined;${readFileSync(path, 'utf8')}` }));
  },
});
