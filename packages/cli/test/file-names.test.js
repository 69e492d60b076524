import { mkdirSync, readFileSync } from 'node:fs'
import { armor, Container } from '@eraf/core'
import { describe, expect, test } from 'vitest'
import { samplePath } from '../../../testdata/index.js'
import { parseArguments } from '../dist/interface/arguments.js'
import { COMMAND_NAMES, optionsOf } from '../dist/interface/commands.js'
import { checkFileNames } from '../dist/interface/file-names.js'
import { OPTIONS } from '../dist/interface/options.js'
import { expandWildcards } from '../dist/interface/wildcards.js'
import { TOKEN, workspace } from './harness.js'

const pem = readFileSync(samplePath('pki/p256.key'), 'utf8')
const check = (command, words) => () => checkFileNames(parseArguments(command, [...words, '--help']))

// Values that name no file. A new kind of value must be listed here, or in file-names.ts.
const NOT_FILES =
  '1.2.3 CHAIN CURVE DAYS DOMAIN FIELD FIELD,... FORMAT HEX N NAME NAME=FIELD NETWORK R S SIDE SPELLING T TYPE URL'.split(
    ' ',
  )
const fileFlags = Object.entries(OPTIONS)
  .filter(([name, { value, choices }]) => value && !choices && !NOT_FILES.includes(value) && name !== 'entry')
  .map(([name]) => name)

test.each(fileFlags)('PEM after --%s is refused', (name) => {
  const command = COMMAND_NAMES.find((known) => optionsOf(known).includes(name))
  expect(check(command, [`--${name}=${name === 'raw' ? 'tag=' : ''}${pem}`])).toThrow(/^A key was given where/)
})

test.each([
  ['DER in base64', pem.replace(/-.*-|\s/g, '')],
  ['a JWK', '{"kty":"EC","d":"AAAA"}'],
  ['an age identity', `AGE-SECRET-KEY-1${'QPZRY9X8GF'.repeat(6)}`],
  ['a file of them', `# created: 2026\nAGE-SECRET-KEY-1${'QPZRY9X8GF'.repeat(6)}`],
  ['a config-value key', 'AES:LICx0yKzQm5a6IE13aJ3xOsRv+8AujqHocTFI4yk4Jw='],
  ['a JWT', 'eyJhbGciOiJIUzI1NiJ9.eyJhIjoxfQ.c2ln'],
  ['YAML', 'password: hunter2\nusername: a'],
])('%s is refused as a key and as an argument', (_, content) => {
  expect(check('get', ['f', 'token', '--key', content])).toThrow(/^A key was given where/)
  expect(check('import', [content])).toThrow(/^A key was given where/)
})

test.each([
  ['--to', 'age1ql3z7hjy54pw3hyww5ayyfg7zqgvc7w3j2elw8zmrj2kg5sfn9aqmcac8p'],
  ['--to', 'ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIOMqqnkVzrm0SdG6UOoqKLsabgH5C9okWi0dh2l9GKJl ada@laptop'],
  ['--to', 'ecdsa-sha2-nistp256 AAAAE2VjZHNhLXNoYTItbmlzdHAyNTYAAAAIbmlzdHAyNTYAAABBBEmKSENjQEezOmxkZMy7opKgwFB9='],
  ['--to', 'did:key:z6MkhaXgBZDvotDkL5257faiztiGiC2QtKLGpbnnEGta2doK'],
  ['--to', 'pkcs11:token=ca;object=root?module-path=/usr/lib/p11.so'],
  ['-o', 'c0ffee01'.repeat(5)],
])('%s %s is let through', (...words) => expect(check('create', words)).not.toThrow())

test('the command shows neither a container nor a key that was given for its file', () => {
  const { refused } = workspace()
  const text = `a note\n${armor(new Container({ token: TOKEN }))}`
  expect(refused(['get', text, 'token'], 'usage')).not.toContain(text.split('\n')[2])
  expect(refused(['get', 'f', 'token', '--key', pem], 'usage')).not.toContain(pem.split('\n')[1])
})

describe('wildcards', () => {
  test.each([
    ['*.eraf', ['B.ERAF', 'a (1).eraf', 'a.eraf']],
    ['?.eraf', ['B.ERAF', 'a.eraf']],
    ['a (*).eraf', ['a (1).eraf']],
    ['*/c.eraf', ['site/c.eraf']],
    ['*.none', ['*.none']],
  ])('%s', (pattern, names) => {
    const { write, path } = workspace()
    mkdirSync(path('site'))
    for (const name of ['a.eraf', 'B.ERAF', 'a (1).eraf', '.hidden.eraf', 'a.eraf.bak', 'site/c.eraf']) write(name, '')
    expect(expandWildcards(path(pattern))).toEqual(names.map(path))
  })
})
