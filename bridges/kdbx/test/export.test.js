import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Container, FIELDS } from '@eraf/core'
import { openKdbx, toKdbx } from '@eraf/kdbx'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { hexFields, refusal, sampleText, scratchFolder } from '../../../testdata/index.js'
import { hasKeepassxc, keepassxc, open, own, PASSWORD } from './support.js'

const cheap = { passphrase: PASSWORD, cost: { memoryKiB: 8, passes: 1, lanes: 1 } }
const filled = (value) =>
  new Container({ version: '1.2.255', ...Object.fromEntries(FIELDS.map((field) => [field, value(field)])) })
const AWKWARD = [
  '<a> & "b" ]]>',
  ' padded ',
  ' ',
  'a\r\nb\n',
  'a\0b',
  '\ufeffa',
  '\uffff',
  '\u0085',
  '🔑',
  '{REF:P@T:x}',
  '{TITLE}',
  'Credential 1',
]
const containers = [
  filled((field) => `my ${field}`).set('certificate', sampleText('pki/p256.crt')),
  new Container(),
  filled(() => Uint8Array.from({ length: 65_535 }, (_, index) => index)),
  filled(() => 'x'.repeat(65_535)),
  ...AWKWARD.map((text) => filled(() => text)),
]

async function expectSame(file, expected) {
  const imported = await (await open(file)).toContainers()
  expect(imported.map(({ container, skipped }) => [container.version, hexFields(container), skipped])).toEqual(
    expected.map((container) => [container.version, hexFields(container), []]),
  )
}

test('all twelve fields and the version import back', async () => {
  await expectSame(await toKdbx(containers, cheap), containers)
  const content = fc.oneof(fc.uint8Array(), fc.string({ unit: 'binary' }), fc.string(), fc.constantFrom(...AWKWARD))
  const property = fc.asyncProperty(
    fc.array(fc.dictionary(fc.constantFrom(...FIELDS), content), { maxLength: 4 }),
    async (inits) => {
      const list = inits.map((init) => new Container(init))
      await expectSame(await toKdbx(list, cheap), list)
    },
  )
  await fc.assert(property, { seed: 1, numRuns: 100 })
})

test.each([
  ['passphrase_required', containers[0], {}],
  ['passphrase_required', containers[0], { passphrase: () => '' }],
  ['invalid_argument', [{}], cheap],
  ['invalid_argument', containers[0], { ...cheap, cost: { passes: 0 } }],
  ['cost_too_high', containers[0], { ...cheap, cost: { memoryKiB: 2 ** 21 } }],
  ['too_large', Array(400).fill(containers[2]), cheap],
])('refuses with %s (%#)', async (code, input, options) => {
  expect((await refusal(() => toKdbx(input, options))).code).toBe(code)
})

describe.skipIf(!hasKeepassxc)('keepassxc-cli', () => {
  function saved(bytes, name = 'export.kdbx') {
    const path = join(scratchFolder(), name)
    writeFileSync(path, bytes)
    return path
  }

  test('opens a default export and shows its fields', async () => {
    const path = saved(await toKdbx(containers[0], { passphrase: PASSWORD }))
    expect(keepassxc(['db-info', path])).toMatch(/AES 256-bit\nKDF: Argon2id \(3 rounds, 65536 KB\)/)
    const attributes = ['UserName', 'Password', 'ERAF token', 'ERAF version'].flatMap((name) => ['-a', name])
    expect(keepassxc(['show', '-s', ...attributes, path, 'my identifier'])).toBe(
      'my username\nmy password\nmy token\n1.2.255\n',
    )
    expect(keepassxc(['attachment-export', '--stdout', path, 'my identifier', 'eraf-certificate.pem'])).toBe(
      sampleText('pki/p256.crt'),
    )
  })

  test('saves an export again without changing a byte of any field', async () => {
    const path = saved(await toKdbx(containers, cheap))
    keepassxc(['mkdir', path, 'Other'])
    await expectSame(readFileSync(path), containers)
  })

  test('its edits come back', async () => {
    const path = saved(await toKdbx(new Container({ token: 't' }), cheap))
    keepassxc(['edit', '-t', 'named', '-u', 'bob', path, 'Credential 1'])
    await expectSame(readFileSync(path), [new Container({ token: 't', identifier: 'named', username: 'bob' })])
  })

  test('opens an export with a key file, alone or with a password', async () => {
    const keyFile = own('xml-2.key')
    const key = ['-k', saved(keyFile, 'key')]
    const alone = await toKdbx(containers[0], { cost: cheap.cost, keyFile })
    expect(keepassxc(['ls', '--no-password', ...key, saved(alone)], '')).toBe('my identifier\n')
    expect((await openKdbx(alone, { keyFile })).entries).toHaveLength(1)
    expect(keepassxc(['ls', ...key, saved(await toKdbx(containers[0], { ...cheap, keyFile }))])).toBe('my identifier\n')
  })
})
