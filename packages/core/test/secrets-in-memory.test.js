// Every array that a call makes or writes to is recorded, and searched afterwards for what must not be left.
import { hkdfSync } from 'node:crypto'
import {
  armor,
  createRegistry,
  decryptField,
  encryptField,
  generateSecretKey,
  reseal,
  seal,
  secretKey,
  toBlob,
  unseal,
  unsealWithHolders,
} from '@eraf/core'
import { aes256Gcm } from '@eraf/crypto-aesgcm'
import { expect, test, vi } from 'vitest'
import { refusal } from '../../../testdata/index.js'
import { codeOf, device, newKey, TOKEN } from './fixtures.js'

async function arraysOf(call) {
  const arrays = new Set()
  const record = (array) => {
    arrays.add(array)
    return array
  }
  const { prototype } = Uint8Array
  const { set, slice } = prototype
  prototype.set = function (...inputs) {
    return set.apply(record(this), inputs)
  }
  prototype.slice = function (...inputs) {
    return record(slice.apply(this, inputs))
  }
  vi.stubGlobal('Uint8Array', new Proxy(Uint8Array, { construct: (...parts) => record(Reflect.construct(...parts)) }))
  try {
    await call()
  } finally {
    vi.unstubAllGlobals()
    delete prototype.set
    delete prototype.slice
  }
  return [...arrays]
}

/** Runs `call` with a key and a container, wipes both, and names the secrets that some array still holds. */
async function secretsLeftBy(call) {
  const raw = generateSecretKey()
  const secrets = [
    ['the token', Buffer.from(TOKEN)],
    ['the secret key', Buffer.from(raw)],
  ]
  const fileKeys = []
  const salts = []
  // Buffers, since those are not recorded.
  const encrypt = (key, nonce, plaintext, aad) => {
    secrets.push(['a cipher key', Buffer.from(key)])
    if (plaintext.length === 32) fileKeys.push(Buffer.from(plaintext))
    if (aad.length > 39) salts.push(Buffer.from(aad).subarray(7, 39))
    return aes256Gcm.encrypt(key, nonce, plaintext, aad)
  }
  const registry = createRegistry([{ ...aes256Gcm, encrypt }])
  const arrays = await arraysOf(async () => {
    const [key, container] = [secretKey(raw), device()]
    await call({ container, key, registry, sealing: { to: [key], registry }, opening: { keys: [key], registry } })
    key.wipe()
    container.wipe()
  })
  for (const fileKey of fileKeys) {
    secrets.push(['a file key', fileKey])
    for (const salt of salts) {
      const macKey = Buffer.from(hkdfSync('sha256', fileKey, salt, 'eraf/2 body\0\x03', 32))
      for (const pad of [0, 0x36, 0x5c]) secrets.push(['a MAC key', macKey.map((byte) => byte ^ pad)])
    }
  }
  const left = secrets.filter(([, secret]) => arrays.some((array) => Buffer.from(array).includes(secret)))
  return [...new Set(left.map(([name]) => name))]
}

const fail = () => Promise.reject(new Error('It failed.'))

test('the search finds a container and a key that were not wiped', async () => {
  const left = await secretsLeftBy(async ({ container, key, sealing, opening }) => {
    await unseal(await seal(container, sealing), opening)
    key.encapsulate()
  })
  expect(left).toEqual(['the token', 'the secret key'])
})

test.each(
  Object.entries({
    'sealing with clear fields, and unsealing': async ({ container, sealing, opening }) => {
      const opened = await unseal(await seal(container, { ...sealing, clear: ['identifier'] }), opening)
      opened.wipe()
    },
    'sealing and unsealing named fields': async ({ container, sealing, opening }) => {
      const opened = await unseal(await seal(container.setAny('API_KEY', container.get('token')), sealing), opening)
      opened.wipe()
    },
    'sealing to a recipient that fails': ({ container, key, sealing }) =>
      refusal(() => seal(container, { ...sealing, to: [key, { kind: 0x8001, encapsulate: fail }] })),
    'sealing to a recipient whose hint does not fit': ({ container, key, sealing }) =>
      refusal(() => seal(container, { ...sealing, to: [{ ...key, hint: new Uint8Array(256) }] })),
    'unsealing a changed body': async ({ container, sealing, opening }) => {
      const sealed = await seal(container, sealing)
      sealed[sealed.length - 1] ^= 1
      expect(await codeOf(() => unseal(sealed, opening))).toBe('authentication_failed')
    },
    'unsealing with the holders': async ({ container, key, sealing, opening }) => {
      const sealed = await seal(container, { ...sealing, to: [key, newKey(), key] })
      const opened = await unsealWithHolders(sealed, opening)
      opened.container.wipe()
    },
    'sealing again': async ({ container, sealing, opening }) => {
      const change = (opened) => opened.set('username', 'new')
      await reseal(await seal(container, sealing), change, { ...opening, skipUnchanged: true })
    },
    'a change that fails': async ({ container, sealing, opening }) => {
      const sealed = await seal(container, sealing)
      expect((await refusal(() => reseal(sealed, fail, opening))).message).toBe('It failed.')
    },
    'encrypting and decrypting one field': async ({ container, key, registry }) => {
      const encrypted = await encryptField('token', container.get('token'), key, { registry })
      const value = await decryptField('token', encrypted, key, { registry })
      value.fill(0)
    },
    'armor, a blob and the header': ({ container }) => [armor(container), toBlob(container), container.header],
  }),
)('no key or plaintext is left after %s', async (_, call) => expect(await secretsLeftBy(call)).toEqual([]))
