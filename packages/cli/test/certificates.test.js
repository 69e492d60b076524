import { mkdirSync } from 'node:fs'
import { decode } from '@eraf/core'
import { describe, expect, test } from 'vitest'
import { sampleJson, samplePath, sampleText } from '../../../testdata/index.js'
import { hasTool, TOKEN, withDevice, workspace } from './harness.js'

const pki = (name) => samplePath(`pki/${name}`)

function withAuthority() {
  const space = workspace()
  space.ok('cert init --name Fleet-CA --to fleet.key --clear certificate -o ca.eraf')
  space.ok(
    'cert issue --ca ca.eraf --key fleet.key --name gateway-7 --san gw.example --san 10.0.0.7 --days 90 --plain -o device.eraf',
  )
  return space
}

test.each(sampleJson('inputs/manifest.json'))('as people bring it: $note', ({ note, args, refuse, ...fields }) => {
  const { run, read, exists, path } = workspace()
  const { status, stderr } = run([...args, '--plain', '-o', path('out')], { cwd: samplePath('inputs') })
  if (refuse) {
    // The message must name the cause itself, not by way of a file's name.
    expect(args.reduce((text, word) => (word.includes('.') ? text.replaceAll(word, '') : text), stderr)).toMatch(
      new RegExp(refuse, 'i'),
    )
    return expect([status, exists('out')]).toEqual([1, false])
  }
  expect(status, stderr).toBe(0)
  const container = decode(read('out'))
  for (const field of ['certificate', 'privateKey', 'rootCertificate']) {
    const expected = [fields[field] ?? []].flat().map((name) => sampleText(`pki/${name}`))
    expect(container.text(field), field).toBe(expected.join(''))
  }
  expect([container.text('token'), container.text('password')]).toEqual([fields.token ?? '', fields.password ?? ''])
})

test.each(['x25519', 'xwing', 'ed25519', 'p256', 'p384', 'p521', 'secp256k1', 'rsa'])(
  'a new %s pair seals and opens',
  (type) => {
    const { ok, refused } = workspace()
    ok(`keygen --type ${type} -o pair`)
    ok('create --token-file token.txt --to pair.pub -o f.eraf')
    ok('set f.eraf --email e --key pair')
    expect(ok('get f.eraf token --key pair')).toBe(TOKEN)
    refused(['get', 'f.eraf', 'token', '--key', pki(`${type}.key`)], 'no_matching_key')
  },
)

test('a certificate is a recipient, and an encrypted key opens', () => {
  const { ok, refused } = workspace()
  const key = samplePath('inputs/encrypted.key')
  ok(['create', '--token-file', 'token.txt', '--to', pki('p256.crt'), '-o', 'f'])
  refused(['get', 'f', 'token', '--key', key], 'passphrase_required')
  expect(ok(['get', 'f', 'token', '--key', key, '--source-passphrase-file', `${key}.source-passphrase-file`])).toBe(
    TOKEN,
  )
  expect(refused(['get', 'f', 'token', '--key', pki('p256.pub')], 'invalid_key')).toContain('public key')
})

test.skipIf(!hasTool('ssh-keygen'))("a colleague's SSH key is a recipient", () => {
  const { ok, shell } = workspace()
  shell('ssh-keygen -q -t ed25519 -N "" -f id')
  ok('create --token-file token.txt --to id.pub -o f')
  expect(ok('get f token --key id')).toBe(TOKEN)
})

test('a sealed file is signed in place, and a change needs the signer', () => {
  const { ok, refused } = withDevice()
  ok('keygen --type ed25519 -o ops')
  const verify = 'verify device.eraf --key fleet.key --signer ops.pub'
  refused(verify, 'bad_signature')
  ok('sign device.eraf --signer ops --signature-context enroll --key fleet.key')
  expect(ok(`${verify} --signature-context enroll`)).toMatch(/^Signed by the ed25519 key [\da-f]{16}\n$/)
  refused(verify, 'bad_signature')
  refused('set device.eraf --email e --key fleet.key', 'signed')
  ok('set device.eraf --email e --key fleet.key --signer ops')
  ok(verify)
  ok('set device.eraf --email f --key fleet.key --unset signature')
  refused(verify, 'bad_signature')
})

describe('with an authority', () => {
  test("verify --trust goes by the certificate, and never by the container's own root", () => {
    const { ok, run, refused } = withAuthority()
    ok('set device.eraf --identifier admin --signer device.eraf')
    expect(ok('verify device.eraf --trust ca.eraf --name gateway-7')).toBe('Signed by CN=gateway-7\n')
    expect(run('verify device.eraf --trust ca.eraf --name admin').status).toBe(1)
    expect(run(['verify', 'device.eraf', '--trust', pki('root.crt')]).status).toBe(1)
    expect(run('verify device.eraf --trust device.eraf').status).toBe(1)
    refused('verify device.eraf', 'usage')
    expect(ok('inspect device.eraf')).toMatch(
      /CN=Fleet-CA .*expires \d{4}-.*\n +└─ CN=gateway-7 \(p256, gw.example, 10.0.0.7\), expires .* in 89 days\n +signed by +CN=gateway-7, key/,
    )
  })

  test('check goes through a folder, and reports each file', () => {
    const { ok, run, write, read, path } = withAuthority()
    mkdirSync(path('fleet'))
    write('fleet/a.eraf', 'damaged')
    write('fleet/b.eraf', read('device.eraf'))
    ok(['create', '--certificate', pki('p256.crt'), '-o', 'fleet/c.eraf'])
    const { status, stdout } = run('check fleet --trust ca.eraf --json')
    const lines = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line))
    expect([status, lines.map((line) => line.ok), lines[1].daysLeft]).toEqual([1, [false, true, false], 89])
    expect(ok('check fleet/b.eraf --trust ca.eraf --expires-within 80')).toContain('89 days left')
    expect(run('check fleet/b.eraf --trust ca.eraf --expires-within 100')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('expires_soon'),
    })
  })

  test.skipIf(!hasTool('openssl'))('OpenSSL takes what is issued and exported', () => {
    const { stdout, stderr } = withAuthority().shell(`set -e
      openssl req -new -newkey rsa:2048 -nodes -keyout own.key -subj /CN=ignored -out own.csr 2>/dev/null
      eraf cert issue --ca ca.eraf --key fleet.key --name own.example --request own.csr | eraf get - certificate > own.crt
      eraf get ca.eraf certificate --key fleet.key > root.pem
      openssl verify -x509_strict -purpose sslserver -verify_hostname own.example -CAfile root.pem own.crt
      eraf export device.eraf --format pkcs12 --target-passphrase-file words.txt -o device.p12
      openssl pkcs12 -in device.p12 -passin file:words.txt -nodes | eraf import - --plain | eraf export - --format pem |
        cmp - <(eraf export device.eraf --format pem) && echo same`)
    expect(stdout, stderr).toBe('own.crt: OK\nsame\n')
  })
})
