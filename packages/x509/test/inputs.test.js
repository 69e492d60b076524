import { Container } from '@eraf/core'
import { parseSecretText } from '@eraf/core/utils'
import { writePem } from '@eraf/keys/pem'
import { fromPem, parseCertificates, setCredentials, toPem } from '@eraf/x509'
import { describe, expect, test, vi } from 'vitest'
import { refusal, sample, sampleJson, sampleText } from '../../../testdata/index.js'
import { derOf, device, deviceFields, expectRefusal, pki, SIGNING_TYPES, textOf } from './helpers.js'
import { CA, hasOpenssl, LEAF, workbench } from './openssl.js'

const FLAGS = { certificate: '--certificate', privateKey: '--private-key', rootCertificate: '--root-certificate' }
const set = async (files, container = new Container(), options) =>
  textOf(await setCredentials(container, files, options))

describe('testdata/inputs', () => {
  const cases = sampleJson('inputs/manifest.json').filter((each) => !each.token && !each.password)

  function run({ args }) {
    const after = (flag) => (args.includes(flag) ? sample(`inputs/${args[args.indexOf(flag) + 1]}`) : undefined)
    const passphraseFile = after('--source-passphrase-file')
    const options = { passphrase: passphraseFile && parseSecretText(passphraseFile) }
    const source = after('import')
    if (source) return fromPem(source, options)
    const files = Object.fromEntries(Object.entries(FLAGS).map(([field, flag]) => [field, after(flag)]))
    return setCredentials(new Container(), files, options)
  }

  test.each(cases.filter((each) => !each.refuse))('$note', async (each) => {
    const fields = Object.keys(FLAGS).filter((field) => each[field])
    expect(textOf(await run(each))).toEqual(
      Object.fromEntries(fields.map((name) => [name, pki(...[each[name]].flat())])),
    )
  })

  test.each(cases.filter((each) => each.refuse))('refuses $note', async (each) => {
    expect((await refusal(() => run(each))).reason).toMatch(new RegExp(each.refuse))
  })

  test.each(cases.filter((each) => each.privateKey && !each.certificate))('fromPem too: $note', async (each) => {
    const args = ['import', ...each.args.slice(2)]
    expect(textOf(await run({ args }))).toEqual({ privateKey: pki(each.privateKey) })
  })
})

describe('text as it arrives', () => {
  const bundle = pki('root.crt', 'p256.key', 'issuing.crt', 'p256.crt', 'issuing.crt')
  const utf16 = (text) => Buffer.from(text, 'utf16le')
  test.each(
    Object.entries({
      'UTF-16, big-endian': (text) => utf16(`\ufeff${text}`).swap16(),
      'CR alone': (text) => text.replaceAll('\n', '\r'),
      'one line': (text) => text.replaceAll('\n', ' '),
      'a JSON string': (text) => JSON.stringify(text.replaceAll('\n', '\r\n')),
      'nested mail quoting': (text) => `Ann wrote:\n${text.replace(/^/gm, '> > ')}\nRegards`,
      'a YAML block': (text) => `tls: |\n${text.replace(/^/gm, '    ')}`,
      'no-break spaces': (text) => text.replaceAll(' ', '\u00a0'),
      'text that starts with a zero': (text) => `0 s:CN = device\n${text}`,
      base64: (text) => `${btoa(text)}\n`,
    }),
  )('%s', async (_, change) => {
    expect(textOf(await fromPem(change(bundle)))).toEqual(deviceFields())
  })

  const [leaf, issuing] = ['p256.crt', 'issuing.crt'].map((name) => derOf(pki(name)))
  test.each(
    Object.entries({
      'DER files joined': Buffer.concat([issuing, leaf]),
      'DER with a line end': Buffer.concat([leaf, issuing, Buffer.from('\r\n')]),
      'DER in bare base64': Buffer.concat([leaf, issuing]).toString('base64'),
      'PKCS#7 as DER': derOf(sampleText('inputs/chain.p7b')),
      'PKCS#7 labelled as a certificate': sampleText('inputs/chain.p7b').replaceAll('PKCS7', 'CERTIFICATE'),
      'the old X509 label': pki('p256.crt', 'issuing.crt').replaceAll('CERTIFICATE', 'X509 CERTIFICATE'),
    }),
  )('%s', async (_, certificate) => {
    expect(await set({ certificate })).toEqual({ certificate: pki('p256.crt', 'issuing.crt') })
  })
})

describe('setCredentials', () => {
  const { certificate, privateKey, rootCertificate } = deviceFields()

  test('a key labelled as a certificate still goes to privateKey', async () => {
    const hidden = writePem('CERTIFICATE', derOf(privateKey))
    expect(await set({ certificate: certificate + hidden })).toEqual({ certificate, privateKey })
  })

  test('one bundle serves as the key alone, or as both', async () => {
    const bundle = privateKey + certificate
    expect(await set({ privateKey: bundle })).toEqual({ certificate, privateKey })
    expect(await set({ certificate: bundle, privateKey: bundle })).toEqual({ certificate, privateKey })
  })

  test('PKCS#12 serves as a certificate file, and its passphrase is asked for once', async () => {
    const passphrase = vi.fn(() => parseSecretText(sample('inputs/modern.p12.source-passphrase-file')))
    const file = sample('inputs/modern.p12')
    expect(await set({ certificate: file, privateKey: file }, undefined, { passphrase })).toEqual(deviceFields())
    expect(passphrase).toHaveBeenCalledTimes(1)
  })

  test('a root in the chain is neither repeated, dropped, nor added to chosen roots', async () => {
    const full = certificate + rootCertificate
    const other = pki('other-root.crt')
    expect(await set({ certificate: full, rootCertificate })).toEqual({ certificate, rootCertificate })
    expect(await set({ certificate: full }, new Container({ rootCertificate }))).toEqual({
      certificate,
      rootCertificate,
    })
    const kept = { certificate: full, rootCertificate: other }
    expect(await set({ certificate: full, rootCertificate: other })).toEqual(kept)
    expect(await set({ certificate: full }, new Container({ rootCertificate: other }))).toEqual(kept)
  })

  test("a root with its key is the container's own certificate", async () => {
    expect(await set({ certificate: pki('root.crt', 'root.key') })).toEqual({
      certificate: rootCertificate,
      privateKey: pki('root.key'),
    })
  })

  test('the key picks the leaf among several, and the others stay', async () => {
    expect(await set({ certificate: pki('rsa.crt') + certificate, privateKey })).toEqual({
      certificate: certificate + pki('rsa.crt'),
      privateKey,
    })
  })

  test('a new pair replaces the old one, and other fields stay', async () => {
    const container = device().set('token', 't')
    expect(await set(deviceFields('rsa'), container)).toEqual({ ...deviceFields('rsa'), token: 't' })
  })

  const CRL = writePem('X509 CRL', Uint8Array.of(0x30, 0))
  test.each([
    ['a key for another certificate', { privateKey: pki('p384.key') }, 'key_mismatch', /device p256/],
    ['a certificate for another key', { certificate: pki('rsa.crt') }, 'key_mismatch', /device rsa/],
    ["the issuing CA's key", { certificate, privateKey: pki('issuing.key') }, 'key_mismatch', /match/],
    ['two keys in a file', { certificate: certificate + privateKey + pki('rsa.key') }, 'invalid_key', /more than one/],
    ['a key in each file', { certificate: certificate + pki('rsa.key'), privateKey }, 'invalid_key', /more than one/],
    ["the root's key", { rootCertificate: pki('root.crt', 'root.key') }, 'invalid_certificate', /private key/],
    ['a key as the certificate', { certificate: privateKey }, 'invalid_certificate', /private key, not/],
    ['a public key as the root', { rootCertificate: pki('p256.pub') }, 'invalid_certificate', /public key, not/],
    ['a DER request', { certificate: derOf(sampleText('inputs/request.csr')) }, 'invalid_certificate', /request/],
    ['a certificate as the key', { privateKey: certificate }, 'invalid_key', /certificate/],
    ['an empty file', { certificate: '' }, 'invalid_certificate', /no certificate/],
    ['cut DER', { certificate: derOf(pki('p256.crt')).subarray(0, 300) }, 'invalid_certificate', /incomplete/],
    ['a block that would be lost', { certificate: certificate + CRL }, 'unsupported', /X509 CRL/],
    ['an encrypted key alone', { privateKey: sample('inputs/encrypted.key') }, 'passphrase_required', /./],
    ['a field that it does not set', { token: 'x' }, 'invalid_argument', /unknown/],
  ])('refuses %s and changes nothing', async (_, files, code, pattern) => {
    const container = device()
    await expectRefusal(
      () => setCredentials(container, { rootCertificate: pki('other-root.crt'), ...files }),
      code,
      pattern,
    )
    expect(textOf(container)).toEqual(deviceFields())
  })

  test('refuses two leaves with no key to choose by', () =>
    expectRefusal(() => set({ certificate: pki('p256.crt', 'rsa.crt') }), 'invalid_certificate', /not one chain/))

  test('onSkip hears of what no field can hold', async () => {
    const onSkip = vi.fn()
    expect(await set({ certificate: CRL + certificate }, undefined, { onSkip })).toEqual({ certificate })
    expect(onSkip.mock.calls).toEqual([['a block of X509 CRL', { isSecret: false }]])
  })

  test("leaves the caller's bytes as they were", async () => {
    const key = derOf(privateKey)
    await set({ privateKey: key })
    await refusal(() => parseCertificates(key))
    expect(key).toEqual(derOf(privateKey))
  })
})

describe('bundles', () => {
  test.each(SIGNING_TYPES)('%s out and in', async (type) => {
    const pem = toPem(device(type))
    expect(pem).toBe(pki(`${type}.crt`, 'issuing.crt', 'root.crt', `${type}.key`))
    expect(textOf(await fromPem(pem))).toEqual(deviceFields(type))
  })

  test('a file of roots fills rootCertificate, and a lone DER certificate does not', async () => {
    expect(textOf(await fromPem(sample('inputs/roots.pem')))).toEqual({
      rootCertificate: pki('root.crt', 'other-root.crt'),
    })
    expect(textOf(await fromPem(sample('inputs/der.cer')))).toEqual({ certificate: pki('p256.crt') })
  })

  test('refuses what has neither a certificate nor a key', async () => {
    await expectRefusal(() => fromPem(sample('inputs/request.csr')), 'invalid_certificate', /request/)
    await expectRefusal(() => fromPem('\r\n'), 'invalid_certificate', /empty/)
    await expectRefusal(() => toPem(new Container({ token: 't' })), 'no_certificate')
  })
})

describe.skipIf(!hasOpenssl)('files from OpenSSL', () => {
  test('a certificate that is marked as rejected does not become a root', async () => {
    const { run, file } = workbench()
    const rootCertificate = run('x509', '-in', file(pki('root.crt')), '-addreject', 'serverAuth')
    await expectRefusal(() => set({ rootCertificate }), 'invalid_certificate', /rejected/)
  })

  test('a cross-signed chain keeps both forms of its root', async () => {
    const { make } = workbench()
    const [old, fresh] = [make('old', null, CA), make('new', null, CA)]
    const [cross, leaf] = [make('new', old, CA, { key: fresh.key }), make('leaf', fresh, LEAF)]
    expect(await set({ certificate: fresh.pem + cross.pem + leaf.pem })).toEqual({
      certificate: leaf.pem + cross.pem,
      rootCertificate: fresh.pem,
    })
  })

  test('a chain too long for its field changes nothing', async () => {
    const { make } = workbench()
    const names = Array.from({ length: 900 }, (_, i) => `DNS:${'h'.repeat(50)}${i}.test`)
    const big = make('big', null, [`subjectAltName=${names}`])
    const container = device()
    await expectRefusal(() => setCredentials(container, { certificate: big.pem, privateKey: big.key }), 'too_large')
    expect(textOf(container)).toEqual(deviceFields())
  })
})
