import { chmodSync, copyFileSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs'
import { Container, decode, encode, inspect, parseSecretKey, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { describe, expect, test } from 'vitest'
import { fromHex, hexFields, sample, sampleJson, samplePath } from '../../../testdata/index.js'
import { KEY, TOKEN, withDevice, workspace } from './harness.js'

const modeOf = (path) => statSync(path).mode & 0o777
const open = (bytes) => unseal(bytes, { keys: [secretKey(parseSecretKey(KEY))] })

test('the main job: make a key, pack, seal, inspect, unseal', () => {
  const { ok, read, path } = workspace()
  ok('keygen -o new.key')
  expect(String(read('new.key'))).toMatch(/^eraf_key_[\da-f]{64}\n$/)
  ok('create --username Zoë --token-file token.txt --plain -o plain.eraf')
  expect(read('plain.eraf')).toEqual(Buffer.from(encode(new Container({ username: 'Zoë', token: TOKEN }))))
  ok('seal plain.eraf --to new.key --suite xchacha20-poly1305 --clear username -o sealed.eraf')
  expect(JSON.parse(ok('inspect sealed.eraf --json'))).toEqual({
    file: 'sealed.eraf',
    format: 'sealed',
    armored: false,
    authenticated: false,
    version: '0.0.0',
    suite: 'xchacha20-poly1305',
    recipients: [{ kind: 1, type: 'secret-key', hint: '' }],
    fields: { username: { length: 4, text: 'Zoë' } },
    named: {},
    signature: null,
    notices: [],
  })
  ok('unseal sealed.eraf --key new.key -o opened.eraf')
  expect(read('opened.eraf')).toEqual(read('plain.eraf'))
  expect(['new.key', 'plain.eraf', 'sealed.eraf'].map((name) => modeOf(path(name)))).toEqual([0o600, 0o600, 0o600])
})

test('commands chain through pipes, and get prints exact bytes', () => {
  const { shell, write } = workspace()
  write('raw.bin', Uint8Array.of(0, 255, 10, 13))
  const { bytes } = shell(`eraf create --raw serial-number=raw.bin | eraf seal - --to fleet.key --armor |
    eraf set - --email a@b --key fleet.key | eraf rekey - --key fleet.key --to next.key |
    eraf get - serialNumber --key next.key`)
  expect([...bytes]).toEqual([0, 255, 10, 13])
})

test('keys and passphrases come from files or the environment, in the right context', () => {
  const { ok, refused } = workspace()
  ok('create --token-file token.txt --to fleet.key --to-passphrase-file words.txt --context t4 -o f.eraf')
  const get = 'get f.eraf token --context t4'
  expect(ok(`${get} --passphrase-file words.txt`)).toBe(TOKEN)
  expect(ok(get, { env: { ERAF_KEY: KEY } })).toBe(TOKEN)
  expect(ok(get, { env: { ERAF_PASSPHRASE: 'correct horse' } })).toBe(TOKEN)
  refused(`${get} --key next.key`, 'no_matching_key', { env: { ERAF_KEY: KEY } })
  refused('get f.eraf token --key fleet.key', 'no_matching_key')
  refused(get, 'sealed')
})

test('inspect hides secrets, also a key in another field, unless asked', () => {
  const { ok } = workspace()
  ok([
    'create',
    '--token-file',
    'token.txt',
    '--raw',
    `certificate=${samplePath('inputs/with-key.pem')}`,
    '--to',
    'fleet.key',
    '-o',
    'f',
  ])
  for (const json of ['', ' --json']) {
    expect(ok(`inspect f --key fleet.key${json}`)).not.toMatch(/tok_|PRIVATE KEY/)
    expect(ok(`inspect f --key fleet.key --reveal${json}`)).toContain(TOKEN)
  }
})

describe('bad input', () => {
  test('each fault has its own code, and leaves no output', () => {
    const { refused, read, write, cwd } = withDevice()
    const sealed = read('device.eraf')
    write('changed', sealed.with(-1, sealed.at(-1) ^ 1))
    write('cut', sealed.subarray(0, 100))
    write('suite', sealed.with(5, 0x70))
    write('big', 'x'.repeat(65_536))
    const before = readdirSync(cwd)
    refused('unseal device.eraf --key next.key -o out', 'no_matching_key')
    refused('unseal changed --key fleet.key -o out', 'authentication_failed')
    refused('unseal cut --key fleet.key -o out', 'truncated')
    refused('unseal token.txt --key fleet.key -o out', 'not_eraf')
    refused('unseal suite --key fleet.key -o out', 'unknown_suite')
    refused('unseal missing --key fleet.key -o out', 'file_not_found')
    refused('create --token-file big --plain -o out', 'too_large')
    expect(refused('seal device.eraf --to next.key -o out', 'sealed')).toContain('eraf rekey')
    expect(refused('seal plain.eraf --to words.txt -o out', 'invalid_key')).toContain('--to-passphrase')
    expect(readdirSync(cwd)).toEqual(before)
  })

  test('a plain file is refused where a key says that a sealed one is expected', () => {
    const { refused } = withDevice()
    for (const command of ['get plain.eraf token', 'unseal plain.eraf', 'export plain.eraf --format env']) {
      refused(`${command} --key fleet.key`, 'not_sealed')
    }
  })

  test('no file is replaced without --force, and no input even with it', () => {
    const { ok, refused, read, path, shell } = withDevice()
    symlinkSync('fleet.key', path('link'))
    refused('keygen -o fleet.key', 'file_exists')
    refused('seal plain.eraf --to fleet.key -o plain.eraf', 'file_exists')
    refused('seal plain.eraf --to fleet.key -o link --force', 'output_is_input')
    refused('get plain.eraf token -o plain.eraf --force', 'output_is_input')
    refused('create --token-file token.txt --plain -o token.txt --force', 'output_is_input')
    expect(shell('eraf get plain.eraf token >> plain.eraf').stderr).toContain('[output_is_input]')
    expect(String(read('fleet.key'))).toBe(KEY)
    ok('seal plain.eraf --to fleet.key -o plain.eraf --force')
    expect(ok('get plain.eraf token --key fleet.key')).toBe(TOKEN)
  })

  test('a closed pipe ends quietly, and a full disk does not', () => {
    const { shell, write } = withDevice()
    write('big.eraf', encode(new Container({ token: new Uint8Array(65_535), email: new Uint8Array(65_535) })))
    expect(shell('set -o pipefail; eraf seal big.eraf --to fleet.key | head -c 4')).toMatchObject({
      status: 0,
      stdout: 'ERAF',
      stderr: '',
    })
    const limited = shell('ulimit -f 1; eraf seal big.eraf --to fleet.key > out')
    expect([limited.status, limited.stderr]).toEqual([
      1,
      expect.stringMatching(/^eraf: Cannot write to standard output/),
    ])
  })
})

describe('set', () => {
  test('keeps the suite, clear fields, armor, mode and symbolic link', async () => {
    const { ok, read, path } = workspace()
    ok('create --identifier a --email e --to fleet.key --suite 1 --clear identifier --armor -o f.eraf')
    chmodSync(path('f.eraf'), 0o640)
    symlinkSync('f.eraf', path('link'))
    ok('set link --identifier b --unset email --semver 2.0.0 --key fleet.key')
    expect(inspect(read('f.eraf'))).toMatchObject({
      armored: true,
      suite: 'aes-128-gcm',
      fields: { identifier: { length: 1 } },
    })
    expect((await open(read('f.eraf'))).equals(new Container({ version: '2.0.0', identifier: 'b' }))).toBe(true)
    expect([modeOf(path('f.eraf')), lstatSync(path('link')).isSymbolicLink()]).toEqual([0o640, true])
  })

  test('drops no recipient silently', () => {
    const { ok, refused } = workspace()
    ok('create --to fleet.key --to next.key -o f.eraf')
    expect(refused('set f.eraf --email e --key fleet.key', 'recipients_lost')).toContain('--to')
    ok('set f.eraf --email e --key fleet.key --to fleet.key --to next.key')
    expect(ok('get f.eraf email --key next.key')).toBe('e')
  })

  test('several at once lose no change', async () => {
    const { start, read } = withDevice()
    const changes = ['--email e', '--username u', '--serial-number s', '--password-file words.txt', '--semver 9.9.9']
    const exits = changes.map(
      (change) => new Promise((done) => start(`set device.eraf ${change} --key fleet.key`).on('exit', done)),
    )
    expect(await Promise.all(exits)).toEqual([0, 0, 0, 0, 0])
    const values = { email: 'e', username: 'u', serialNumber: 's', password: 'correct horse', version: '9.9.9' }
    expect(
      (await open(read('device.eraf'))).equals(new Container({ identifier: 'gateway-7', token: TOKEN, ...values })),
    ).toBe(true)
  })
})

describe("the Go SDK's files", () => {
  test.each(sampleJson('go-sdk/manifest.json').filter(({ key }) => key))('migrate converts $file', async (entry) => {
    const { run, write, read } = workspace()
    write('go.key', entry.file === 'text-key.eraf' ? `${Buffer.from(fromHex(entry.key))}\n` : entry.key)
    const { stderr } = run([
      'migrate',
      samplePath(`go-sdk/${entry.file}`),
      ...'--go-key go.key --to fleet.key -o new'.split(' '),
    ])
    expect(stderr).toMatch(/Replace these credentials.*reuses one nonce/)
    expect(stderr.includes('root certificate')).toBe(Boolean(entry.lost))
    expect(hexFields(await open(read('new')))).toEqual(entry.fields)
  })

  test('an encrypted one is recognised, and other commands point to migrate', () => {
    const { ok, refused, write } = workspace()
    write('go.eraf', sample('go-sdk/device-aes256.eraf'))
    expect(ok('inspect go.eraf')).toContain('eraf migrate')
    ok('keygen --type ed25519 -o signer')
    for (const command of ['set go.eraf --email e', 'seal go.eraf --to fleet.key', 'sign go.eraf --signer signer']) {
      expect(refused(command, 'go_encrypted')).toContain('eraf migrate')
    }
    refused('migrate go.eraf --go-key fleet.key --to fleet.key', 'authentication_failed')
    ok('set go.eraf --email e --as-is')
  })

  test('one with a lost root is not edited until the root is set or unset', () => {
    const { ok, refused, read, path } = workspace()
    copyFileSync(samplePath('go-sdk/root-lost.eraf'), path('lost.eraf'))
    expect(JSON.parse(ok('inspect lost.eraf --json')).notices).toEqual(['root_certificate_lost'])
    refused('set lost.eraf --email e', 'root_certificate_lost')
    ok(['set', 'lost.eraf', '--root-certificate', samplePath('pki/root.crt')])
    expect(decode(read('lost.eraf')).get('rootCertificate')).toEqual(sample('pki/root.crt'))
  })
})
