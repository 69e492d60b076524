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
  for (const flags of ['--crl ca.crl', '--trust both.pem', '--trust root.pem --trust ca.crl']) {
    expect(codes(flags)).toEqual(['', 'revoked'])
  }
  expect(refused('check good.eraf --crl root.pem', 'invalid_crl')).toContain('root.pem')
  refused('check good.eraf --trust ca.crl', 'invalid_certificate')
})

test('check passes on --usage and --profile', async () => {
  const { codes } = await withFleet()
  expect(codes('--usage server')).toEqual(['wrong_purpose', 'wrong_purpose'])
  expect(codes('--usage client --profile opcua')[0]).toBe('wrong_purpose,key_usage')
})

test('verify refuses a revoked signer, and a list that it would not use', async () => {
  const { ok, refused, signer } = await withFleet()
  expect(ok('verify good.eraf --trust root.pem --crl ca.crl')).toBe('Signed by CN=good\n')
  refused('verify stolen.eraf --trust both.pem', 'revoked')
  expect(ok(`verify good.eraf --signer ${signer}`)).toContain('Signed by the p256 key')
  refused(`verify good.eraf --signer ${signer} --crl ca.crl`, 'usage')
})
