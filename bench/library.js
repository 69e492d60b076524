// The library beside its peers. This file runs on Node and in Chromium. Keys are parsed once, for everyone.
import { Container, decode, encode, encodeInto, FIELDS, generateSecretKey, seal, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { generateKey, sign, verify } from '@eraf/keys'
import '@eraf/keys/register'
import * as age from 'age-encryption'
import * as jose from 'jose'
import { compare, repeated } from './measure.js'

/** The usual container, the smallest, one of ten times the usual size, and the largest. */
export function containersOf(usualBytes) {
  const tenfold = decode(usualBytes)
    .clone()
    .set('rootCertificate', new Uint8Array(9 * usualBytes.length).fill(65))
  const largest = new Container(Object.fromEntries(FIELDS.map((field) => [field, new Uint8Array(65_535).fill(65)])))
  return [decode(usualBytes), ...[new Container(), tenfold, largest].map((container) => decode(encode(container)))]
}

const erafCipher = (to, key) => ({
  close: (container) => seal(container, { to: [to] }),
  open: (sealed) => unseal(sealed, { keys: [key] }),
})

/** Peers are handed the encoded bytes and return bytes: only we pay for the container. */
const joseCipher = (alg, to, key) => ({
  close: (_, bytes) => new jose.CompactEncrypt(bytes).setProtectedHeader({ alg, enc: 'A256GCM' }).encrypt(to),
  open: async (token) => (await jose.compactDecrypt(token, key)).plaintext,
})

async function ageCipher(identity) {
  const [encrypter, decrypter] = [new age.Encrypter(), new age.Decrypter()]
  encrypter.addRecipient(await age.identityToRecipient(identity))
  decrypter.addIdentity(identity)
  return { close: (_, bytes) => encrypter.encrypt(bytes), open: (file) => decrypter.decrypt(file) }
}

async function secretKeyCiphers() {
  const raw = generateSecretKey()
  const direct = await crypto.subtle.importKey('raw', raw, 'AES-GCM', false, ['encrypt', 'decrypt'])
  const wrapping = await crypto.subtle.importKey('raw', raw, 'AES-KW', false, ['wrapKey', 'unwrapKey'])
  const key = secretKey(raw)
  return {
    eraf: erafCipher(key, key),
    'jose dir': joseCipher('dir', direct, direct),
    'jose A256KW': joseCipher('A256KW', wrapping, wrapping),
  }
}

async function x25519Ciphers() {
  const ours = await generateKey('x25519')
  const theirs = await jose.generateKeyPair('ECDH-ES+A256KW', { crv: 'X25519' })
  return {
    eraf: erafCipher(ours.publicKey, ours.privateKey),
    'jose ECDH-ES+A256KW': joseCipher('ECDH-ES+A256KW', theirs.publicKey, theirs.privateKey),
    age: await ageCipher(await age.generateIdentity()),
    'age with a CryptoKey': await ageCipher(theirs.privateKey),
  }
}

async function signers(type, alg) {
  const [ours, theirs] = [await generateKey(type), await jose.generateKeyPair(alg)]
  return {
    eraf: {
      close: (container) => sign(container, ours.privateKey),
      open: async (signed) => (await verify(signed, ours.publicKey)) && signed,
    },
    'jose JWS': {
      close: (_, bytes) => new jose.CompactSign(bytes).setProtectedHeader({ alg }).sign(theirs.privateKey),
      open: async (token) => (await jose.compactVerify(token, theirs.publicKey)).payload,
    },
  }
}

async function* bothWays([closeName, openName], tools, container) {
  const bytes = encode(container)
  const [closing, opening] = [{}, {}]
  for (const [name, { close, open }] of Object.entries(tools)) {
    const closed = await close(container, bytes)
    const opened = await open(closed)
    const read = opened instanceof Container ? opened.clone() : decode(opened)
    if (!read.delete('signature').equals(container.clone().delete('signature'))) throw new Error(`${name} is wrong`)
    closing[name] = repeated(() => close(container, bytes))
    opening[name] = repeated(() => open(closed))
  }
  yield { work: closeName, bytes: bytes.length, times: await compare(closing) }
  yield { work: openName, bytes: bytes.length, times: await compare(opening) }
}

/** What any reader must do: each offset follows from the lengths, and the lengths add up to the size. */
function headerIsRight(bytes) {
  let offset = 3
  for (let at = 2; at < 50; at += 4) {
    const length = (bytes[at + 2] << 8) | bytes[at + 3]
    if (((bytes[at] << 8) | bytes[at + 1]) !== (at === 46 && length === 0 ? 0 : offset & 0xffff)) return false
    offset += length
  }
  return bytes[0] === 0 && bytes[1] === 3 && bytes.length === 50 + offset
}

/** Results are stored here, so that the compiler cannot leave the work out. */
export const kept = [undefined, undefined]

async function* codec(container) {
  const inputs = [encode(container), encode(container)]
  const target = new Uint8Array(container.byteLength)
  const edited = container.clone().setVersion('9.9.9')
  const times = await compare({
    eraf: (count) => {
      for (let i = 0; i < count; i++) kept[i & 1] = decode(inputs[i & 1])
    },
    'a bare header check': (count) => {
      for (let i = 0; i < count; i++) kept[i & 1] = headerIsRight(inputs[i & 1])
    },
  })
  yield { work: '`decode`', bytes: target.length, times }
  for (const [work, source] of [
    ['`encodeInto`, as decoded', container],
    ['`encodeInto`, after a change', edited],
  ]) {
    const contenders = {
      eraf: (count) => {
        for (let i = 0; i < count; i++) encodeInto(source, target)
      },
      'copying the bytes': (count) => {
        for (let i = 0; i < count; i++) target.set(inputs[i & 1])
      },
    }
    yield { work, bytes: target.length, times: await compare(contenders) }
  }
}

/** Each part yields rows of `{ work, bytes, times }`. */
export const LIBRARY = {
  async *codec([usual]) {
    yield* codec(usual)
  },
  async *secret(containers) {
    const tools = await secretKeyCiphers()
    for (const container of containers) yield* bothWays(['Seal, secret key', 'Unseal, secret key'], tools, container)
  },
  async *x25519(containers) {
    const tools = await x25519Ciphers()
    for (const container of containers) yield* bothWays(['Seal, X25519', 'Unseal, X25519'], tools, container)
  },
  async *sign([usual]) {
    yield* bothWays(['Sign, Ed25519', 'Verify, Ed25519'], await signers('ed25519', 'Ed25519'), usual)
    yield* bothWays(['Sign, P-256', 'Verify, P-256'], await signers('p256', 'ES256'), usual)
  },
}
