import { Container, ErafError } from '@eraf/core'
import { writePem } from '@eraf/keys/pem'
import { check, createAuthority, fromPem, issue, parseCertificates, setCredentials, tlsOptions } from '@eraf/x509'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { sample, sampleText } from '../../../testdata/index.js'
import { checkOwn, derOf, device, deviceFields, expectRefusal, pki, textOf } from './helpers.js'

const settings = (numRuns) => ({ seed: 509, numRuns })
const keyLine = pki('p256.key').split('\n')[1]

/** The result, or `undefined` after a proper refusal. */
async function orRefusal(call) {
  try {
    return await call()
  } catch (error) {
    if (!(error instanceof ErafError)) throw error
    expect(error.message).not.toMatch(/\p{Cc}/u)
    expect(error.message).not.toContain(keyLine)
    expect(error.cause).toBeUndefined()
  }
}

/** The bytes with a few short runs replaced, inserted or removed. Most edits keep the length, to get past the parser. */
function damaged(bytes) {
  const edit = fc.record({
    at: fc.noBias(fc.nat(bytes.length - 1)),
    put: fc.uint8Array({ maxLength: 2 }),
    extra: fc.constantFrom(0, 0, 0, 0, 0, 0, 1, 50),
  })
  const apply = (all, { at, put, extra }) => all.toSpliced(at, put.length + extra, ...put)
  return fc.array(edit, { minLength: 1, maxLength: 3 }).map((edits) => Uint8Array.from(edits.reduce(apply, [...bytes])))
}

describe('damaged input gives a result or an ErafError', () => {
  const leaf = derOf(pki('p256.crt'))

  test('a changed bit anywhere in a certificate never passes', async () => {
    const trust = parseCertificates(pki('issuing.crt', 'root.crt'))
    expect((await check(new Container({ certificate: leaf }), { trust })).ok).toBe(true)
    for (let at = 0; at < leaf.length; at++) {
      const certificate = leaf.with(at, leaf[at] ^ (1 << (at % 8)))
      expect((await check(new Container({ certificate }), { trust })).ok, `byte ${at}`).toBe(false)
    }
  })

  test.each([
    ['a longer length', Uint8Array.of(0x30, 0x83, 0, ...leaf.subarray(2))],
    ['an open length', Uint8Array.of(0x30, 0x80, ...leaf.subarray(4), 0, 0)],
    ['a length that its content overruns', leaf.with(3, leaf[3] - 1)],
    ['a set for the sequence', leaf.with(0, 0x31)],
  ])('%s cannot give a certificate a second thumbprint', (_, der) =>
    expectRefusal(() => parseCertificates(writePem('CERTIFICATE', der)), 'invalid_certificate'),
  )

  test('every cut of a certificate is refused', async () => {
    for (let end = 0; end < leaf.length; end++) {
      await expectRefusal(() => parseCertificates(leaf.subarray(0, end)), 'invalid_certificate')
    }
  })

  test.each([
    ['a certificate', leaf],
    ['PKCS#7', derOf(sampleText('inputs/chain.p7b'))],
    ['a bundle', sample('inputs/with-key.pem')],
    ['a trusted certificate', sample('inputs/trusted.pem')],
  ])('%s: what is stored is clean, or nothing changes', (_, bytes) =>
    fc.assert(
      fc.asyncProperty(damaged(bytes), async (certificate) => {
        const container = new Container()
        if (!(await orRefusal(() => setCredentials(container, { certificate })))) {
          expect(textOf(container)).toEqual({})
          return
        }
        const stored = parseCertificates(container.get('certificate'))
        expect(stored.map((each) => each.toPem()).join('')).toBe(container.text('certificate'))
        expect(stored.flatMap((each) => [each.subject, ...each.names]).join()).not.toMatch(/\p{Cc}/u)
        await checkOwn(container, { name: 'localhost', purpose: 'server' })
      }),
      settings(150),
    ),
  )

  test('PKCS#12 gives the right fields or none', () =>
    fc.assert(
      fc.asyncProperty(damaged(sample('inputs/no-password.p12')), async (file) => {
        const container = await orRefusal(() => fromPem(file))
        if (container) expect(textOf(container)).toEqual(deviceFields())
      }),
      settings(100),
    ))

  test('a request gives a certificate for the same key, or none', async () => {
    const ca = await createAuthority({ name: 'ca' })
    const keyFor = async (request) => {
      const [issued] = parseCertificates((await issue(ca, { name: 'x', request })).get('certificate'))
      return (await issued.publicKey()).fingerprint
    }
    const request = derOf(sampleText('inputs/request.csr'))
    const allowed = [undefined, await keyFor(request)]
    await fc.assert(
      fc.asyncProperty(damaged(request), async (bytes) => {
        expect(allowed).toContain(await orRefusal(() => keyFor(bytes)))
      }),
      settings(150),
    )
  })

  test('a key field', () =>
    fc.assert(
      fc.asyncProperty(damaged(derOf(pki('p256.key'))), async (key) => {
        const options = await orRefusal(() => tlsOptions(device().set('privateKey', key)))
        if (options) expect(options.key).toMatch(/^-----BEGIN (EC |RSA )?PRIVATE KEY-----\n/)
      }),
      settings(100),
    ))

  test('any bytes or text', () =>
    fc.assert(
      fc.asyncProperty(fc.oneof(fc.uint8Array(), fc.string({ unit: 'binary' }), fc.anything()), async (input) => {
        expect(await orRefusal(() => parseCertificates(input))).toBeUndefined()
        expect(await orRefusal(() => fromPem(input))).toBeUndefined()
      }),
      settings(300),
    ))
})

describe('limits', () => {
  const root = pki('root.crt')
  const nested = (depth) => Buffer.concat([Buffer.alloc(2 * depth, '3080', 'hex'), Buffer.alloc(2 * depth)])

  test('1,000 certificates are read', () => {
    expect(parseCertificates(root.repeat(1000))).toHaveLength(1)
  })

  test.each([
    ['1,001 certificates', root.repeat(1001)],
    ['1,001 as DER', Buffer.concat(Array(1001).fill(derOf(root)))],
    ['a file over 1 MiB', root.padEnd(2 ** 20 + 1)],
    ['a certificate over 65,535 bytes', writePem('CERTIFICATE', new Uint8Array(65_536))],
    ['deep nesting', nested(100_000)],
    ['too many values', Buffer.concat([Buffer.from('3080', 'hex'), Buffer.alloc(1e6, '0500', 'hex')])],
  ])('refuses %s', (_, input) => expectRefusal(() => parseCertificates(input), 'too_large'))
})
