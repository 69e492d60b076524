// Runs the manual. The blocks of a page run in order, in one folder, and "→ text" in a comment must be in the output.
import { spawnSync } from 'node:child_process'
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { delimiter, dirname, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { publicPackages } from '../../scripts/workspace.js'
import { sampleJson, samplePath, scratchFolder } from '../../testdata/index.js'
import { canRun, freePort } from '../../testdata/loopback.js'

const root = fileURLToPath(new URL('../..', import.meta.url))
const read = (page) => readFileSync(join(root, page), 'utf8')
const blocksOf = (page) =>
  [...read(page).matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code]) => ({ language, code }))

const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'SECURITY.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
  ...publicPackages().map(({ folder }) => relative(root, join(folder, 'README.md'))),
]
const EASY_RSA = '/usr/share/easy-rsa/easyrsa'
/** What another program has made before a page starts. */
const STARTS = {
  'docs/from-easy-rsa.md': `export EASYRSA_BATCH=1; ${EASY_RSA} init-pki; ${EASY_RSA} build-ca nopass
    for name in gateway-7 gateway-8; do ${EASY_RSA} build-client-full $name nopass; done`,
}
/** The programs beside Node that a page's blocks use. */
const PROGRAMS = { 'docs/from-easy-rsa.md': [EASY_RSA], 'docs/enrolment.md': ['curl', 'openssl', 'pki'] }
const isRunnable = ({ language }) => language === 'sh' || language === 'js'

/** An empty project with the packages, the command, and the files that a reader is said to have. */
function newcomersFolder() {
  const cwd = scratchFolder()
  mkdirSync(join(cwd, 'node_modules/.bin'), { recursive: true })
  symlinkSync(join(root, 'node_modules/@eraf'), join(cwd, 'node_modules/@eraf'))
  const command = join(cwd, 'node_modules/.bin/eraf')
  writeFileSync(command, `#!/bin/sh\nexec '${process.execPath}' '${join(root, 'packages/cli/bin/eraf.cjs')}' "$@"\n`)
  chmodSync(command, 0o755)
  const go = sampleJson('go-sdk/manifest.json').find(({ key }) => key)
  writeFileSync(join(cwd, 'go.key'), go.key)
  copyFileSync(samplePath(`go-sdk/${go.file}`), join(cwd, 'old.eraf'))
  copyFileSync(samplePath('inputs/modern.p12'), join(cwd, 'client.p12'))
  copyFileSync(samplePath('inputs/modern.p12.source-passphrase-file'), join(cwd, 'p12.txt'))
  return {
    cwd,
    encoding: 'utf8',
    timeout: 100_000,
    env: { ...process.env, PATH: dirname(command) + delimiter + process.env.PATH },
  }
}

function run({ language, code }, options) {
  if (language === 'sh') return spawnSync('bash', ['--norc', '-euo', 'pipefail', '-c', code], options)
  const file = /^\/\/ (\S+\.mjs)\n/.exec(code)?.[1] ?? 'block.mjs'
  writeFileSync(join(options.cwd, file), code)
  return spawnSync(process.execPath, [file], options)
}

/** The default port may be another program's. */
const onPort = ({ language, code }, port) => ({
  language,
  code: code.replaceAll(':8443', `:${port}`).replaceAll(/^eraf serve /gm, `$&--listen 127.0.0.1:${port} `),
})

/** A page that starts a server writes serve.pid, and removes that when it stops the server. */
function stopServer({ cwd }) {
  if (existsSync(join(cwd, 'serve.pid'))) spawnSync('sh', ['-c', 'kill "$(cat serve.pid)"'], { cwd })
}

test.for(PAGES.filter((page) => blocksOf(page).some(isRunnable)))('the blocks of %s run', async (page, { skip }) => {
  skip(!(PROGRAMS[page] ?? []).every(canRun))
  const options = newcomersFolder()
  onTestFinished(() => stopServer(options))
  const port = await freePort()
  const start = { language: 'sh', code: STARTS[page] ?? '' }
  for (const block of [start, ...blocksOf(page).filter(isRunnable)]) {
    const { status, stdout, stderr } = run(onPort(block, port), options)
    expect(status, `${block.code}\n${stderr}`).toBe(0)
    for (const [, expected] of block.code.matchAll(/(?:#|\/\/) → (.*)/g)) expect(stdout).toContain(expected)
  }
})

test.each(PAGES)('every other block of %s is text, or an npm command that exists', (page) => {
  const { scripts } = JSON.parse(read('package.json'))
  const others = blocksOf(page).filter((block) => !isRunnable(block) && block.language !== 'text')
  const isKnown = (line) =>
    /^(npm install|alias eraf=)/.test(line) || /^npm (?:run )?([\w:]+)/.exec(line)?.[1] in scripts
  const lines = others.flatMap(({ code }) => code.trim().split('\n'))
  expect(lines.filter((line) => !isKnown(line))).toEqual([])
})

test.each(PAGES)('the links of %s lead somewhere', (page) => {
  const anchorOf = (heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-')
  const leadsSomewhere = (link) => {
    const [file, anchor] = link.split('#')
    const target = file ? join(dirname(page), file) : page
    if (!existsSync(join(root, target))) return false
    return !anchor || [...read(target).matchAll(/^#+ (.*)/gm)].some(([, heading]) => anchorOf(heading) === anchor)
  }
  const links = [...read(page).matchAll(/(?:\]\(|src=")(?!https?:)([^)"]+)/g)].map(([, link]) => link)
  expect(links.filter((link) => !leadsSomewhere(link))).toEqual([])
})
