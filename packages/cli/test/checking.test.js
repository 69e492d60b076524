import { encode } from '@eraf/core'
import { parsePrivateKey, sign } from '@eraf/keys'
import { certificate, createAuthority, issue, revoke } from '@eraf/x509'
import { expect, test } from 'vitest'
import { workspace } from './harness.js'

async function withFleet() {
  const space = workspace()
  const ca = await createAuthority({ name: 'Example CA' })
  const devices = {}
  for (const name of ['good', 'stolen']) {
    devices[name] = await issue(ca, { name, usage: 'client' })
    const key = await parsePrivateKey(devices[name].get('privateKey'))
    space.write(`${name}.eraf`, encode(await sign(devices[name], key)))
  }
  const list = await revoke(ca, [certificate(devices.stolen)])
  space.write('root.pem', ca.get('rootCertificate'))
  space.write('ca.crl', list)
  space.write('both.pem', ca.text('rootCertificate') + list)
  space.write('ca.eraf', encode(ca))
  const codes = (flags) =>
    space
      .run(`check good.eraf stolen.eraf --json ${flags}`)
      .stdout.trim()
      .split('\n')
      .map((line) => [...new Set(JSON.parse(line).problems.map(({ code }) => code))].join())
  return { ...space, codes, signer: (await certificate(devices.good).publicKey()).toDid() }
}

test('check takes a list from --crl or inside --trust', async () => {
  const { codes, refused } = await withFleet()
  for (const flags of ['--own-root --crl ca.crl', '--trust both.pem', '--trust root.pem --trust ca.crl']) {
    expect(codes(flags)).toEqual(['', 'revoked'])
  }
  expect(refused('check good.eraf --own-root --crl root.pem', 'invalid_crl')).toContain('root.pem')
  refused('check good.eraf --trust ca.crl', 'invalid_certificate')
})

test('check passes on --usage and --profile', async () => {
  const { codes } = await withFleet()
  expect(codes('--own-root --usage server')).toEqual(['wrong_purpose', 'wrong_purpose'])
  expect(codes('--own-root --usage client --profile opcua')[0]).toBe('wrong_purpose,key_usage')
})

test('verify refuses a revoked signer, and a list that it would not use', async () => {
  const { ok, refused, signer } = await withFleet()
  expect(ok('verify good.eraf --trust root.pem --crl ca.crl')).toBe('Signed by CN=good\n')
  refused('verify stolen.eraf --trust both.pem', 'revoked')
  expect(ok(`verify good.eraf --signer ${signer}`)).toContain('Signed by the p256 key')
  refused(`verify good.eraf --signer ${signer} --crl ca.crl`, 'usage')
})

test('check needs --trust, which may be a container, or --own-root', async () => {
  const { ok, refused, run, codes, write } = await withFleet()
  write('admin.eraf', encode(await issue(await createAuthority({ name: 'Example CA' }), { name: 'admin' })))
  expect(refused('check admin.eraf', 'usage')).toContain('--trust ROOTS')
  expect(ok('check admin.eraf --own-root')).toContain('against its own root only')
  for (const trust of ['root.pem', 'ca.eraf', 'good.eraf', 'admin.eraf']) {
    expect(run(`check admin.eraf --trust ${trust}`).stdout).toContain('[untrusted]')
  }
  expect(codes('--trust ca.eraf')).toEqual(['', ''])
  expect(codes('--trust good.eraf')).toEqual(['untrusted', ''])

  ok('seal ca.eraf --to fleet.key -o sealed.eraf')
  refused('check good.eraf --trust sealed.eraf', 'sealed')
  expect(codes('--trust sealed.eraf --key fleet.key')).toEqual(['', ''])
})

test('a file that is no container is named for what it is', async () => {
  const { run } = await withFleet()
  for (const line of ['check root.pem', 'check root.pem --trust root.pem', 'list root.pem']) {
    expect(run(line).stderr).toMatch(/root.pem: This is a certificate, not an ERAF container.*\nhint: .*eraf import/)
  }
  expect(run('inspect ca.crl').stderr).toMatch(/This is a revocation list.*\nhint: It goes after --crl/)
})

test("verify holds a sender's certificate against the roots, for a container that has none", async () => {
  const { ok, refused, write } = await withFleet()
  for (const name of ['good', 'stolen']) {
    write(`${name}.pem`, ok(`get ${name}.eraf certificate`))
    ok(`create --identifier note -o from-${name}.eraf`)
    ok(`sign from-${name}.eraf --signer ${name}.eraf`)
  }
  expect(refused('verify from-good.eraf --trust root.pem', 'no_certificate')).toContain('--signer SENDER.pem')
  expect(ok('verify from-good.eraf --signer good.pem --trust both.pem')).toBe('Signed by CN=good\n')
  expect(ok('verify from-good.eraf --signer good.pem')).toContain('whose certificate says CN=good')
  refused('verify from-stolen.eraf --signer stolen.pem --trust both.pem', 'revoked')
})

test('a serial number that a spreadsheet has shortened is refused', () => {
  const { ok, refused } = workspace()
  expect(refused('create --serial-number 1.23457E+11 -o a.eraf', 'usage')).toContain('digits are lost')
  ok('create --serial-number 12E4 -o a.eraf')
})
