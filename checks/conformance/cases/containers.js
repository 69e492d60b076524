// Sealing with every suite and a passphrase, and the ways a container travels.
import {
  armor,
  Container,
  decode,
  decryptField,
  defaultRegistry,
  encode,
  encryptField,
  formatSecretKey,
  generateSecretKey,
  parseSecretKey,
  readBytes,
  reseal,
  seal,
  secretKey,
  toBlob,
  unseal,
} from '@eraf/core'
import { testSuite } from '@eraf/core/testing'
import { utf8 } from '@eraf/core/utils'
import { passphrase } from '@eraf/passphrase'
import { expectEqual, expectRefusal } from '../expect.js'

export const SUITES = ['aes-128-gcm', 'aes-192-gcm', 'aes-256-gcm', 'chacha20-poly1305', 'xchacha20-poly1305']

export const device = (token = 'tök') => new Container({ version: '1.2.3', identifier: 'gateway-7', token })

export function containerCases(test) {
  const key = secretKey(generateSecretKey())

  for (const suite of SUITES) {
    test(`${suite}: passes the test kit`, () => testSuite(defaultRegistry.get(suite)))

    for (const length of [1, 1000, 65_535]) {
      test(`${suite}: seals ${length} bytes and refuses a changed one`, async () => {
        const container = device('t'.repeat(length))
        const sealed = await seal(container, { to: [key], suite, clear: ['identifier'], context: 'row 7' })
        const open = () => unseal(sealed, { keys: [key], context: 'row 7' })
        expectEqual(encode(await open()), encode(container))
        sealed[sealed.length - 20] ^= 1
        await expectRefusal('authentication_failed', open)
      })
    }

    test(`${suite}: encrypts an empty field`, async () => {
      expectEqual(await decryptField('token', await encryptField('token', '', key, { suite }), key), '')
    })
  }

  test('passphrase: seals, unseals and refuses another', async () => {
    const sealed = await seal(device(), { to: [passphrase('correct hörse', { memoryKiB: 1024 })] })
    expectEqual(encode(await unseal(sealed, { keys: [passphrase('correct hörse')] })), encode(device()))
    await expectRefusal('no_matching_key', () => unseal(sealed, { keys: [passphrase('correct horse')] }))
  })

  test('named fields: are sealed, resealed and opened', async () => {
    const container = device().setAny('db.password', 'pässword').setAny('EMPTY', '')
    const sealed = await seal(container, { to: [key], clear: ['identifier'] })
    const changed = await reseal(sealed, (opened) => opened.named.set('API_KEY', 'new'), { keys: [key] })
    expectEqual(encode(await unseal(changed, { keys: [key] })), encode(container.setAny('API_KEY', 'new')))
  })

  test('armor: is resealed as armor', async () => {
    const text = armor(await seal(device(), { to: [key] }))
    const changed = await reseal(text, (container) => container.set('token', 'new'), { keys: [key] })
    expectEqual([typeof changed, (await unseal(changed, { keys: [key] })).text('token')], ['string', 'new'])
  })

  test('text: armor and key files are read in UTF-16', () => {
    const bigEndian = (text) => Uint8Array.from([0xfe, 0xff, ...[...utf8(text)].flatMap((byte) => [0, byte])])
    const littleEndian = (text) => bigEndian(text).map((_, at, bytes) => bytes[at ^ 1])
    const bytes = generateSecretKey()
    for (const utf16 of [bigEndian, littleEndian]) {
      expectEqual(encode(decode(utf16(armor(device())))), encode(device()))
      expectEqual(parseSecretKey(utf16(formatSecretKey(bytes))), bytes)
    }
  })

  test('text: a field is given exactly or refused', async () => {
    expectEqual(device('\ufeffmarked').text('token'), '\ufeffmarked')
    await expectRefusal('not_text', () => device(Uint8Array.of(0xff)).text('token'))
  })

  test('streams: a container travels as a Response body', async () => {
    const response = new Response(toBlob(device()))
    expectEqual(response.headers.get('content-type'), 'application/x-eraf')
    expectEqual(await readBytes(response), encode(device()))
  })

  test('streams: an endless one is refused', async () => {
    const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(65_536)) })
    await expectRefusal('too_large', () => readBytes(endless))
  })
}
