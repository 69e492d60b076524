// Which certificate goes into which field, for files as people bring them.
import { readFileSync } from 'node:fs'
import { createSecureContext, rootCertificates as publicRoots } from 'node:tls'
import { armor, Container, encode } from '@eraf/core'
import { parsePrivateKey, parseRecipient } from '@eraf/keys'
import { writePem } from '@eraf/keys/pem'
import { certificateChain, fromPem, fromPkcs12, parseCertificates, setCredentials, toPkcs12 } from '@eraf/x509'
import { describe, expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'
import { derOf, device, deviceFields, expectRefusal, pki, textOf } from './helpers.js'
import { CA, hasOpenssl, LEAF, workbench } from './openssl.js'

const [leaf, issuing, root, otherRoot] = ['p256', 'issuing', 'root', 'other-root'].map((name) => pki(`${name}.crt`))
const privateKey = pki('p256.key')

/** The fields, and all that was skipped or warned of. */
async function heard(read) {
  const said = []
  const tell = (text) => said.push(text)
  return [textOf(await read({ onSkip: tell, onWarning: tell })), ...said]
}
const set = (files, fields) => heard((options) => setCredentials(new Container(fields), files, options))
const imported = (file, more) => heard((options) => fromPem(file, { ...options, ...more }))
const saying = (pattern) => expect.stringMatching(pattern)

describe('an intermediate given as the root', () => {
  test('joins the chain, whichever comes first', async () => {
    const rootCertificate = root + issuing
    expect(await set({ certificate: leaf, privateKey, rootCertificate })).toEqual([deviceFields()])
    expect(await set({ rootCertificate }, { certificate: leaf, privateKey })).toEqual([deviceFields()])
    expect(await set({ certificate: leaf }, { rootCertificate })).toEqual([
      { certificate: leaf + issuing, rootCertificate },
    ])
    expect(await set({ certificate: leaf, privateKey, rootCertificate: leaf + issuing + root })).toEqual([
      deviceFields(),
    ])
  })

  test('never costs a key that another program left in the certificate field', () =>
    expectRefusal(
      () => set({ rootCertificate: issuing + root }, { certificate: leaf + privateKey }),
      'unsupported',
      /private key/,
    ))

  test('alone, leaves the root that there is', async () => {
    const stored = { certificate: leaf, privateKey, rootCertificate: root }
    expect(await set({ rootCertificate: issuing }, stored)).toEqual([deviceFields()])
    expect(await set({ certificate: leaf + root, privateKey, rootCertificate: issuing })).toEqual([deviceFields()])
  })

  test('with no root at all also stays, so that TLS does not trust the public CAs, and is warned of', async () => {
    expect(await set({ certificate: leaf, rootCertificate: issuing })).toEqual([
      { certificate: leaf + issuing, rootCertificate: issuing },
      saying(/issuing CA" is an intermediate.*Add its root, ".*CN=root"/),
    ])
  })
})

describe('a root that the chain does not lead to', () => {
  test('is stored with a warning', async () => {
    expect(await set({ rootCertificate: otherRoot }, deviceFields())).toEqual([
      { ...deviceFields(), rootCertificate: otherRoot },
      saying(/device p256" does not lead to the root/),
    ])
    expect((await set({ certificate: leaf }, { rootCertificate: root }))[1]).toMatch(/last issuer is ".*issuing CA"/)
    expect(await set({ rootCertificate: otherRoot + root }, deviceFields())).toHaveLength(1)
    expect(await set({ rootCertificate: otherRoot })).toHaveLength(1)
  })

  test.skipIf(!hasOpenssl)('is told from the right one by its signature', async () => {
    const { make } = workbench()
    const [first, again] = [make('ca', null, CA), make('ca', null, CA)]
    const { pem } = make('leaf', first, [...LEAF, 'authorityKeyIdentifier=none'])
    expect(await set({ certificate: pem, rootCertificate: first.pem })).toHaveLength(1)
    expect((await set({ certificate: pem, rootCertificate: again.pem }))[1]).toMatch(/does not lead/)
  })
})

describe('a key is tried against every certificate', () => {
  test("a CA's key picks the CA, and what it issued is named", async () => {
    const key = pki('issuing.key')
    expect(await imported(leaf + root + issuing + key)).toEqual([
      { certificate: issuing, privateKey: key, rootCertificate: root },
      saying(/device p256" beside the key's own, ".*issuing CA"/),
    ])
  })

  test('a self-signed certificate beside another is the leaf, also without the key, and the other stays', async () => {
    const [fields, said] = await imported(leaf + root + pki('root.key'))
    expect(said).toMatch(/device p256" is not part of the chain/)
    const chain = certificateChain(new Container({ certificate: fields.certificate }))
    expect(chain.map((each) => each.toPem())).toEqual([root, leaf])
    expect(() => createSecureContext({ cert: fields.certificate, key: fields.privateKey })).not.toThrow()
    await expectRefusal(() => parseRecipient(fields.certificate), 'invalid_key', /ambiguous/)
  })
})

describe("a Java keystore's trusted entries", () => {
  const brought = (name) => readFileSync(new URL(`../../../testdata/brought/${name}`, import.meta.url))
  const text = (...names) => names.map((name) => String(brought(name))).join('')
  const passphrase = text('pw.txt').trim()

  test('are roots, and never the certificate or its chain', async () => {
    const [fields, said] = await imported(brought('withtrust.p12'), { passphrase })
    expect(said).toMatch(/b.example.test" is stored as a root/)
    expect(fields.certificate).toBe(text('a-chain.pem'))
    expect(parseCertificates(fields.rootCertificate).map((each) => each.commonName)).toEqual([
      'Example Root A',
      'b.example.test',
    ])
    expect(Object.keys((await imported(brought('ts2.p12'), { passphrase }))[0])).toEqual(['rootCertificate'])
  })

  test('do not widen roots that were chosen, and are no certificate file', async () => {
    const files = { certificate: brought('withtrust.p12'), rootCertificate: brought('a-root.pem') }
    const [fields, ...said] = await heard((options) =>
      setCredentials(new Container(), files, { ...options, passphrase }),
    )
    expect([fields.rootCertificate, said]).toEqual([
      text('a-root.pem'),
      ['the trusted certificate "CN=b.example.test"'],
    ])
    const store = () => setCredentials(new Container(), { certificate: brought('ts2.p12') }, { passphrase })
    await expectRefusal(store, 'invalid_certificate', /truststore/)
  })
})

describe('a trust bundle', () => {
  const lineOfSecond = root.split('\n').length
  const bundle = (middle) => root + middle + otherRoot

  test('names its one bad certificate', async () => {
    const bytes = Buffer.from(derOf(issuing))
    bytes[bytes.indexOf('170d', 'hex') + 2] = 0x78
    const named = new RegExp(`^Certificate 2 of 3 \\(".*issuing CA"\\), at line ${lineOfSecond}, is damaged`)
    await expectRefusal(
      () => set({ rootCertificate: bundle(writePem('CERTIFICATE', bytes)) }),
      'invalid_certificate',
      named,
    )
    const lines = issuing.split('\n')
    for (const [middle, code] of [
      [lines.toSpliced(2, 1), 'invalid_certificate'],
      [lines.with(2, '*'), 'malformed'],
      [lines.slice(0, 3).concat(''), 'truncated'],
    ]) {
      await expectRefusal(
        () => parseCertificates(bundle(middle.join('\n'))),
        code,
        new RegExp(`line ${lineOfSecond}\\b`),
      )
    }
  })

  test('that is too large for a field says what to do', async () => {
    const file = publicRoots.join('\n')
    for (const read of [() => fromPem(file), () => set({ rootCertificate: file })]) {
      expect(await refusal(read)).toMatchObject({ code: 'too_large', hint: saying(/Keep only the roots/) })
    }
  })
})

describe('other files', () => {
  test("a JWK's x5c is its chain", async () => {
    const key = await parsePrivateKey(privateKey)
    const x5c = [leaf, issuing, root].map((pem) => Buffer.from(derOf(pem)).toString('base64'))
    expect(await imported(JSON.stringify({ ...key.toJwk(), x5c }))).toEqual([deviceFields()])
    expect(await imported(JSON.stringify({ keys: [{ ...key.publicKey.toJwk(), x5c }] }))).toEqual([
      { certificate: leaf + issuing, rootCertificate: root },
    ])
    await expectRefusal(
      () => imported(JSON.stringify({ ...key.toJwk(), x5c: [x5c[0], '...'] })),
      'invalid_certificate',
      /x5c\[1\]/,
    )
  })

  test('the answer to a signing request goes beside the stored key, as PEM or as a container', async () => {
    const answer = device().delete('privateKey')
    for (const file of [leaf + issuing + root, encode(answer), armor(answer)]) {
      expect(await set({ certificate: file }, { privateKey })).toEqual([deviceFields()])
      await expectRefusal(() => set({ certificate: file }, { privateKey: pki('rsa.key') }), 'key_mismatch')
    }
  })

  test("an authority's container gives its root, and never its key", async () => {
    const authority = new Container({ certificate: root, privateKey: pki('root.key') })
    for (const each of [authority, device()]) {
      expect(await set({ rootCertificate: encode(each) })).toEqual([{ rootCertificate: root }])
    }
  })

  test('what nobody took is named', async () => {
    const staticKey = '-----BEGIN OpenVPN Static key V1-----\n00ff\n-----END OpenVPN Static key V1-----\n'
    expect((await imported(leaf + privateKey + staticKey + pki('rsa.pub', 'p256.pub'))).slice(1)).toEqual([
      'a public key',
      saying(/OpenVPN static key/),
    ])
  })

  test.each([
    ['ZIP archive', Buffer.concat([Buffer.from('PK\x03\x04'), Buffer.from(leaf)])],
    ['CSV', `name,certificate\ngateway-7,"${leaf}"\n`],
    ['GPG', '-----BEGIN PGP PUBLIC KEY BLOCK-----\n\nmDME\n=abcd\n-----END PGP PUBLIC KEY BLOCK-----\n'],
    ['git conflict', `<<<<<<< HEAD\n${root}=======\n${otherRoot}>>>>>>> theirs\n`],
  ])('%s is refused as what it is', async (what, file) => {
    const fields = ['certificate', 'privateKey', 'rootCertificate'].map((field) => () => set({ [field]: file }))
    for (const read of [...fields, () => parseCertificates(file), () => fromPem(file), () => fromPkcs12(file)]) {
      expect((await refusal(read)).reason).toContain(what)
    }
  })
})

test.skipIf(!hasOpenssl)('legacy PKCS#12 has 3DES and SHA-1 alone', async () => {
  const pfx = await toPkcs12(device(), { passphrase: 'wörds', legacy: true, iterations: 1000 })
  const { attempt, file } = workbench()
  const { stdout, stderr } = attempt('pkcs12', '-info', '-nodes', '-in', file(pfx), '-passin', 'pass:wörds')
  expect(stderr.match(/MAC: \w+|pbeWith[\w-]+|PBES2/g)).toEqual([
    'MAC: sha1',
    ...Array(2).fill('pbeWithSHA1And3-KeyTripleDES-CBC'),
  ])
  expect(textOf(await fromPem(stdout))).toEqual(deviceFields())
  expect(() => createSecureContext({ pfx, passphrase: 'wörds' })).not.toThrow()
})
