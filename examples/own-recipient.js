// Your own kind of recipient: a key management service that never gives up its master key.
import { randomBytes, randomUUID } from 'node:crypto'
import { Container, seal, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'

/** A stand-in with the two calls that every KMS has. */
const kms = {
  up: true,
  dataKeys: new Map(),
  async generateDataKey() {
    const [key, handle] = [randomBytes(32), randomUUID()]
    this.dataKeys.set(handle, key)
    return { key, handle }
  },
  async decryptDataKey(handle) {
    if (!this.up) throw new Error('the KMS is down')
    return this.dataKeys.get(handle)
  },
}

const kmsKey = {
  kind: 0x8001,
  hint: Buffer.from('alias/fleet'),
  async encapsulate() {
    const { key, handle } = await kms.generateDataKey()
    return { secret: key, params: Buffer.from(handle) }
  },
  async decapsulate(params) {
    // null means "not mine". An error means "I cannot tell", and reaches the caller.
    return (await kms.decryptDataKey(Buffer.from(params).toString())) ?? null
  },
}

const sealed = await seal(new Container({ identifier: 'gateway-7' }), { to: [kmsKey] })
console.log(`opened ${(await unseal(sealed, { keys: [kmsKey] })).text('identifier')}`)

kms.up = false
await unseal(sealed, { keys: [kmsKey] }).catch((error) => console.log(`not opened: ${error.message}`))
