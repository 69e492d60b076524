import {
  decryptField,
  encryptField,
  inspect,
  readBytes,
  reseal,
  seal,
  secretKey,
  unseal,
  unsealWithHolders,
} from '@eraf/core'
import { copyOptions, pickOptions, readOptions } from '@eraf/core/internal'
import { passphrase } from '@eraf/passphrase'
import { expect, test } from 'vitest'
import { refusal } from '../../../testdata/index.js'
import { device, newKey } from './fixtures.js'

const key = newKey()
const sealed = await seal(device(), { to: [key] })
const field = await encryptField('token', 'tok', key)

test.each(
  Object.entries({
    seal: (more) => seal(device(), { to: [key], ...more }),
    unseal: (more) => unseal(sealed, { keys: [key], ...more }),
    unsealWithHolders: (more) => unsealWithHolders(sealed, { keys: [key], ...more }),
    reseal: (more) => reseal(sealed, undefined, { keys: [key], ...more }),
    passphraseLimit: (more) => unseal(sealed, { keys: [key], passphraseLimit: more }),
    inspect: (more) => inspect(sealed, more),
    encryptField: (more) => encryptField('token', 'tok', key, more),
    decryptField: (more) => decryptField('token', field, key, more),
    secretKey: (more) => secretKey(new Uint8Array(32), more),
    readBytes: (more) => readBytes(new Blob([]), more),
    passphrase: (more) => passphrase('words', more),
  }),
)('%s refuses an option that it does not know, and names it', async (_, call) => {
  const error = await refusal(() => call({ contxt: 'row 7' }))
  expect([error.code, error.reason]).toEqual(['invalid_argument', 'The option contxt is unknown.'])
  await call({ contxt: undefined })
})

test('an option that is inherited counts like any other', async () => {
  const options = Object.assign(Object.create({ newContext: 'row 7' }), { keys: [key] })
  const moved = await reseal(sealed, undefined, options)
  expect((await unseal(moved, { keys: [key], context: 'row 7' })).equals(device())).toBe(true)
})

test.each([copyOptions, pickOptions, readOptions])('%o keeps a getter of a class', (read) => {
  class Options {
    suite = 1
    get passphraseLimit() {
      return Object.create({ lanes: 1 })
    }
  }
  const { suite, passphraseLimit, ...rest } = read(new Options(), ['suite', 'passphraseLimit', 'context'])
  expect([suite, passphraseLimit.lanes, rest]).toEqual([1, 1, {}])
})
