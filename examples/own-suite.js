// Your own cipher suite: define it, check it with the test kit, and seal with it.
import { createCipheriv, createDecipheriv } from 'node:crypto'
import { Container, createRegistry, generateSecretKey, inspect, seal, secretKey, unseal } from '@eraf/core'
import { testSuite } from '@eraf/core/testing'

const aes256Ocb = {
  id: 0x8001,
  name: 'aes-256-ocb',
  keyLength: 32,
  nonceLength: 12,
  tagLength: 16,
  encrypt(key, nonce, plaintext, aad) {
    const cipher = createCipheriv('aes-256-ocb', key, nonce, { authTagLength: 16 }).setAAD(aad)
    return Buffer.concat([cipher.update(plaintext), cipher.final(), cipher.getAuthTag()])
  },
  decrypt(key, nonce, ciphertext, aad) {
    const decipher = createDecipheriv('aes-256-ocb', key, nonce, { authTagLength: 16 }).setAAD(aad)
    decipher.setAuthTag(ciphertext.subarray(-16))
    return Buffer.concat([decipher.update(ciphertext.subarray(0, -16)), decipher.final()])
  },
}

await testSuite(aes256Ocb)

// A private registry allows this suite and no other. registerSuite(aes256Ocb) would add it to the default one.
const registry = createRegistry([aes256Ocb])
const key = secretKey(generateSecretKey())
const sealed = await seal(new Container({ identifier: 'gateway-7' }), { to: [key], registry })

const device = await unseal(sealed, { keys: [key], registry })
console.log(`${device.text('identifier')}, sealed with ${inspect(sealed, { registry }).suite}`)
