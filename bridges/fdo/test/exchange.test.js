import { inspect } from 'node:util'
import { Container } from '@eraf/core'
import {
  ciphers,
  deviceExchange,
  ownerExchange,
  registerCipher,
  registerSuite,
  restore,
  suites,
  suitesFor,
} from '@eraf/fdo'
import { parsePrivateKey } from '@eraf/keys'
import { certificate } from '@eraf/x509'
import { x25519 } from '@noble/curves/ed25519.js'
import { decode } from 'cborg'
import { expect, test } from 'vitest'
import { refusal, sampleText, toHex } from '../../../testdata/index.js'

const container = new Container({ certificate: sampleText('pki/rsa.crt'), privateKey: sampleText('pki/rsa.key') })
const ITEM = Uint8Array.of(0x82, 1, 2)
const codeOf = async (call) => (await refusal(call)).code

async function start(suite = 'ECDH256', cipher = 'A128GCM', key = container) {
  const owner = await ownerExchange({ suite, cipher, key })
  const answer = () => deviceExchange({ suite, cipher, parameter: owner.parameter, ownerKey: certificate(container) })
  return { owner, answer, device: await answer() }
}

test.each(suites().map(({ name }) => name))('%s runs from a container, by names in any case', async (suite) => {
  const { owner, device } = await start(suite.toLowerCase(), 'coseaes256ctr')
  const session = await (await restore(suite, owner.save(), { key: container })).finish(device.parameter)
  expect(device.session.decrypt(session.encrypt(ITEM))).toEqual(ITEM)
  expect([session.suite, session.cipher]).toEqual([suite, 'COSEAES256CTR'])
})

test('nothing prints a secret', async () => {
  const { owner, device } = await start()
  const printed = (value) =>
    [inspect(value, { showHidden: true, depth: 9, maxArrayLength: null }), JSON.stringify(value)].join()
  expect(printed(device.session)).not.toMatch(/Uint8Array|"0"/)
  expect(JSON.stringify(device.session)).toBe('{"kind":"session","suite":"ECDH256","cipher":"A128GCM"}')
  expect(printed({ ...owner, parameter: undefined })).not.toMatch(/Uint8Array|"0"/)
})

test('an exchange ends once, also with two answers at the same time', async () => {
  const key = await parsePrivateKey(sampleText('pki/rsa.key'))
  const { owner, device, answer } = await start('ASYMKEX2048', 1, key)
  const results = await Promise.allSettled([device, await answer()].map(({ parameter }) => owner.finish(parameter)))
  expect(results.map(({ status }) => status).sort()).toEqual(['fulfilled', 'rejected'])
  expect(await codeOf(() => owner.save())).toBe('invalid_argument')
  expect(key.toPem()).toBe(sampleText('pki/rsa.key'))
})

test('a wiped session or owner does nothing more, and what was saved before is whole', async () => {
  const { owner, device } = await start()
  const [saved, message] = [device.session.save(), device.session.encrypt(ITEM)]
  device.session.wipe()
  owner.wipe()
  for (const method of ['encrypt', 'decrypt', 'save'])
    expect(await codeOf(() => device.session[method](message))).toBe('invalid_key')
  expect(await codeOf(() => owner.finish(device.parameter))).toBe('invalid_argument')
  expect((await restore('ECDH256', saved)).decrypt(message)).toEqual(ITEM)
})

test('a state is refused under any other suite, and when damaged', async () => {
  for (const { name } of suites().slice(0, 6)) {
    const saved = (await ownerExchange({ suite: name, cipher: 1, key: container })).save()
    for (const other of suites().slice(0, 6)) {
      const state = other.name === name ? saved.subarray(0, -1) : saved
      expect(await codeOf(() => restore(other.name, state, { key: container }))).toBe('malformed')
    }
  }
  const saved = (await start()).owner.save()
  saved[saved.length - 5] ^= 1
  expect(await codeOf(() => restore('ECDH256', saved))).toBe('malformed')
})

test('ASYMKEX names the key that it lacks', async () => {
  const options = { suite: 'ASYMKEX2048', cipher: 1 }
  const saved = (await ownerExchange({ ...options, key: container })).save()
  expect((await refusal(() => ownerExchange(options))).message).toMatch(/none was given.*as key/)
  expect((await refusal(() => restore(options.suite, saved))).message).toMatch(/none was given/)
  expect(
    (
      await refusal(() =>
        deviceExchange({ ...options, parameter: new Uint8Array(32), ownerKey: sampleText('pki/p256.crt') }),
      )
    ).message,
  ).toMatch(/p256.*as ownerKey/)
})

test('each input has its limit', async () => {
  const { owner, device } = await start('DHKEXid14', 'COSEAES256CBC')
  const [mebibyte, past] = [new Uint8Array(2 ** 20), (length) => new Uint8Array(length + 1)]
  expect(device.session.decrypt(device.session.encrypt(mebibyte)).length).toBe(2 ** 20)
  expect(await codeOf(() => device.session.encrypt(past(2 ** 20)))).toBe('too_large')
  expect(await codeOf(() => device.session.decrypt(past(2 ** 20 + 1024)))).toBe('too_large')
  expect(await codeOf(() => device.session.decrypt(mebibyte.fill(0x81)))).toBe('malformed')
  expect(await codeOf(() => owner.finish(past(16 * 1024)))).toBe('too_large')
  expect(await codeOf(() => restore('ECDH256', past(64 * 1024)))).toBe('too_large')
  expect(await codeOf(() => owner.finish(toHex(device.parameter)))).toBe('invalid_argument')
})

test('a suite and a cipher of our own register, run and are restored', async () => {
  const offer = () => {
    const { secretKey, publicKey } = x25519.keygen()
    return { secret: secretKey, parameter: publicKey }
  }
  const finish = ({ secret }, theirs) => ({ sharedSecret: x25519.getSharedSecret(secret, theirs) })
  const answer = (xA, _key, own = offer()) => ({ ...finish(own, xA), parameter: own.parameter })
  const suite = { name: 'X25519', fits: ({ type }) => type === 'p521', offer, answer, finish }
  expect(await codeOf(() => start('X25519'))).toBe('unknown_suite')
  registerSuite(suite)
  registerCipher({ ...ciphers()[0], id: 32, name: 'OURS' })

  const { owner, device } = await start('X25519', 'OURS')
  const session = await restore(
    'X25519',
    (await (await restore('X25519', owner.save())).finish(device.parameter)).save(),
  )
  expect(session.decrypt(device.session.encrypt(ITEM))).toEqual(ITEM)
  expect(decode(session.save()).at(-3)).toBe(32)
  expect(await suitesFor(sampleText('pki/p256.crt'), sampleText('pki/p521.crt'))).toEqual(['X25519'])

  expect(await codeOf(() => registerSuite({ ...suite, name: 'ecdh256' }))).toBe('duplicate_id')
  expect(await codeOf(() => registerCipher({ ...ciphers()[0], name: 'other' }))).toBe('duplicate_id')
  expect(await codeOf(() => registerCipher({ id: 9 }))).toBe('invalid_argument')
})
