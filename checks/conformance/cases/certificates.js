// @eraf/x509, and with it the readers of every form of key.
import { parseSecretText } from '@eraf/core/utils'
import { certificate, check, createAuthority, fromPem, fromPkcs12, issue, toPem, toPkcs12 } from '@eraf/x509'
import { expectEqual, expectRefusal } from '../expect.js'
import { SIGNING_TYPES } from './keys.js'

const FIELDS = ['certificate', 'privateKey', 'rootCertificate']
const problemsOf = async (...parameters) => (await check(...parameters)).problems.map(({ code }) => code)

export function certificateCases(test, sample) {
  const pki = (...names) => names.map((name) => sample.text(`pki/${name}`)).join('')

  for (const { note, args, ...expected } of sample.json('inputs/manifest.json')) {
    if (!FIELDS.some((field) => expected[field])) continue
    test(`input: ${note}`, async () => {
      const [file, passphraseFile] = args.slice(1).filter((argument) => !argument.startsWith('--'))
      const passphrase = passphraseFile && parseSecretText(sample.bytes(`inputs/${passphraseFile}`))
      const container = await fromPem(sample.bytes(`inputs/${file}`), { passphrase })
      for (const field of FIELDS) expectEqual(container.text(field), pki(...[expected[field] ?? []].flat()))
    })
  }

  for (const type of SIGNING_TYPES) {
    test(`x509: checks OpenSSL's ${type} chain`, async () => {
      const container = await fromPem(pki(`${type}.crt`, 'issuing.crt', `${type}.key`))
      const at = certificate(container).notBefore
      expectEqual(await problemsOf(container, { trust: pki('root.crt'), at }), [])
      expectEqual((await check(container, { trust: pki('other-root.crt'), at })).ok, false)
    })

    test(`x509: issues from a ${type} authority`, async () => {
      const authority = await createAuthority({ name: 'Conformance CA', type })
      const issued = await issue(authority, { name: 'gateway', san: ['gateway.example', '10.0.0.7'] })
      const trust = authority.text('certificate')
      expectEqual(await problemsOf(issued, { trust, name: 'gateway.example', purpose: 'server' }), [])
      expectEqual(await problemsOf(issued, { trust, name: '10.0.0.8' }), ['name_mismatch'])
      expectEqual(toPem(authority), trust + authority.text('privateKey'))
      await expectRefusal('key_mismatch', async () => toPem(authority.set('privateKey', pki(`${type}.key`))))
    })
  }

  test('x509: writes PKCS#12 at the default cost', async () => {
    const container = await fromPem(pki('p256.crt', 'issuing.crt', 'root.crt', 'p256.key'))
    const file = await toPkcs12(container, { passphrase: 'hörse' })
    const read = await fromPkcs12(file, { passphrase: 'hörse' })
    for (const field of FIELDS) expectEqual(read.text(field), container.text(field))
    await expectRefusal('wrong_passphrase', () => fromPkcs12(sample.bytes('inputs/modern.p12'), { passphrase: 'no' }))
  })
}
