// Observes which code does the work, so that a run cannot pass on another path than the one it claims.
import { generateSecretKey, seal, secretKey } from '@eraf/core'
import { generateKey } from '@eraf/keys'
import { passphrase } from '@eraf/passphrase'
import { device, SUITES } from './cases/containers.js'

/** Whether `run` calls a method on this prototype. */
async function calls(prototype, method, run) {
  const original = prototype[method]
  let called = false
  prototype[method] = function (...parameters) {
    called = true
    return original.apply(this, parameters)
  }
  try {
    await run()
  } finally {
    prototype[method] = original
  }
  return called
}

/** The names of the operations that ran natively. `nodeCrypto` is `node:crypto`, if the runtime has it. */
export async function nativeOperations(nodeCrypto) {
  const sealWith = (options) => () =>
    seal(device('t'.repeat(20_000)), { to: [secretKey(generateSecretKey())], ...options })
  const sealToP256 = async () => sealWith({ to: [(await generateKey('p256')).publicKey] })()
  const native = {}
  if (nodeCrypto) {
    const key = new Uint8Array(16)
    const cipher = Object.getPrototypeOf(nodeCrypto.createCipheriv('aes-128-gcm', key, new Uint8Array(12)))
    for (const suite of SUITES) native[suite] = await calls(cipher, 'final', sealWith({ suite }))
    native.hmac = await calls(Object.getPrototypeOf(nodeCrypto.createHmac('sha256', key)), 'digest', sealWith())
    native.ecdh = await calls(Object.getPrototypeOf(nodeCrypto.createECDH('prime256v1')), 'computeSecret', sealToP256)
  }
  const subtle = Object.getPrototypeOf(crypto.subtle)
  native['webcrypto aes'] = await calls(subtle, 'encrypt', sealWith())
  native['webcrypto ecdh'] = await calls(subtle, 'deriveBits', sealToP256)

  // A native Argon2 reports only its start and its end.
  let reports = 0
  await sealWith({ to: [passphrase('words', { memoryKiB: 64, onProgress: () => reports++ })] })()
  native.argon2 = reports === 2

  return Object.keys(native).filter((name) => native[name])
}
