// Slips on the command line that would otherwise leak a secret, lose data or pass for a check.
import { Container, decode, encode, FIELDS } from '@eraf/core'
import { describe, expect, test } from 'vitest'
import { samplePath, sampleText } from '../../../testdata/index.js'
import { KEY, TOKEN, withDevice, workspace } from './harness.js'

describe('a secret in place of its file is not repeated', () => {
  const hex = 'a1'.repeat(32)

  test.each([KEY.trim(), hex, `0x${hex}`, `K${'x1'.repeat(25)}z`])('the key %s', (key) => {
    const { refused } = withDevice()
    for (const line of ['import KEY', 'inspect KEY --json', 'check plain.eraf KEY --json', 'create --raw token=KEY']) {
      expect(refused(line.replace('KEY', key), 'usage')).not.toContain(key)
    }
  })

  test.each(['token-file', 'password-file', 'to-passphrase-file'])('the text for --%s', (flag) => {
    const { refused } = workspace()
    expect(refused(`create --${flag} ${TOKEN}`, 'file_not_found')).toContain(`--${flag}`)
    expect(refused(`create --${flag} missing.txt`, 'file_not_found')).toContain('missing.txt')
  })

  test.each([KEY.trim(), `K${'x1'.repeat(25)}z`])('the key %s for --public-key', (key) => {
    expect(workspace().refused(`vrf verify token.txt --seed 1 --public-key ${key}`, 'usage')).not.toContain(key)
  })

  test.each(['field', 'raw'])('the value for --%s', (flag) => {
    expect(workspace().refused(`create --${flag} API_KEY=${TOKEN}`, 'file_not_found')).toContain(`--${flag}`)
  })

  test('a file may still be named like a hash', () => {
    const { ok } = withDevice()
    ok(`seal plain.eraf --to fleet.key -o ${hex}`)
    expect(ok(`get ${hex} token --key fleet.key`)).toBe(TOKEN)
  })
})

test('output is never appended to an input', () => {
  const { shell, read } = withDevice()
  const before = read('plain.eraf')
  for (const command of ['seal plain.eraf --to fleet.key', 'inspect plain.eraf', 'get - token < plain.eraf']) {
    expect(shell(`eraf ${command} >> plain.eraf`).stderr).toContain('[output_is_input]')
  }
  expect(read('plain.eraf')).toEqual(before)
})

test('--to refuses a certificate with a secret key appended', () => {
  const { refused, write } = withDevice()
  write('both', sampleText('pki/p256.crt') + KEY)
  refused('seal plain.eraf --to both -o f', 'invalid_key')
})

test('nothing after the equals sign is an empty value', () => {
  const { ok, read } = workspace()
  ok('create --identifier= --email== -o f')
  expect(decode(read('f')).equals(new Container({ email: '=' }))).toBe(true)
})

test('--context is refused where nothing would check it', () => {
  const { ok, refused } = withDevice()
  ok('keygen --type ed25519 -o ops.key')
  refused('get plain.eraf token --context t4', 'not_sealed')
  expect(refused('sign plain.eraf --signer ops.key --context t4', 'not_sealed')).toContain('--signature-context')
  ok('sign plain.eraf --signer ops.key')
  expect(refused('verify plain.eraf --signer ops.key.pub --context t4', 'not_sealed')).toContain('--signature-context')
})

test('exported JSON and shell variables import whole', () => {
  const { ok, run, write } = workspace()
  const fields = Object.fromEntries(FIELDS.map((field) => [field, `${field} "crypto" vrf_key`]))
  const all = new Container({
    ...fields,
    version: '3.2.1',
    nonce: Uint8Array.of(0xff),
    certificate: sampleText('pki/p256.crt'),
  })
  write('all.eraf', encode(all))
  ok('export all.eraf --format json -o all.json')
  expect(decode(run('import all.json --plain').bytes).equals(all)).toBe(true)
  ok('export all.eraf --format env -o all.env')
  expect(decode(run('import all.env --plain').bytes).equals(all)).toBe(true)
})

test('a key in hex imports with its curve', () => {
  const { ok, refused, write } = workspace()
  write('hex.txt', `0x${'1'.padStart(64, '0')}\n`)
  expect(refused('import hex.txt', 'usage')).toContain('--curve')
  ok('import hex.txt --curve secp256k1 --plain -o f')
  expect(ok('get f identifier')).toBe('0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf')
})

test('a pair that goes to a device makes no file beside it', () => {
  const { status, stdout, stderr } = workspace().run('keygen --type ed25519 -o /dev/stdout')
  expect([status, stdout, stderr]).toEqual([0, expect.stringContaining('PRIVATE'), expect.stringContaining('PUBLIC')])
})

test('a certificate that is cut to the life of its authority says so', () => {
  const { ok, run } = workspace()
  ok('cert init --name CA --days 30 --plain -o ca.eraf')
  expect(run('cert issue --ca ca.eraf --name a --to fleet.key --days 31').stderr).toContain('ends with its authority')
  expect(run('cert issue --ca ca.eraf --name a --to fleet.key --days 29').stderr).toBe('')
})

test('refusals name the file or the next command', () => {
  const { ok, run, refused, write } = withDevice()
  write('empty.txt', '')
  expect(refused('create --to-passphrase-file empty.txt', 'invalid_key')).toContain('empty.txt')
  expect(run('rekey plain.eraf --key fleet.key --to next.key').stderr).toContain('eraf seal')
  ok(['create', '--certificate', samplePath('pki/p256.crt'), '-o', 'f'])
  expect(refused('exec f -- true', 'io_error', { env: { TMPDIR: 'missing' } })).toContain('TMPDIR')
})

test('check and verify say when a key was given for a file that is not sealed', () => {
  const { ok, run } = workspace()
  ok('cert init --name CA --plain -o ca.eraf')
  ok('sign ca.eraf --signer ca.eraf')
  for (const line of ['check ca.eraf --trust ca.eraf', 'verify ca.eraf --signer ca.eraf']) {
    expect(run(`${line} --key fleet.key`).stderr).toContain('ca.eraf is plain')
    expect(run(line).stderr).not.toContain('is plain')
  }
})

test('/dev/stdout is standard output, also when that is a file', () => {
  const { shell, read } = withDevice()
  expect(shell('eraf get plain.eraf token -o /dev/stdout > out').stderr).toBe('')
  expect(String(read('out'))).toBe(TOKEN)
})
