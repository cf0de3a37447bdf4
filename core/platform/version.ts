import manifest from '../../package.json' with { type: 'json' };

export const VERSION: string = manifest.version;

/** The bundler replaces this with a hash of the sources, so that no build trusts another's caches. */
export const BUILD: string = process.env.AIWF_BUILD ?? 'source';
