// A plug-in for your own kind of recipient: a key management service that never gives up its master keys.
//   eraf create --username ada --to kms:alias/fleet --plugin examples/own-recipient.js -o ada.eraf
//   eraf get ada.eraf username --key kms:alias/fleet --plugin examples/own-recipient.js
import { createHmac, randomUUID } from 'node:crypto'
import { fileURLToPath } from 'node:url'
import { Container, ErafError, seal, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { keySourceFor, registerKeySource } from '@eraf/keys'

/** A stand-in with the two calls that every KMS has. Its master key is public, so it protects nothing. */
const kms = {
  up: true,
  /** @param {string} keyId */
  async generateDataKey(keyId) {
    const handle = randomUUID()
    return { key: await this.decryptDataKey(keyId, handle), handle }
  },
  /** @param {string} keyId @param {string} handle */
  async decryptDataKey(keyId, handle) {
    if (!this.up) throw new ErafError('kms_down', 'the KMS is down', 'Try again later.')
    return createHmac('sha256', 'a master key for this example').update(`${keyId} ${handle}`).digest()
  },
}

/** @param {string} uri @returns {import('@eraf/core').Recipient & import('@eraf/core').Identity} */
function kmsKey(uri) {
  const keyId = uri.slice('kms:'.length)
  return {
    kind: 0x8001,
    hint: Buffer.from(keyId),
    async encapsulate() {
      const { key, handle } = await kms.generateDataKey(keyId)
      return { secret: key, params: Buffer.from(handle) }
    },
    // null would mean "not mine". An error means "I cannot tell", and reaches the caller.
    decapsulate: (params) => kms.decryptDataKey(keyId, Buffer.from(params).toString()),
  }
}

registerKeySource({ scheme: 'kms', recipient: kmsKey, identity: kmsKey })

// Run by itself, it does what the command does with such a URI.
if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const uri = 'kms:alias/fleet'
  const source = /** @type {import('@eraf/keys').KeySource} */ (keySourceFor(uri))
  const sealed = await seal(new Container({ identifier: 'gateway-7' }), { to: [await source.recipient(uri)] })
  const keys = [await source.identity(uri)]
  console.log(`opened ${(await unseal(sealed, { keys })).text('identifier')}`)

  kms.up = false
  await unseal(sealed, { keys }).catch((error) => console.log(`not opened: ${error.reason}`))
}
