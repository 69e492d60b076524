// Builds the bundle that bin/eraf.cjs runs for `eraf get`.
import { build } from 'esbuild'

await build({
  entryPoints: ['dist/start-get.js'],
  outfile: 'dist/start-get.cjs',
  bundle: true,
  platform: 'node',
  format: 'cjs',
  minify: true,
  external: [
    // Loaded only when needed. They bring their own copy of core, and share only plain objects with this one.
    ...['@eraf/keys', '@eraf/node-fs', '@eraf/passphrase', './plugins/load.js', '*/prompt.js'],
    // AES in JavaScript, which Node never needs.
    './fallback.js',
  ],
})
