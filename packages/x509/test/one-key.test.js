// A file is checked by this package and sealed to through @eraf/keys, so both must mean the same key by it.
import { armor, Container, ErafError, formatSecretKey, generateSecretKey } from '@eraf/core'
import { generateKey, parsePublicKey, parseRecipient } from '@eraf/keys'
import { certificate, check, fromPem, setCredentials } from '@eraf/x509'
import fc from 'fast-check'
import { beforeEach, describe, expect, test } from 'vitest'
import { sampleText } from '../../../testdata/index.js'
import { codesOf, derOf, expectRefusal, pki } from './helpers.js'
import { CA, hasOpenssl, LEAF, newKey, workbench } from './openssl.js'

const joinDer = (pems) => Buffer.concat(pems.map(derOf))
const orders = (parts) =>
  parts.length === 0 ? [[]] : parts.flatMap((part, i) => orders(parts.toSpliced(i, 1)).map((rest) => [part, ...rest]))

async function fingerprintOrRefusal(read) {
  try {
    return (await read()).fingerprint ?? 'a secret key'
  } catch (error) {
    if (!(error instanceof ErafError)) throw error
  }
}

test('a chain with or without its key gives the leaf in every order, as PEM and as DER', async () => {
  const { fingerprint } = await parsePublicKey(pki('p256.pub'))
  const chain = ['p256.crt', 'issuing.crt', 'root.crt'].map((name) => pki(name))
  for (const parts of [...orders(chain), ...orders([...chain, pki('p256.key')])]) {
    for (const file of [parts.join(''), joinDer(parts)]) {
      expect((await parseRecipient(file)).fingerprint).toBe(fingerprint)
      expect((await certificate(new Container({ certificate: file })).publicKey()).fingerprint).toBe(fingerprint)
    }
  }
})

describe.skipIf(!hasOpenssl)('something added to a genuine chain', () => {
  const made = {}
  // Not beforeAll: a workbench lives as long as one test.
  beforeEach(async () => {
    if (made.texts) return
    const { make } = workbench()
    const key = newKey()
    const root = make('root', null, CA)
    const ca = make('ca', root, CA)
    const leaf = make('leaf', ca, LEAF)
    const bare = make('bare', ca, null)
    // These name their issuer without having its key.
    const under = (name, extensions, subject = 'added') => make(subject, make(name, null, CA), extensions, { key }).pem
    const other = await parsePublicKey(key)
    const ssh = (await generateKey('ed25519')).publicKey.toRaw()
    const sshBlob = Buffer.concat([Buffer.from('\0\0\0\x0bssh-ed25519\0\0\0\x20'), ssh])
    Object.assign(made, { root: root.pem, ca: ca.pem, leaf: leaf.pem, underCa: under('ca', CA) })
    made.genuine = [[leaf, ca], [leaf, ca, root], [leaf], [bare, ca], [ca], [ca, root], [root]].map((chain) =>
      chain.map(({ pem }) => pem),
    )
    made.certificates = [
      ...['leaf', 'LEAF', 'bare', 'ca', 'root', 'added', 'ADDED'].flatMap((name) => [
        under(name, CA),
        under(name, LEAF),
      ]),
      under('ca', CA, 'CA'),
      under('leaf', CA, 'root'),
      under('leaf', [...CA, 'authorityKeyIdentifier=none']),
    ]
    made.keys = [other.toPem(), key, leaf.key]
    made.texts = [
      `${JSON.stringify(other.toJwk())}\n`,
      `${other.toDid()}\n`,
      `ssh-ed25519 ${sshBlob.toString('base64')} me@host\n`,
      armor(new Container({ certificate: under('x', LEAF) })),
      sampleText('inputs/request.csr'),
      `${formatSecretKey(generateSecretKey())}\n`,
      'Regards\n',
    ]
  })

  test('a certificate that claims to be under a CA is refused where that CA is the leaf', async () => {
    const file = made.ca + made.underCa
    expect(codesOf(await check(new Container({ certificate: file }), { trust: made.root }))).toEqual([
      'invalid_certificate',
    ])
    await expectRefusal(() => certificate(new Container({ certificate: file })), 'invalid_certificate', /ambiguous/)
  })

  test('a file that could be read as DER or as text is read as neither', async () => {
    const hidden = Buffer.from(made.keys[0])
    const file = Buffer.concat([
      Buffer.from('3003020100', 'hex'),
      joinDer([made.leaf, made.ca]),
      Buffer.of(0x04, 0x81, hidden.length),
      hidden,
    ])
    await expectRefusal(() => certificate(new Container({ certificate: file })), 'invalid_certificate')
    await expectRefusal(() => parsePublicKey(file), 'invalid_key')
  })

  test('a certificate beside armor is refused however its dashes are spelt', async () => {
    const file = made.leaf.replaceAll('-----', '\u2014\u2013') + armor(new Container({ certificate: made.underCa }))
    await expectRefusal(() => fromPem(file, { onSkip() {} }), 'invalid_certificate', /ambiguous/)
    const store = () => setCredentials(new Container(), { certificate: file }, { onSkip() {} })
    await expectRefusal(store, 'invalid_certificate', /ambiguous/)
  })

  test('whenever both packages accept a file, they agree on its key', async () => {
    const blocks = [...made.certificates, ...made.keys]
    const partsWith = (extras) =>
      fc
        .tuple(fc.constantFrom(...made.genuine), fc.array(fc.constantFrom(...extras), { maxLength: 3, size: 'xsmall' }))
        .chain((both) => fc.shuffledSubarray(both.flat(), { minLength: both.flat().length }))
    const plain = fc.oneof(
      partsWith([...blocks, ...made.texts]).map((parts) => Buffer.from(parts.join(''))),
      partsWith(made.texts).map((parts) => Buffer.from(parts.join(''))),
      partsWith(blocks).map(joinDer),
    )
    const files = fc.oneof(
      plain,
      plain.map((bytes) => bytes.toString('base64')),
    )
    let compared = 0
    await fc.assert(
      fc.asyncProperty(files, async (file) => {
        const answers = (reads) => Promise.all(reads.map(fingerprintOrRefusal)).then((all) => all.filter(Boolean))
        const checked = await answers([
          () => certificate(new Container({ certificate: file })).publicKey(),
          async () =>
            certificate(await setCredentials(new Container(), { certificate: file }, { onSkip() {} })).publicKey(),
        ])
        const used = await answers([() => parsePublicKey(file), () => parseRecipient(file)])
        for (const one of checked) for (const other of used) expect(other).toBe(one)
        if (checked.length > 0 && used.length > 0) compared++
      }),
      { seed: 509, numRuns: 400 },
    )
    expect(compared).toBeGreaterThan(80)
  })
})
