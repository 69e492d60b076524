import { readdirSync } from 'node:fs'
import { Container, decode, encode, FIELDS } from '@eraf/core'
import { expect, test } from 'vitest'
import { hasShared, samplePath, sampleText, sharedJson, sharedPath } from '../../../testdata/index.js'
import { hasTool, TOKEN, withDevice, workspace } from './harness.js'

const TO = '--target-passphrase-file words.txt'
const FROM = '--source-passphrase-file words.txt'

function withKey(type) {
  const space = workspace()
  space.ok(['create', '--private-key', samplePath(`pki/${type}.key`), '--plain', '-o', 'key.eraf'])
  return space
}

test.each([
  ['keystore', 'secp256k1', /^0x[\da-fA-F]{40}$/],
  ['wallet-key', 'secp256k1', /^[\dA-F]{40}$/],
  ['vrf-key', 'secp256k1', /^0x[\da-f]{66}$/],
  ['nep2', 'p256', /^N\w{33}$/],
])('a key leaves as %s and is recognised when it comes back', (format, type, address) => {
  const { ok, run, read, exists } = withKey(type)
  ok(`export key.eraf --format ${format} ${TO} -o file`)
  expect([run('import file --source-passphrase-file token.txt --plain -o back').status, exists('back')]).toEqual([
    1,
    false,
  ])
  ok(`import file ${FROM} --plain -o back`)
  const back = decode(read('back'))
  expect([back.text('privateKey'), back.text('identifier')]).toEqual([
    sampleText(`pki/${type}.key`),
    expect.stringMatching(address),
  ])
})

test('WIF needs its curve, and takes no passphrase', () => {
  const { ok, refused, read } = withKey('p256')
  refused(`export key.eraf --format wif ${TO}`, 'usage')
  ok('export key.eraf --format wif -o wif')
  expect(refused('import wif', 'usage')).toContain('--curve')
  ok('import wif --curve p256 --plain -o back')
  expect(decode(read('back')).text('privateKey')).toBe(sampleText('pki/p256.key'))
})

test('containers go into one KeePass database and come back whole', () => {
  const { ok, refused, read, write, path } = withDevice()
  const full = new Container({
    version: '3.2.1',
    named: { API_KEY: 'k', Password: 'p', TOKEN: 't', empty: '', 'a.bin': Uint8Array.of(255), Notes: 'a\nb' },
    ...Object.fromEntries(FIELDS.map((field) => [field, Uint8Array.of(0, 200, field.length)])),
  })
  write('full.eraf', encode(full.set('identifier', '../full')))
  ok(`export plain.eraf full.eraf --format kdbx ${TO} -o db.kdbx`)
  expect(ok(`import db.kdbx ${FROM} --list`)).toContain('gateway-7\n')
  expect(refused(`import db.kdbx ${FROM}`, 'usage')).toContain('--entry')
  ok(`import db.kdbx ${FROM} --entry gateway-7 --plain -o one.eraf`)
  expect(read('one.eraf')).toEqual(read('plain.eraf'))
  ok(`import db.kdbx ${FROM} --all --plain -o all`)
  const files = readdirSync(path('all')).map((name) => read(`all/${name}`).toString('hex'))
  expect(files.sort()).toEqual(['plain.eraf', 'full.eraf'].map((name) => read(name).toString('hex')).sort())
})

test.skipIf(!hasTool('keepassxc-cli'))('keepassxc-cli opens an exported database', () => {
  const { stdout } =
    workspace().shell(`eraf create --identifier mail --password-file token.txt --plain | eraf export - --format kdbx ${TO} -o db.kdbx
    keepassxc-cli show -q -a Password db.kdbx mail < words.txt`)
  expect(stdout).toBe(`${TOKEN}\n`)
})

test.skipIf(!hasShared('kdbx'))('a published database opens with its password and key file', () => {
  const { ok, read, write } = workspace()
  const { file, keyFile, password, entries } = sharedJson('kdbx/manifest.json').find((one) => one.keyFile)
  write('password', password)
  const source = [
    sharedPath(`kdbx/${file}`),
    '--source-key',
    sharedPath(`kdbx/${keyFile}`),
    '--source-passphrase-file',
    'password',
  ]
  ok(['import', ...source, '--entry', `${entries[1].path}/${entries[1].title}`, '--plain', '-o', 'out'])
  expect(decode(read('out')).text('password')).toBe(entries[1].password)
})

test.each([
  ['aes', 'config.key'],
  ['rsa', 'config.key.private'],
])('config values with an %s key', (type, decryptionKey) => {
  const { ok, run, read, write } = withDevice()
  ok(`config-value keygen --type ${type} -o config.key`)
  const value = ok('config-value encrypt --key config.key', { input: `${TOKEN}\n` }).trim()
  const text = (secret) => `\ufeff# \${HOME}\r\ntoken: "${secret}"`
  write('app.yml', text(`\${${value}}`))
  expect(ok(`config-value decrypt app.yml --key ${decryptionKey}`)).toBe(text(TOKEN))
  const damaged = run(`config-value decrypt --key ${decryptionKey}`, { input: text(`\${${value.slice(0, -8)}}`) })
  expect(damaged).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('line 2') })

  expect(ok('export plain.eraf --format config-value --target-key config.key')).not.toContain(TOKEN)
  ok('export plain.eraf --format config-value --target-key config.key -o device.json')
  ok(`import device.json --source-key ${decryptionKey} --plain -o back.eraf`)
  expect(read('back.eraf')).toEqual(read('plain.eraf'))
})

test('config-value encrypt --legacy writes the old form', () => {
  const { ok } = workspace()
  ok('config-value keygen -o config.key')
  const value = ok('config-value encrypt token.txt --key config.key --legacy').trim()
  // The present form is JSON in base64; the old one is a nonce of 32 bytes, the text and a tag.
  expect(Buffer.from(value.slice('enc:'.length), 'base64')).toHaveLength(32 + TOKEN.length + 16)
  expect(ok('config-value decrypt --key config.key', { input: `\${${value}}` })).toBe(TOKEN)
})

test('a VRF proof verifies for its key and seed only', () => {
  const { ok, refused, read } = withKey('secp256k1')
  ok('vrf prove key.eraf --seed 42 -o proof.json')
  const { output, keyHash } = JSON.parse(read('proof.json'))
  for (const key of [keyHash, samplePath('pki/secp256k1.pub')]) {
    expect(ok(['vrf', 'verify', 'proof.json', '--seed', '0x2a', '--public-key', key])).toBe(`${output}\n`)
  }
  refused(`vrf verify proof.json --seed 43 --public-key ${keyHash}`, 'bad_proof')
})
