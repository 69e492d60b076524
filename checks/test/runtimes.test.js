// The conformance run on every runtime. checks/conformance/README.md says how to install them.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { scratchFolder } from '../../testdata/index.js'
import { chromiumPath } from '../browser.js'
import { runChromium, runCommand, runWorkerd, TIME_LIMIT } from '../conformance/launch.js'
import { runWine, WINDOWS_NODE } from '../conformance/wine.js'
import { pathsIn } from '../sources.js'

const installed = (path) => join(import.meta.dirname, '../conformance/runtimes', path)
const fromNpm = (name) => installed(`node_modules/.bin/${name}`)
const withFlags =
  (...flags) =>
  (command, folder) =>
    runCommand(command, flags, folder)
const BIN = join(import.meta.dirname, '../../packages/cli/bin/eraf.cjs')
const withCommand = (command, folder) => runCommand(command, [], folder, BIN)
const hasWine = process.platform === 'linux' && !spawnSync('wineserver', ['--version']).error

/** Read from the folder, so that a file or a group of cases that nothing imports is missed. */
const GROUPS = pathsIn(join(import.meta.dirname, '../conformance/cases'), /\.js$/).flatMap(
  (path) => readFileSync(path, 'utf8').match(/(?<=^export (?:function|const) )\w+Cases\b/gm) ?? [path],
)
const NO_COMMAND = ['commandCases']
const NO_FILES = [...NO_COMMAND, 'fileCases']

// Which operations a runtime must do natively; every other one must stay in JavaScript.
const NODE = ['aes-128-gcm', 'aes-192-gcm', 'aes-256-gcm', 'chacha20-poly1305', 'hmac', 'ecdh', 'argon2']
const PORTABLE = ['webcrypto aes', 'webcrypto ecdh']
const nodeWithout = (...lacking) => NODE.filter((operation) => !lacking.includes(operation))

function nodeRuntimes(major) {
  const isHost = process.versions.node.startsWith(`${major}.`)
  const node = {
    command: isHost ? process.execPath : installed(`conda/node-${major}/bin/node`),
    identity: new RegExp(`^node ${major}\\.`),
  }
  return [
    { ...node, name: `Node ${major}`, run: withCommand, native: NODE, without: [] },
    { ...node, name: `Node ${major}, portable`, run: withFlags('--conditions=eraf-portable'), native: PORTABLE },
  ]
}

const deno = { command: fromNpm('deno'), identity: /^deno / }
const denoWith = (...permissions) =>
  withFlags('run', '--no-config', '--no-prompt', '--node-modules-dir=manual', ...permissions)

const RUNTIMES = [
  ...nodeRuntimes(20),
  ...nodeRuntimes(24),
  // It warns of what the older ones only call deprecated.
  nodeRuntimes(26)[0],
  {
    name: 'Node for Windows, under Wine',
    command: hasWine && WINDOWS_NODE,
    identity: /^node .* on win32$/,
    run: runWine,
    without: [],
    // The addon does not load under Wine 8.
    native: nodeWithout('argon2'),
  },
  {
    name: 'Bun',
    command: fromNpm('bun'),
    identity: /^bun /,
    run: withFlags('--no-install'),
    native: nodeWithout('chacha20-poly1305'),
  },
  { ...deno, name: 'Deno', run: denoWith('--allow-all'), native: nodeWithout('aes-192-gcm') },
  // Without the permission to load an addon, the portable Argon2 takes over. The two variables are read by `yaml`.
  {
    ...deno,
    name: 'Deno, files only',
    run: denoWith('--allow-read', '--allow-write', '--allow-env=LOG_TOKENS,LOG_STREAM'),
    native: nodeWithout('aes-192-gcm', 'argon2'),
  },
  {
    name: 'workerd',
    command: fromNpm('workerd'),
    identity: /Workers/,
    run: runWorkerd,
    native: PORTABLE,
    without: NO_FILES,
  },
  {
    name: 'Chromium',
    command: chromiumPath,
    identity: /HeadlessChrome/,
    run: runChromium,
    native: PORTABLE,
    without: NO_FILES,
  },
]

describe.each(RUNTIMES)('$name', ({ name, command, identity, run, native, without = NO_COMMAND }) => {
  const missing = !command || !existsSync(command)

  test.skipIf(missing && !process.env.ERAF_REQUIRE_RUNTIMES)(
    'passes every case, on the path that it should take',
    { timeout: TIME_LIMIT + 30_000 },
    async () => {
      expect(missing, `${name} is not installed`).toBe(false)
      const report = await run(command, scratchFolder())
      expect(report.runtime).toMatch(identity)
      expect.soft(report.results.filter(({ error }) => error)).toEqual([])
      expect.soft(report.results.length).toBeGreaterThan(200)
      expect.soft(GROUPS.filter((name) => !report.results.some(({ group }) => group === name))).toEqual(without)
      expect.soft(report.native.toSorted()).toEqual(native.toSorted())
    },
  )
})

describe.each([24, 26])("Node %i's permission model", (major) => {
  const [{ command }] = nodeRuntimes(major)

  test.skipIf(!existsSync(command) && !process.env.ERAF_REQUIRE_RUNTIMES)('lets a file be made and changed', () => {
    const cwd = scratchFolder()
    const eraf = (line) => {
      const words = ['--permission', '--allow-fs-read=*', `--allow-fs-write=${cwd}`, BIN, ...line.split(' ')]
      const { status, stdout, stderr } = spawnSync(command, words, { cwd, encoding: 'utf8' })
      expect(status, stderr).toBe(0)
      return stdout
    }
    eraf('create --identifier old -o a.eraf')
    eraf('set a.eraf --identifier new')
    expect([eraf('get a.eraf identifier'), readdirSync(cwd)]).toEqual(['new', ['a.eraf']])
  })
})

test('a deprecation warning fails a run', async () => {
  const run = runCommand(process.execPath, ['-e', "process.emitWarning('Old.', 'DeprecationWarning')"], scratchFolder())
  await expect(run).rejects.toThrow(/something deprecated:\n.*Old\./)
})
