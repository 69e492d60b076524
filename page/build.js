// Writes dist/eraf.html: the markup, with its style, script, licence notices and security policy inlined.
import { createHash } from 'node:crypto'
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'

const here = fileURLToPath(new URL('.', import.meta.url))
const read = (...path) => readFileSync(join(here, ...path), 'utf8')
const libraryFolders = new Set()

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
  for (const path of Object.keys(metafile.inputs)) {
    const folder = /^[^(].*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0]
    if (folder) libraryFolders.add(folder)
  }
  const [{ text }] = outputFiles
  if (/<\/(script|style)|<!--/i.test(text)) throw new Error(`${entry} holds text that would break out of its element.`)
  return text
}

function licenceNotice(folder) {
  const { name, version } = JSON.parse(read(folder, 'package.json'))
  const files = readdirSync(join(here, folder)).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file))
  if (files.length === 0) throw new Error(`${name} is bundled, and has no licence file.`)
  return [`== ${name} ${version} ==`, ...files.sort().map((file) => read(folder, file).trim())].join('\n\n')
}

const hash = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`
const escapeHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')

// The worker is a string inside the script, so one hash covers both.
const script = await bundle('src/main.ts', { WORKER_SOURCE: JSON.stringify(await bundle('src/worker/main.ts')) })
const style = await bundle('src/style.css')
const notices = [
  `== ERAF ==\n\n${read('../LICENSE').trim()}`,
  ...new Set([...libraryFolders].map(licenceNotice).sort()),
]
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
