// The library beside its peers. This file runs on Node and in Chromium. Keys are parsed once, for everyone.
import { Container, decode, encode, FIELDS, generateSecretKey, seal, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { generateKey, sign, verify } from '@eraf/keys'
import '@eraf/keys/register'
import * as age from 'age-encryption'
import * as jose from 'jose'
import { compare, QUICK, repeated } from './measure.js'

/**
 * The usual container, and the largest without named fields.
 * @param {Uint8Array} usual
 */
function sizesOf(usual) {
  const largest = new Container(Object.fromEntries(FIELDS.map((field) => [field, new Uint8Array(65_535).fill(65)])))
  return QUICK ? [decode(usual)] : [decode(usual), largest]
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

/**
 * Each part measures one kind of work, given the bytes of the usual container.
 * @type {Record<string, (usual: Uint8Array) => AsyncGenerator<import('./report.js').Row>>}
 */
export const LIBRARY = {
  async *secret(usual) {
    const tools = await secretKeyCiphers()
    for (const container of sizesOf(usual))
      yield* bothWays(['Seal, secret key', 'Unseal, secret key'], tools, container)
  },
  async *x25519(usual) {
    const tools = await x25519Ciphers()
    for (const container of sizesOf(usual)) yield* bothWays(['Seal, X25519', 'Unseal, X25519'], tools, container)
  },
  async *sign(usual) {
    yield* bothWays(['Sign, Ed25519', 'Verify, Ed25519'], await signers('ed25519', 'Ed25519'), decode(usual))
    yield* bothWays(['Sign, P-256', 'Verify, P-256'], await signers('p256', 'ES256'), decode(usual))
  },
}
