// What a page loads for ERAF, beside jose and age.
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { buildSync } from 'esbuild'
import { printTable } from './report.js'

function build(contents, options) {
  const stdin = { contents, resolveDir: fileURLToPath(new URL('.', import.meta.url)) }
  return buildSync({ stdin, bundle: true, minify: true, format: 'esm', write: false, ...options }).outputFiles
}

/** One minified file for the browser, from a module with this source. */
export const browserBundle = (contents) => build(contents)[0].contents

/** Gzipped bytes: those that a page loads at once if its bundler splits code, and those of a single file. */
export function bundleSize(contents) {
  const gzipped = (bytes) => gzipSync(bytes, { level: 9 }).length
  const files = build(contents, { splitting: true, outdir: 'out', chunkNames: '[name]-[hash]' })
  // esbuild names what is shared `chunk`, and what is loaded on demand after its module.
  const atOnce = files.filter(({ path }) => /[\\/](stdin|chunk-\w+)\.js$/.test(path))
  return {
    text: atOnce.map(({ text }) => text).join(''),
    loaded: atOnce.reduce((sum, file) => sum + gzipped(file.contents), 0),
    single: gzipped(browserBundle(contents)),
  }
}

const MAIN_JOB = "export { Container, decode, encode, seal, secretKey, unseal } from '@eraf/core'"

export const BUNDLES = {
  'All of `core`, with AES-GCM': "export * from '@eraf/core'; import '@eraf/crypto-aesgcm/register'",
  'Only sealing and unsealing, with AES-GCM': `${MAIN_JOB}; import '@eraf/crypto-aesgcm/register'`,
  'Only sealing and unsealing, with ChaCha20': `${MAIN_JOB}; import '@eraf/crypto-chacha/register'`,
  "jose's compact JWE": "export { CompactEncrypt, compactDecrypt } from 'jose'",
  'age-encryption': "export { Decrypter, Encrypter } from 'age-encryption'",
}

// The test of the sizes imports this file.
if (process.argv[1] === import.meta.filename) {
  const rows = Object.entries(BUNDLES).map(([name, source]) => {
    const { loaded, single } = bundleSize(source)
    return [name, loaded, single]
  })
  printTable(['Browser bundle, in gzipped bytes', 'Loaded, with code splitting', 'As one file'], rows)
}
