import { Container } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import * as keys from '@eraf/keys'
import { pbeDecrypt, pbeEncrypt, pbeEncryptLegacy } from '@eraf/keys/pbe'
import '@eraf/keys/register'
import { fromPem, fromPkcs12, setCredentials, toPkcs12 } from '@eraf/x509'
import { sample } from '../../../testdata/index.js'

const passphrase = 'words'
const CHEAP = { iterations: 1000 }
const pki = (name) => sample(`pki/${name}`)
const key = await keys.parsePrivateKey(pki('p256.key'))
const other = await keys.parsePrivateKey(pki('ed25519.key'))
const encrypted = await key.toEncryptedPkcs8(passphrase, CHEAP)
const list = utf8(`${key.publicKey.toDid()} ann\n${other.publicKey.toDid()} bo\nage1yubikey1${'q'.repeat(59)}\n`)
const device = () =>
  new Container({ identifier: 'gateway-7', certificate: pki('p256.crt'), privateKey: pki('p256.key') })

const opening = (call) => () => ({ call, args: [encrypted, { passphrase }] })
const listing = (call) => () => ({ call, args: [list, { onSkip() {} }] })
const encrypting = (call) => () => ({
  call,
  args: [utf8('plain'), passphrase, CHEAP],
  outcome: ({ algorithm, ciphertext }) => pbeDecrypt(algorithm, ciphertext, passphrase),
})
const PARTS = 'Parts hold their own copy of the file, and like keys are lent until their owner wipes them.'

export const cases = {
  'keys parsePrivateKey': opening(keys.parsePrivateKey),
  'keys parsePrivateKey, raw': () => ({
    call: keys.parsePrivateKey,
    args: [utf8('0123456789abcdef0123456789abcdef'), { type: 'p256' }],
  }),
  'keys parsePrivateKey, a JWK Set': () => ({
    call: keys.parsePrivateKey,
    args: [{ keys: [key.toJwk(), key.toJwk()] }],
  }),
  'keys parsePublicKey': () => ({
    call: keys.parsePublicKey,
    args: [Uint8Array.of(...key.toPkcs8(), ...key.publicKey.toSpki()), { type: 'p256' }],
  }),
  'keys parsePublicKey, a container': () => ({ call: keys.parsePublicKey, args: [device()] }),
  'keys parseIdentity': opening(keys.parseIdentity),
  'keys parseIdentities': opening(keys.parseIdentities),
  'keys parseRecipient': opening(keys.parseRecipient),
  'keys parseRecipients': listing(keys.parseRecipients),
  'keys parseNamedRecipients': listing(keys.parseNamedRecipients),
  'keys toOpenSsh': () => ({
    call: keys.toOpenSsh,
    args: [key, { comment: 'ann@example' }],
    outcome: async (text) => [await keys.parsePrivateKey(text), text.length],
  }),
  'keys/parts privateKeyAmong': PARTS,
  'keys/parts publicKeyAmong': PARTS,
  'keys/pbe pbeEncrypt': encrypting(pbeEncrypt),
  'keys/pbe pbeEncryptLegacy': encrypting(pbeEncryptLegacy),
  'keys/pbe pbeDecrypt': async () => {
    const { algorithm, ciphertext } = await pbeEncrypt(utf8('plain'), passphrase, CHEAP)
    return { call: pbeDecrypt, args: [algorithm, ciphertext, utf8(passphrase)] }
  },
  'x509 fromPem': opening(fromPem),
  'x509 fromPkcs12': async () => ({
    call: fromPkcs12,
    args: [await toPkcs12(device(), { passphrase, ...CHEAP }), { passphrase }],
  }),
  'x509 setCredentials': () => ({
    call: setCredentials,
    args: [
      new Container(),
      { certificate: pki('p256.crt'), privateKey: encrypted, rootCertificate: pki('root.crt') },
      { passphrase },
    ],
  }),
  'x509 setCredentials, with the stored key': () => ({
    call: setCredentials,
    args: [
      new Container({ privateKey: pki('p256.key') }),
      { certificate: Uint8Array.of(...pki('rsa.crt'), ...pki('p256.crt')) },
    ],
    outcome: (container) => container.text('certificate'),
  }),
  'x509 toPkcs12': () => ({
    call: toPkcs12,
    args: [device(), { passphrase, ...CHEAP }],
    outcome: (file) => fromPkcs12(file, { passphrase, entry: 'gateway-7' }),
  }),
}
