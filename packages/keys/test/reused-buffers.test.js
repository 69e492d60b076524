// Each call is started, its arguments are overwritten, and only then is it awaited.
import { decode, encode } from '@eraf/core'
import { sign, verify } from '@eraf/keys'
import { describe, expect, test } from 'vitest'
import { device, expectRefusal, privateKeyOf, SIGNERS } from './fixtures.js'

const bytesOf = (text) => Buffer.from(text)

describe.each(SIGNERS)('%s', (type) => {
  test('signMessage signs the message as it was', async () => {
    const key = await privateKeyOf(type)
    const message = bytesOf('pay 1')
    const signing = key.signMessage(message)
    message.write('pay 9')
    expect(await key.publicKey.verifyMessage('pay 1', await signing)).toBe(true)
    expect(message.toString()).toBe('pay 9')
  })

  test('verifyMessage judges the message and signature as they were', async () => {
    const key = await privateKeyOf(type)
    const [message, signature] = [bytesOf('pay 1'), await key.signMessage('pay 1')]
    const verifying = key.publicKey.verifyMessage(message, signature)
    message.fill(0)
    signature.fill(0)
    expect(await verifying).toBe(true)
  })
})

test('sign uses the context as it was', async () => {
  const pair = await crypto.subtle.generateKey({ name: 'ECDSA', namedCurve: 'P-256' }, false, ['sign', 'verify'])
  const context = bytesOf('enroll')
  const signing = sign(device(), pair, { context })
  context.fill(0)
  expect((await verify(await signing, pair.publicKey, { context: 'enroll' })).type).toBe('p256')
})

test('verify judges the container and context as they were', async () => {
  const key = await privateKeyOf('ed25519')
  const signed = await sign(device(), key, { context: 'enroll' })
  const [bytes, context] = [encode(signed), bytesOf('enroll')]
  const verifying = verify(decode(bytes), async () => key.publicKey, { context })
  bytes.fill(0)
  context.fill(0)
  expect(await verifying).toBe(key.publicKey)

  const changed = signed.clone().set('token', 'forged')
  const refusing = verify(changed, async () => key.publicKey, { context: 'enroll' })
  changed.set('token', signed.get('token'))
  await expectRefusal(() => refusing, 'bad_signature')
})
