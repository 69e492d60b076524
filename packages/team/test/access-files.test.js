import { chmodSync, chownSync, rmSync, symlinkSync } from 'node:fs'
import { inspect } from '@eraf/core'
import { generateKey } from '@eraf/keys'
import { AccessFiles } from '@eraf/team'
import { expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'
import { codeOf, entry, keys, PAIRS, sealedTo, withFiles } from './support.js'

const AGE = 'age1uhvvt04casa4jx4j0mth22afa3lkss0wuz7kqm8fpyw73hd4zphq4nk2j4'
const LIST = '.eraf-recipients'
const namesFor = async (path) => (await new AccessFiles().of(path))?.members.map(({ name }) => name)

test('the nearest file counts, up to the top of the repository, and outside one only in its own folder', async () => {
  const { path } = withFiles({
    [`../${LIST}`]: entry('carol'),
    [`a/${LIST}`]: entry('alice'),
    [`a/b/${LIST}`]: entry('bob'),
  })
  const names = () => Promise.all(['x', 'a/x', 'a/new/x', 'a/b/c/x'].map((file) => namesFor(path(file))))
  expect(await names()).toEqual([undefined, ['alice'], ['alice'], ['bob']])
  rmSync(path('.git'))
  expect(await names()).toEqual([undefined, ['alice'], undefined, undefined])
})

test('groups may include files, folders and each other, and a key counts once', async () => {
  const { path } = withFiles({
    [LIST]: `include groups/ops\n${AGE} # backup\nvault:transit/app # ci\n`,
    'groups/ops': 'include ../keys\ninclude ops\ninclude ../keys/bob.pub',
    'keys/alice.pub': PAIRS.alice.publicKey.toPem(),
    'keys/bob.pub': PAIRS.bob.publicKey.toPem(),
    'keys/README.md': 'Our keys.',
  })
  expect(await namesFor(path('x'))).toEqual(['alice', 'bob', 'backup', 'ci'])
})

test.each([
  ['CRLF and a mark', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
  ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ['indentation and no last line end', (text) => text.trimEnd().replace(/^/gm, '\t')],
])('a file saved with %s gives the same people', async (_, save) => {
  const { path } = withFiles({ [LIST]: save(`${entry('alice')}\n${AGE} # Zoë\n`) })
  expect(await namesFor(path('x'))).toEqual(['alice', 'Zoë'])
})

test.each([
  'pkcs11:object=a?module-path=./evil.so',
  'vault://127.0.0.1:1/transit/app',
  'vault:transit/app?address=x',
  'vault:transit/../sys/x',
  'include ../outside',
  'include link',
  'include /outside',
  'include .git',
  'include missing',
  `remove ${AGE}`,
  '<<<<<<< HEAD',
  `eraf_key_${'a1'.repeat(32)}`,
  'a1'.repeat(32),
])('the line %s stops the whole file, which is named with the line', async (line) => {
  const { path } = withFiles({ [LIST]: `${AGE}\n${line}\n`, '../outside': entry('bob') })
  symlinkSync('../outside', path('link'))
  const { code, message } = await refusal(() => namesFor(path('x')))
  expect([code, message]).toEqual(['invalid_access_file', expect.stringContaining(`${LIST}: Line 2`)])
  expect(message).not.toContain('a1a1')
})

test('a file that lists nobody is refused', async () => {
  expect(await codeOf(() => namesFor(withFiles({ [LIST]: `# ${AGE}\n` }).path('x')))).toBe('invalid_access_file')
})

test.each([LIST, 'keys', 'keys/bob', ''])('what a stranger could have put at "%s" is refused', async (name) => {
  const { path } = withFiles({ [LIST]: 'include keys', 'keys/bob': entry('bob') })
  chmodSync(path(name), 0o777)
  expect(await codeOf(() => namesFor(path('x')))).toBe('untrusted_access_file')
  chmodSync(path(name), 0o755)
  expect(await namesFor(path('x'))).toEqual(['bob'])
  if (process.geteuid() !== 0) return
  chownSync(path(name), 1234, 1234)
  expect(await codeOf(() => namesFor(path('x')))).toBe('untrusted_access_file')
})

test.each(['ed25519', 'x25519', 'p256', 'rsa', 'xwing'])(
  'a member with a %s key is described as their slot is',
  async (type) => {
    const { publicKey } = await generateKey(type)
    const access = await new AccessFiles().of(withFiles({ [LIST]: publicKey.toPem() }).path('x'))
    expect(access.members.map(({ info }) => info)).toEqual(inspect(await sealedTo([publicKey], {})).recipients)
  },
)

test('a file is sealed again only if it has just those who are listed', async () => {
  const access = await new AccessFiles().of(withFiles({ [LIST]: entry('alice') + entry('bob') }).path('x'))
  const change = async (names, options) =>
    access.reseal(await sealedTo(names, {}), (c) => c.set('token', 't'), { keys, ...options })
  expect(inspect(await change(['alice', 'bob'])).recipients).toHaveLength(2)
  const [bob, carol] = [PAIRS.bob.publicKey, PAIRS.carol.publicKey]
  for (const [names, options] of [
    [['alice']],
    [['alice'], { add: [bob] }],
    [['alice', 'bob', 'carol']],
    [['alice', 'bob', 'carol'], { keyring: [carol] }],
    [['alice', 'bob', carol.withoutHint()]],
  ]) {
    expect(await codeOf(() => change(names, options))).toBe('access_mismatch')
  }
})
