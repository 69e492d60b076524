// Forgetting a flag stops a command. It never writes a secret in clear, takes a planted value or locks someone out.
import { mkdirSync, readdirSync } from 'node:fs'
import { Container, encode, seal, secretKey } from '@eraf/core'
import { passphrase } from '@eraf/passphrase'
import { describe, expect, test } from 'vitest'
import { sample, sampleJson, samplePath } from '../../../testdata/index.js'
import { idOf, sealedTo, withColleagues } from './colleagues.js'
import { KEY, TOKEN, withDevice, workspace } from './harness.js'

describe('a secret is written unsealed only with --plain', () => {
  const go = sampleJson('go-sdk/manifest.json').find(({ key }) => key)

  test.each([
    'create --token-file token.txt',
    'create --field API_KEY=token.txt',
    'create --raw email=key.pem',
    'import key.pem',
    'migrate go.eraf --go-key go.key',
    'cert init --name CA',
  ])('eraf %s', (line) => {
    const { ok, refused, write, cwd } = workspace()
    write('key.pem', sample('pki/p256.key'))
    write('go.eraf', sample(`go-sdk/${go.file}`))
    write('go.key', go.key)
    const before = readdirSync(cwd)
    expect(refused(`${line} -o f`, 'plain_secret')).toMatch(/--to KEY.*--plain/)
    refused(line, 'plain_secret')
    expect(readdirSync(cwd)).toEqual(before)
    ok(`${line} --plain -o f`)
  })

  test('also by a set that brings the first one', () => {
    const { ok, refused, read } = workspace()
    ok('create --username ada -o f')
    const before = read('f')
    refused('set f --token-file token.txt', 'plain_secret')
    expect(read('f')).toEqual(before)
    ok('set f --token-file token.txt --plain')
    ok('set f --password-file words.txt')
    ok('set f --email e --to fleet.key')
    refused('set f --email d --key fleet.key --plain', 'sealed')
  })
})

describe('a plain file beside a key needs --accept-plain', () => {
  const LINES = ['get plain.eraf token', 'set plain.eraf --password-file words.txt', 'exec plain.eraf FLAG -- true']

  test.each([{ ERAF_KEY: KEY }, { ERAF_KEY_FILE: 'fleet.key' }, { ERAF_PASSPHRASE: 'x' }])('in %o', (env) => {
    const { ok, refused } = withDevice()
    for (const line of LINES.map((each) => (each.includes('FLAG') ? each : `${each} FLAG`))) {
      expect(refused(line.replace(' FLAG', ''), 'not_sealed', { env })).toContain('--accept-plain')
      ok(line.replace('FLAG', '--accept-plain'), { env })
    }
  })

  test('also where the key opens the signer', () => {
    const { ok, refused } = withDevice()
    ok('keygen --type ed25519 -o ops.key')
    ok('create --private-key ops.key --to fleet.key -o ops.eraf')
    refused('sign plain.eraf --signer ops.eraf --key fleet.key', 'not_sealed')
    ok('sign plain.eraf --signer ops.eraf --key fleet.key --accept-plain')
    expect(ok('verify plain.eraf --signer ops.key.pub')).toContain('Signed by')
  })
})

describe('nothing new is sealed to what may be public', () => {
  const bare = Buffer.alloc(32, 0xc3)

  test.each(['hex', 'base64'])('32 bytes in %s, though a file that has them keeps them', async (encoding) => {
    const { ok, run, refused, write } = withDevice()
    write('bare', `${bare.toString(encoding)}\n`)
    refused('seal plain.eraf --to bare', 'unlabelled_key')
    refused('set device.eraf --email e --key fleet.key --to fleet.key --to bare', 'unlabelled_key')
    expect(run('rekey device.eraf --key fleet.key --key bare --add bare').stderr).toContain('[unlabelled_key]')
    write('old.eraf', await seal(new Container({ token: TOKEN }), { to: [secretKey(bare)] }))
    ok('set old.eraf --email e --key bare')
    ok('rekey old.eraf --key bare --to bare --to fleet.key')
    expect(ok('get old.eraf token --key bare')).toBe(TOKEN)
  })

  test('a public key as a passphrase, though a file that has it opens', async () => {
    const { ok, refused, write } = workspace()
    const age = 'age1ql3z7hjy54pw3hyww5ayyfg7zqgvc7w3j2elw8zmrj2kg5sfn9aqmcac8p'
    write('age.txt', age)
    refused('create --to-passphrase-file age.txt', 'public_passphrase')
    const to = [{ ...passphrase(age, { memoryKiB: 8192 }), checkNew: undefined }]
    write('old.eraf', await seal(new Container({ token: TOKEN }), { to }))
    expect(ok('get old.eraf token --passphrase-file age.txt')).toBe(TOKEN)
  })
})

test('a removal that matches nobody fails, also beside one that does', async () => {
  const { run, refused, write, read, ok } = withColleagues()
  write('f.eraf', await sealedTo(['alice', 'bob'], { token: TOKEN }))
  const before = read('f.eraf')
  const rekey = 'rekey f.eraf --key alice.key --keyring keys'
  ok('keygen --type x25519 -o stranger')
  for (const who of ['0123456789abcdef', 'stranger.pub', 'passphrase', `${idOf('bob')} --remove bobb`]) {
    refused(`${rekey} --remove ${who}`, 'not_a_recipient')
  }
  refused('rekey - --key alice.key --keyring keys --remove bobb', 'not_a_recipient', { input: before })
  expect(read('f.eraf')).toEqual(before)
  const both = run(`${rekey} --remove bob --remove stranger.pub`)
  expect(both).toMatchObject({ status: 1, stderr: expect.stringMatching(/stranger.pub.*not_a_recipient/) })
})

test('get of a missing field fails, and leaves the output alone', () => {
  const { refused, write, read } = withDevice()
  write('out', 'as it was')
  for (const name of ['password', 'API_KEY', TOKEN]) {
    expect(refused(`get plain.eraf ${name} -o out --force`, 'missing_field')).toContain('It has identifier, token.')
  }
  expect(String(read('out'))).toBe('as it was')
})

test("the Go SDK's ciphertext is not handed out as a value, even from a sealed file", () => {
  const { ok, refused, write } = workspace()
  write('go.eraf', sample('go-sdk/text-key.eraf'))
  refused('seal go.eraf --to fleet.key --force -o f', 'go_encrypted')
  ok('seal go.eraf --to fleet.key --as-is -o f')
  for (const file of ['go.eraf', 'f --key fleet.key']) {
    for (const line of [`get ${file} token -o out --force`, `exec ${file} -- true`, `export ${file} --format json`]) {
      expect(refused(line, 'go_encrypted')).toContain('eraf migrate')
    }
  }
  expect(ok('get go.eraf email --as-is')).not.toBe('')
  expect(JSON.parse(ok('inspect f --key fleet.key --json')).notices).toContain('go_encrypted')
})

test('keygen writes both halves of a pair or neither', () => {
  const { ok, shell, read, cwd } = workspace()
  ok('keygen --type ed25519 -o old')
  const [names, pair] = [readdirSync(cwd), [read('old'), read('old.pub')]]
  // The public key fits under this limit, and the private one does not.
  for (const output of ['new', 'old --force'])
    expect(shell(`ulimit -f 1; eraf keygen --type rsa -o ${output}`).status).toBe(1)
  expect([readdirSync(cwd), [read('old'), read('old.pub')]]).toEqual([names, pair])
})

test.each([
  ['pki/p256.crt', /a certificate.*\n.*eraf import/],
  ['pki/p256.key', /a private key.*\n.*--key/],
  ['inputs/modern.p12', /PKCS#12.*\n.*eraf import/],
])('%s in place of a container is named, with what reads it', (name, message) => {
  const { refused } = workspace()
  expect(refused(['inspect', samplePath(name)], 'not_eraf')).toMatch(message)
  expect(refused(['get', samplePath(name), 'token'], 'not_eraf')).toMatch(message)
})

test('--to takes a folder of keys, and passes over nothing in it or in a list', async () => {
  const { ok, refused, write, path, whoOpens } = withColleagues()
  ok('create --to keys -o f.eraf')
  expect(await whoOpens('f.eraf')).toEqual(['alice', 'bob', 'carol'])
  write('keys/dave.pub', 'ssh-ed25519 AAAAC3Nza')
  expect(refused('create --to keys', 'invalid_key')).toContain('dave.pub')
  mkdirSync(path('none'))
  refused('create --to none', 'invalid_key')
})

describe('named fields', () => {
  const BINARY = Uint8Array.of(0, 255, 10)

  test('are made, read, changed and removed, and survive every other command', () => {
    const { ok, run, refused, write } = workspace()
    write('app.yaml', 'a: 1\r\nb: 2\r\n')
    write('bin', BINARY)
    write('empty', '')
    write('utf16', Buffer.from('\ufeffpäss\r\n', 'utf16le'))
    ok('keygen --type ed25519 -o ops.key')
    const fields = [
      'API_KEY=token.txt',
      'app.yaml=app.yaml',
      '__proto__=bin',
      'EMPTY=empty',
      'db.pw=utf16',
      'token=words.txt',
    ]
    ok(`create ${fields.map((pair) => `--field ${pair}`).join(' ')} --raw OLD=token.txt --plain -o plain`)
    ok('seal plain --to fleet.key -o f')
    ok('set f --unset OLD --field NEW=- --key fleet.key', { input: 'new\n' })
    refused('set f --unset OLD --key fleet.key', 'missing_field')
    refused('set f --field API_KEY=empty --key fleet.key', 'invalid_argument')
    ok('sign f --signer ops.key --key fleet.key')
    refused('set f --unset NEW --key fleet.key', 'signed')
    ok('rekey f --key fleet.key --to next.key')
    ok('unseal f --key next.key -o opened')
    expect(ok('verify opened --signer ops.key.pub')).toContain('Signed by')
    const values = ['API_KEY', 'app.yaml', 'EMPTY', 'db.pw', 'token', 'NEW'].map((name) => ok(`get opened ${name}`))
    expect(values).toEqual([TOKEN, 'a: 1\r\nb: 2\r\n', '', 'päss', 'correct horse', 'new'])
    expect([...run('get opened __proto__').bytes]).toEqual([...BINARY])
  })

  test('are listed by inspect, shown only with --reveal, and never clear', () => {
    const { ok, refused, write } = workspace()
    write('plain', encode(new Container({ named: { API_KEY: TOKEN } })))
    ok('seal plain --to fleet.key -o f')
    refused('seal plain --to fleet.key --clear API_KEY', 'usage')
    const named = (line) => JSON.parse(ok(`inspect ${line} --json`)).named
    expect([named('f'), named('plain')]).toEqual([null, { API_KEY: { length: TOKEN.length, hidden: true } }])
    expect(named('f --key fleet.key --reveal').API_KEY.text).toBe(TOKEN)
    expect(ok('inspect f')).toMatch(/named fields +sealed/)
    expect(ok('inspect f --key fleet.key')).toMatch(/API_KEY +16 bytes, hidden/)
    expect(ok('inspect plain --reveal')).toContain(TOKEN)
  })
})

describe('under an access file', () => {
  function withAccess(...names) {
    const space = withColleagues()
    mkdirSync(space.path('secrets'))
    const list = (...who) =>
      space.write('secrets/.eraf-recipients', who.map((name) => space.read(`keys/${name}.pub`)).join(''))
    list(...names)
    return { ...space, list }
  }

  test('no --to and no --keyring is needed', async () => {
    const { ok, whoOpens } = withAccess('alice', 'bob')
    ok('create --token-file token.txt -o secrets/a.eraf')
    ok('create --username ada -o plain.eraf')
    ok('seal plain.eraf -o secrets/b.eraf')
    for (const line of ['set secrets/a.eraf --email e', 'sign secrets/a.eraf --signer bob.key', 'rekey secrets']) {
      ok(line, { env: { ERAF_KEY_FILE: 'alice.key' } })
    }
    for (const name of 'ab') expect(await whoOpens(`secrets/${name}.eraf`)).toEqual(['alice', 'bob'])
  })

  test('nothing is written plain, and --to counts with a word', async () => {
    const { run, ok, refused, whoOpens, write } = withAccess('alice', 'bob')
    refused('create --token-file token.txt --plain -o secrets/a.eraf', 'plain_refused')
    expect(run('create --to keys/carol.pub -o secrets/a.eraf').stderr).toContain('access check')
    expect(await whoOpens('secrets/a.eraf')).toEqual(['carol'])
    refused('unseal secrets/a.eraf --key carol.key -o secrets/b.eraf', 'plain_refused')
    write('secrets/planted.eraf', encode(new Container({ token: 'planted' })))
    refused('set secrets/planted.eraf --password-file words.txt', 'access_mismatch')
    write('secrets/c.eraf', encode(new Container({ username: 'ada' })))
    ok('set secrets/c.eraf --token-file token.txt')
    expect(await whoOpens('secrets/c.eraf')).toEqual(['alice', 'bob'])
  })

  test.each([
    ['someone who is not listed', ['alice'], '--keyring keys'],
    ['someone who was listed later', ['alice', 'bob', 'carol'], '--keyring keys'],
    ['them when --to names them', ['alice', 'bob', 'carol'], '--to keys --replace'],
  ])('a file is not sealed again to %s', (_, listed, flags) => {
    const { ok, run, read, list } = withAccess('alice', 'bob')
    ok('create --token-file token.txt -o secrets/a.eraf')
    const before = read('secrets/a.eraf')
    list(...listed)
    for (const line of ['set secrets/a.eraf --email e', 'sign secrets/a.eraf --signer bob.key', 'rekey secrets']) {
      const { status, stderr } = run(`${line} --key alice.key ${flags}`)
      expect([status, stderr]).toEqual([1, expect.stringMatching(/access_mismatch.*access sync/s)])
    }
    expect(read('secrets/a.eraf')).toEqual(before)
  })
})
