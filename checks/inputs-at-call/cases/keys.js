import { Container } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import {
  decrypt,
  encrypt,
  generateKey,
  parsePrivateKey,
  parseTypedPrivateKey,
  parseTypedPublicKey,
  sign,
  signatureInfo,
  signDigest,
  toTypedKey,
  verify,
  verifyBatch,
  verifyDigest,
  withPrivateKey,
} from '@eraf/keys'
import '@eraf/keys/register'
import { sm2Decrypt, sm2Encrypt } from '@eraf/sm2'
import '@eraf/sm2/register'
import { sample } from '../../../testdata/index.js'

const [ed25519, k1, rsa] = await Promise.all(
  ['ed25519', 'secp256k1', 'rsa'].map((type) => parsePrivateKey(sample(`pki/${type}.key`))),
)
const { privateKey: sm2 } = await generateKey('sm2')
const holding = (key) => new Container({ privateKey: key.toPem() })
const [message, context, label] = ['pay 1', 'enroll', 'invoice'].map(utf8)
const digest = new Uint8Array(32).fill(7)
const KECCAK = { hash: 'Keccak-256', encoding: 'der' }

const encrypting = (method) => () => ({
  call: ed25519[method].bind(ed25519),
  args: ['a', { iterations: 1000 }],
  // The number of iterations shows in the length.
  outcome: async (file) => [file.length, await parsePrivateKey(file, { passphrase: 'a' })],
})

export const cases = {
  'keys generateKey': () => ({
    call: generateKey,
    args: ['rsa', { bits: 2048 }],
    outcome: ({ publicKey }) => publicKey.bits,
  }),
  'keys PrivateKey.signMessage': () => ({ call: k1.signMessage.bind(k1), args: [message, KECCAK] }),
  'keys PrivateKey.signMessage, with a varsig header': () => ({
    call: rsa.signMessage.bind(rsa),
    args: [message, { varsig: rsa.publicKey.varsigHeader() }],
  }),
  'keys PublicKey.verifyMessage': async () => ({
    call: k1.publicKey.verifyMessage.bind(k1.publicKey),
    args: [message, await k1.signMessage(message, KECCAK), KECCAK],
  }),
  'keys PrivateKey.agree': 'It takes only a key, which cannot be changed.',
  'keys PrivateKey.toEncryptedPem': encrypting('toEncryptedPem'),
  'keys PrivateKey.toEncryptedPkcs8': encrypting('toEncryptedPkcs8'),
  'keys sign': async () => ({
    call: sign,
    args: [
      new Container({ token: 't' }),
      await crypto.subtle.importKey('pkcs8', rsa.toPkcs8(), { name: 'RSA-PSS', hash: 'SHA-256' }, true, ['sign']),
      { context, padding: 'pkcs1' },
    ],
    outcome: (signed) => [signed, signatureInfo(signed)],
  }),
  'keys verify': async () => ({
    call: verify,
    args: [await sign(new Container({ token: 't' }), ed25519, { context }), async () => ed25519.publicKey, { context }],
  }),
  'keys signDigest': () => ({ call: signDigest, args: [digest, holding(rsa), { padding: 'pkcs1' }] }),
  'keys verifyDigest': async () => ({
    call: verifyDigest,
    args: [digest, await signDigest(digest, k1, KECCAK), sample('pki/secp256k1.crt'), KECCAK],
    outcome: () => 'holds',
  }),
  'keys verifyBatch': async () => ({
    call: verifyBatch,
    args: [
      [
        { publicKey: ed25519.publicKey.toRaw(), message, signature: await ed25519.signMessage(message) },
        { publicKey: holding(k1), message, signature: await k1.signMessage(message, KECCAK), ...KECCAK },
      ],
    ],
  }),
  'keys encrypt': () => ({
    call: encrypt,
    args: [message, rsa.publicKey.toSpki(), { hash: 'SHA-1', label }],
    outcome: (value) => decrypt(value, rsa, { hash: 'SHA-1', label }),
  }),
  'keys decrypt': async () => ({
    call: decrypt,
    args: [await encrypt(message, rsa, { hash: 'SHA-1', label }), holding(rsa), { hash: 'SHA-1', label }],
  }),
  'keys parseTypedPublicKey': () => ({ call: parseTypedPublicKey, args: [toTypedKey(ed25519.publicKey)] }),
  'keys parseTypedPrivateKey': () => ({ call: parseTypedPrivateKey, args: [toTypedKey(ed25519)] }),
  'keys withPrivateKey': () => ({
    call: withPrivateKey,
    args: [k1.toRaw(), (key) => key.toPem(), { type: 'secp256k1' }],
  }),
  'keys KeySourceOptions.askSecret': 'It takes only strings.',
  'keys/internal/kdf askPassphrase': 'It takes only a string or a function.',
  'keys/internal/kdf pbkdf2': 'Its callers in our own packages pass their own copies.',
  'keys/internal/kdf scrypt': 'Its callers in our own packages pass their own copies.',
  'pkcs11 pkcs11Key': 'It takes only strings and a function, and reads its one option before it waits.',
  'pkcs11 pkcs11PublicKey': 'It takes only strings and a function, and reads its one option before it waits.',
  'sm2 sm2Encrypt': () => ({
    call: sm2Encrypt,
    args: [message, sm2.publicKey.toRaw()],
    outcome: (value) => sm2Decrypt(value, sm2),
  }),
  'sm2 sm2Decrypt': async () => ({ call: sm2Decrypt, args: [await sm2Encrypt(message, sm2), holding(sm2)] }),
}
