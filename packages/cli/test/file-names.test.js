import { mkdirSync, readFileSync } from 'node:fs'
import { armor, Container } from '@eraf/core'
import { describe, expect, test } from 'vitest'
import { samplePath } from '../../../testdata/index.js'
import { COMMANDS } from '../dist/commands/table.js'
import { flagName, rowsOf } from '../dist/frame/command.js'
import { flagsOf, parseCommand } from '../dist/frame/parse.js'
import { expandWildcards } from '../dist/frame/wildcards.js'
import { TOKEN, workspace } from './harness.js'

const pem = readFileSync(samplePath('pki/p256.key'), 'utf8')
const commands = new Map()
for (const [name, { load }] of rowsOf(COMMANDS)) commands.set(name, (await load()).default)
const parse = (name, words) => parseCommand(name, '', commands.get(name), words)

/** What help calls a value that names a file. */
const NAMES_A_FILE = /^(NAME=)?(F|FILE|KEY|CA|ROOTS|PATH|DIR|CRL|CSV|OUT|MODULE)$/

test.each([...commands])('%s refuses PEM after each flag that takes a file', async (name, command) => {
  for (const [flag, { value = '' }] of flagsOf(command).filter(([, { value }]) => NAMES_A_FILE.test(value))) {
    const word = `${flagName(flag)}=${value.startsWith('NAME=') ? 'tag=' : ''}${pem}`
    await expect(parse(name, [word, '--', 'true']), flag).rejects.toThrow(/^A key was given where/)
  }
})

test.each([
  ['DER in base64', pem.replace(/-.*-|\s/g, '')],
  ['a JWK', '{"kty":"EC","d":"AAAA"}'],
  ['an age identity', `AGE-SECRET-KEY-1${'QPZRY9X8GF'.repeat(6)}`],
  ['a file of them', `# created: 2026\nAGE-SECRET-KEY-1${'QPZRY9X8GF'.repeat(6)}`],
  ['a config-value key', 'AES:LICx0yKzQm5a6IE13aJ3xOsRv+8AujqHocTFI4yk4Jw='],
  ['a JWT', 'eyJhbGciOiJIUzI1NiJ9.eyJhIjoxfQ.c2ln'],
  ['YAML', 'password: hunter2\nusername: a'],
])('%s is refused as a key and as an argument', async (_, content) => {
  await expect(parse('get', ['f', 'token', '--key', content])).rejects.toThrow(/^A key was given where/)
  await expect(parse('import', [content])).rejects.toThrow(/^A key was given where/)
})

test.each([
  ['--to', 'age1ql3z7hjy54pw3hyww5ayyfg7zqgvc7w3j2elw8zmrj2kg5sfn9aqmcac8p'],
  ['--to', 'ssh-ed25519 AAAAC3NzaC1lZDI1NTE5AAAAIOMqqnkVzrm0SdG6UOoqKLsabgH5C9okWi0dh2l9GKJl ada@laptop'],
  ['--to', 'ecdsa-sha2-nistp256 AAAAE2VjZHNhLXNoYTItbmlzdHAyNTYAAAAIbmlzdHAyNTYAAABBBEmKSENjQEezOmxkZMy7opKgwFB9='],
  ['--to', 'did:key:z6MkhaXgBZDvotDkL5257faiztiGiC2QtKLGpbnnEGta2doK'],
  ['--to', 'pkcs11:token=ca;object=root?module-path=/usr/lib/p11.so'],
  ['-o', 'c0ffee01'.repeat(5)],
])('%s %s is let through', async (flag, value) => {
  expect(Object.values(await parse('create', [flag, value])).flat()).toContain(value)
})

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
