import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import { basename, join } from 'node:path'
import { parseSecretKey } from '@eraf/core'
import { expect, test } from 'vitest'
import { plainExports } from '../bundle/plain-exports.js'
import { KEY, TOKEN, withDevice } from './harness.js'

const GET = 'get device.eraf token --key fleet.key'
const HOME = join(import.meta.dirname, '..')

/** A copy of the package that has never run. */
function installed() {
  const space = withDevice()
  for (const part of ['bin', 'dist/bundled', 'package.json'])
    fs.cpSync(join(HOME, part), space.path(`cli/${part}`), { recursive: true })
  const cache = space.path('cli/.compiled')
  return {
    ...space,
    eraf(line, env) {
      const words = [space.path('cli/bin/eraf.cjs'), ...line.split(' ')]
      const options = {
        cwd: space.cwd,
        env: { ...space.env, NODE_DISABLE_COMPILE_CACHE: '', ...env },
        encoding: 'utf8',
      }
      const { status, stdout, stderr } = spawnSync(process.execPath, words, options)
      expect(status, stderr).toBe(0)
      return stdout
    },
    kept: () =>
      (fs.existsSync(cache) ? fs.readdirSync(cache, { recursive: true }) : [])
        .filter((name) => name.includes('/'))
        .map((name) => join(cache, name)),
  }
}

test('bytecode is written once, for the owner alone to change, and holds no secret', () => {
  const { eraf, kept } = installed()
  expect(eraf(GET)).toBe(TOKEN)
  const identities = () => kept().map((path) => fs.statSync(path).ino)
  const first = identities()
  expect(first.length).toBeGreaterThan(2)
  expect(eraf(GET)).toBe(TOKEN)
  expect(identities()).toEqual(first)

  const secrets = [TOKEN, 'a1'.repeat(8)].flatMap((text) => [Buffer.from(text), Buffer.from(text, 'utf16le')])
  for (const path of kept()) {
    expect(fs.statSync(path).mode & 0o022).toBe(0)
    for (const secret of [...secrets, parseSecretKey(KEY)]) expect(fs.readFileSync(path).includes(secret)).toBe(false)
  }
})

test('each command keeps its own bytecode, under a name that nobody typed', () => {
  const { eraf, kept } = installed()
  eraf(GET)
  const first = kept().map((path) => [path, fs.statSync(path).ino])
  for (const line of ['cert init --name CA --to fleet.key -o ca.eraf', '--version']) eraf(line)
  expect(new Set(kept().map((path) => basename(path).split('.')[0]))).toEqual(new Set(['get', 'cert-init', 'help']))
  expect(first.map(([path]) => [path, fs.statSync(path).ino])).toEqual(first)
})

test.each([
  ['empty', () => ''],
  ['cut', (bytes) => bytes.subarray(0, bytes.length >> 1)],
  ['of another V8', (bytes) => bytes.fill(7, 4, 8)],
  ['too long to read', () => Buffer.alloc(2 ** 22)],
])('bytecode that is %s is replaced', (_, damage) => {
  const { eraf, kept } = installed()
  eraf(GET)
  const path = kept().find((each) => each.endsWith('base.cjs.bin'))
  const damaged = Buffer.from(damage(fs.readFileSync(path)))
  fs.writeFileSync(path, damaged)
  expect(eraf(GET)).toBe(TOKEN)
  expect(fs.readFileSync(path).equals(damaged)).toBe(false)
})

test('the command works where no bytecode is wanted, or none can be written', () => {
  const { eraf, kept, write } = installed()
  expect(eraf(GET, { NODE_DISABLE_COMPILE_CACHE: '1' })).toBe(TOKEN)
  expect(kept()).toEqual([])
  write('cli/.compiled', 'not a folder')
  expect(eraf(GET)).toBe(TOKEN)
})

test.skipIf(process.geteuid() !== 0)("root writes nothing into a user's installation", () => {
  const { eraf, kept, path } = installed()
  fs.chownSync(path('cli'), 1234, 1234)
  expect(eraf(GET)).toBe(TOKEN)
  expect(kept()).toEqual([])
})

test('everyday commands load no cryptography in JavaScript, and others get it when they call it', () => {
  const { eraf, kept } = installed()
  const deferred = () => kept().flatMap((path) => /deferred-(.*)\.cjs/.exec(path)?.[1] ?? [])
  eraf('keygen --type x25519 -o own.key')
  eraf('cert init --name CA --to fleet.key -o ca.eraf')
  eraf('cert issue --ca ca.eraf --key fleet.key --name a --token-file token.txt --to own.key.pub -o a.eraf')
  expect(eraf('check a.eraf --key own.key')).toContain('ok')
  expect(eraf('exec a.eraf --key own.key -- printenv ERAF_TOKEN')).toBe(`${TOKEN}\n`)
  expect(deferred()).toEqual([])
  eraf('keygen --type secp256k1 -o wallet.key')
  expect(deferred()).toContainEqual(expect.stringMatching(/^curves-secp256k1/))
})

test('each file of the bundle loads by itself', () => {
  const folder = join(HOME, 'dist/bundled')
  const require = createRequire(`${folder}/`)
  const files = fs.readdirSync(folder).filter((name) => /^(?!start\.|launch\.).*\.cjs$/.test(name))
  expect(files.length).toBeGreaterThan(50)
  for (const name of files) expect(() => require(`./${name}`), name).not.toThrow()
})

test('no built file names the folder that it was built in', () => {
  const files = fs.readdirSync(join(HOME, 'dist'), { recursive: true }).filter((name) => /\.c?js$/.test(name))
  const root = join(HOME, '../../')
  expect(files.filter((name) => fs.readFileSync(join(HOME, 'dist', name), 'utf8').includes(`"${root}`))).toEqual([])
})

test('no file of the bundle calls import(), which its loader does not offer', () => {
  const folder = join(HOME, 'dist/bundled')
  const callers = fs
    .readdirSync(folder)
    .filter((name) => /\bimport\(/.test(fs.readFileSync(join(folder, name), 'utf8')))
  expect(callers).toEqual([])
})

test('an export stays a getter if its value can change', () => {
  const getter = (name) => `Object.defineProperty(exports,"${name}",{enumerable:!0,get:function(){return ${name}}});`
  const file = { code: `const a=1;let b=1;function c(){b++}${['a', 'b', 'c'].map(getter).join('')}` }
  plainExports.generateBundle({}, { file })
  const exports = {}
  new Function('exports', file.code)(exports)
  exports.c()
  expect([exports.a, exports.b, file.code.match(/get:/g).length]).toEqual([1, 2, 1])
})
