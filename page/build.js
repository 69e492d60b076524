// Writes dist/eraf.html: the markup, with its style, script, licence notices and security policy inlined.
import { createHash } from 'node:crypto'
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { licenceNotices } from '../scripts/licences.js'

const here = fileURLToPath(new URL('.', import.meta.url))
const read = (...path) => readFileSync(join(here, ...path), 'utf8')
/** @type {string[]} */
const bundledFiles = []

async function bundle(entry, define) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: here,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    platform: 'browser',
    format: 'iife',
    target: 'es2022',
    legalComments: 'eof',
    metafile: true,
    write: false,
    define,
  })
  bundledFiles.push(...Object.keys(metafile.inputs).flatMap((path) => (path.startsWith('(') ? [] : join(here, path))))
  const [{ text }] = outputFiles
  if (/<\/(script|style)|<!--/i.test(text)) throw new Error(`${entry} holds text that would break out of its element.`)
  return text
}

const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`
const escapeHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')

// The worker is a string inside the script, so one hash covers both.
const script = await bundle('src/main.ts', { WORKER_SOURCE: JSON.stringify(await bundle('src/worker/main.ts')) })
const style = await bundle('src/style.css')
const notices = [`== ERAF ==\n\n${read('../LICENSE').trim()}`, ...licenceNotices(bundledFiles)]
const policy = [
  "default-src 'none'",
  `script-src ${hash(script)}`,
  `style-src ${hash(style)}`,
  // A worker from a blob inherits this policy.
  'worker-src blob:',
  "form-action 'none'",
  "base-uri 'none'",
  // The browser itself then refuses to parse any string as markup.
  "require-trusted-types-for 'script'",
  'trusted-types worker',
]

const parts = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join('; ')}">`,
  style: `<style>${style}</style>`,
  notices: escapeHtml(notices.join('\n\n\n')),
  script: `<script>${script}</script>`,
}
mkdirSync(join(here, 'dist'), { recursive: true })
writeFileSync(
  join(here, 'dist/eraf.html'),
  read('src/index.html').replace(/<!-- build: (\w+) -->/g, (_, name) => parts[name]),
)
