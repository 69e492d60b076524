// Builds the bundle that bin/eraf.cjs runs for `eraf get`.
import { build } from 'esbuild'

await build({
  entryPoints: ['dist/start-get.js'],
  outfile: 'dist/start-get.cjs',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  minify: true,
  // Loaded only for a key of that kind. They bring their own copy of core, and share only plain objects with this one.
  external: ['@eraf/keys', '@eraf/passphrase', './plugins.js'],
})
