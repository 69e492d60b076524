// Other projects' keys, certificates, requests and PKCS#12 files, with the answers of OpenSSL and ssh-keygen.
import { readFileSync } from 'node:fs'
import { parsePrivateKey, parsePublicKey } from '@eraf/keys'
import { certificate, createAuthority, fromPkcs12, issue, parseCertificates } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { hasShared, sharedJson, sharedPath } from '../../../testdata/index.js'

const authority = await createAuthority({ name: 'ca' })
const plain = (serial) => BigInt(`0x${serial}`)

/** For each kind, asserts that the file gives the answer. */
const CHECKS = {
  async 'private-key'(file, passphrase, { spki }) {
    expect((await parsePrivateKey(file, { passphrase })).publicKey.fingerprint).toBe(spki)
  },
  async 'public-key'(file, _, { spki }) {
    expect((await parsePublicKey(file)).fingerprint).toBe(spki)
  },
  async request(request, _, { spki }) {
    expect((await certificate(await issue(authority, { name: 'x', request })).publicKey()).fingerprint).toBe(spki)
  },
  certificates(file, _, { certificates }) {
    const found = new Map(parseCertificates(file).map((each) => [each.sha256, each.toJSON()]))
    expect([...found.keys()].sort()).toEqual([...new Set(certificates.map(({ sha256 }) => sha256))].sort())
    for (const { serial, hosts = [], ...facts } of certificates) {
      const { serialNumber, commonName = null, ...ours } = found.get(facts.sha256)
      expect({ commonName, ...ours }).toMatchObject(facts)
      expect([commonName, ...ours.names]).toEqual(expect.arrayContaining(hosts))
      if (serial === undefined) continue
      const signed = (hex) => (hex.startsWith('-') ? -plain(hex.slice(1)) : plain(hex))
      expect(signed(serialNumber)).toBe(signed(serial))
    }
  },
  async pkcs12(file, passphrase, { spki, certificates }) {
    const container = await fromPkcs12(file, { passphrase })
    if (spki && certificates.length > 0) expect((await certificate(container).publicKey()).fingerprint).toBe(spki)
    const fields = ['certificate', 'rootCertificate'].filter((field) => container.has(field))
    const found = fields.flatMap((field) => parseCertificates(container.get(field)))
    expect(found.map(({ sha256 }) => sha256).sort()).toEqual([...new Set(certificates)].sort())
    expect(container.has('privateKey') ? (await parsePrivateKey(container)).publicKey.fingerprint : undefined).toBe(
      spki,
    )
  },
}

describe.skipIf(!hasShared('outside'))('outside files', () => {
  const all = hasShared('outside') ? sharedJson('outside/manifest.json').cases : []
  const cases = all.filter(({ kind, needs, outside }) => CHECKS[kind] && !needs && !outside)

  test('are of every kind', () => {
    expect(new Set(cases.map(({ kind }) => kind))).toEqual(new Set(Object.keys(CHECKS)))
  })

  test.each(cases)('$id', ({ kind, files, password, expect: answer }) =>
    CHECKS[kind](readFileSync(sharedPath(`outside/${files.file}`)), password, answer),
  )
})
