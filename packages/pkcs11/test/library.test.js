import { constants, createHash, verify as nodeVerify, publicEncrypt } from 'node:crypto'
import { pathToFileURL } from 'node:url'
import { Container, reseal, seal, unseal } from '@eraf/core'
import { decrypt, generateKey, keySourceFor, PrivateKey, sign, signDigest, verify } from '@eraf/keys'
import { pkcs11Key, pkcs11PublicKey, pkcs11Recipient } from '@eraf/pkcs11'
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { fromHex, refusal, sampleJson, samplePath, toHex } from '../../../testdata/index.js'
import { device, expectRefusal, privateKeyOf, publicKeyOf, publicPem } from '../../keys/test/fixtures.js'
import { binding, describeWithToken, MODULE, makeTokens, PIN } from './softhsm.js'

const uriOf = (path, query = '') => `pkcs11:${path}?module-path=${MODULE}${query}`
const keyOf = (object) => pkcs11Key(uriOf(`token=ca;object=${object}`), { pin: PIN })

// An instance of the binding keeps the methods that it was made with, so these are wrapped before the first.
const replacements = new Map()
for (const name of binding ? ['C_Login', 'C_OpenSession', 'C_GetTokenInfo', 'C_Decrypt', 'C_DeriveKey'] : []) {
  const original = binding.PKCS11.prototype[name]
  Object.defineProperty(binding.PKCS11.prototype, name, {
    enumerable: true,
    writable: true,
    value(...args) {
      return replacements.has(name) ? replacements.get(name)(original.bind(this), ...args) : original.apply(this, args)
    },
  })
}

/** Puts `replacement(original, ...args)` in the place of one of those calls, for the current test. */
function replaceCall(name, replacement) {
  replacements.set(name, replacement)
  onTestFinished(() => void replacements.delete(name))
}

/** The PINs that reach the token during the current test. */
function watchLogins() {
  const pins = []
  replaceCall('C_Login', (original, session, user, pin) => pins.push(pin) && original(session, user, pin))
  return pins
}

const fail = (name, code = binding[name]) => {
  throw new Error(`${name}:${code}`)
}

describe('a URI', () => {
  test.each([
    ['ca.key', /not a pkcs11: URI/],
    [`pkcs11:token=a?module-path=m&pin-value=${PIN}`, /holds a PIN/],
    [`pkcs11:token=a?module-path=m;pin-value=${PIN}`, /holds a PIN/],
    [`pkcs11:token=a;pin=${PIN}?module-path=m`, /unknown attribute before/],
    ['pkcs11:token=a;module-path=m', /unknown attribute before/],
    ['pkcs11:token=a?module-name=softhsm2', /unknown attribute after.*module-path/],
    ['pkcs11:token=a;token=b?module-path=m', /token twice/],
    ['pkcs11:id=%0?module-path=m', /two hex digits/],
    ['pkcs11:type=secret-key?module-path=m', /no part of a key pair/],
  ])('%s is refused', async (uri, reason) => {
    await expectRefusal(() => pkcs11Key(uri), 'invalid_argument', reason)
    expect((await refusal(() => pkcs11Key(uri))).message).not.toContain(PIN)
  })

  test('must name a module, and the PIN goes in the options by name', async () => {
    await expectRefusal(() => pkcs11Key('pkcs11:token=a'), 'module_not_found', /module-path/)
    await expectRefusal(() => pkcs11Key('pkcs11:?module-path=m', PIN), 'invalid_argument')
    await expectRefusal(() => pkcs11Key('pkcs11:?module-path=m', { PIN }), 'invalid_argument', /PIN is unknown/)
    await expectRefusal(() => pkcs11Key('pkcs11:?module-path=m&pin-source=f', { pin: PIN }), 'invalid_argument')
  })
})

describeWithToken('with SoftHSM', () => {
  let hsm
  beforeAll(async () => {
    hsm = makeTokens('ca', 'spare one', 'locking')
    const make = (options) => hsm.tool(`--keypairgen --key-type EC:prime256v1 ${options}`)
    make('--label signs-only --id 10 --usage-sign')
    make('--label each-time --id 11 --usage-sign --always-auth')
    make('--label derives-each-time --id 16 --usage-derive --always-auth')
    hsm.tool('--keypairgen --key-type rsa:2048 --label decrypts-each-time --id 17 --usage-decrypt --always-auth')
    // A public key that was stored beside the wrong private key.
    hsm.tool(`--write-object ${samplePath('pki/p256.key')} --type privkey --label stale --id 18 --usage-derive`)
    hsm.write('other.pub', (await generateKey('p256')).publicKey.toPem(), '--type pubkey --label stale --id 18')
    make('--label twin --id 12 --usage-sign')
    make('--label twin --id 13 --usage-sign')
    hsm.tool(`--write-object ${samplePath('pki/p521.key')} --type privkey --label hidden --id 14 --usage-sign`)
    hsm.tool('--keypairgen --key-type EC:secp256k1 --label k1 --id 15')
  })

  describe.each(['p256', 'p384', 'rsa'])('%s', (type) => {
    test('is an ordinary key that cannot be exported', async () => {
      const key = await keyOf(type)
      expect(key).toBeInstanceOf(PrivateKey)
      expect([key.type, key.extractable, key.publicKey.toPem()]).toEqual([type, false, publicPem(type)])
      await expectRefusal(() => key.toPem(), 'invalid_key', /not extractable/)
      key.wipe()
      await expectRefusal(() => key.signMessage('m'), 'invalid_key', /wiped/)
    })

    test('opens the frozen sample and what is sealed to its public key, and nothing else', async () => {
      const [key, publicKey] = [await keyOf(type), await publicKeyOf(type)]
      const frozen = fromHex(sampleJson('vectors/sealed.json').find(({ note }) => note === type).hex)
      expect((await unseal(frozen, { keys: [key] })).text('identifier')).toBe('gateway-7')
      const resealed = await reseal(await seal(device(), { to: [publicKey.withoutHint()] }), undefined, { keys: [key] })
      expect((await unseal(resealed, { keys: [await privateKeyOf(type)] })).equals(device())).toBe(true)

      const { params } = await publicKey.encapsulate()
      for (const bad of [params.with(-1, params.at(-1) ^ 1), params.map(() => 0xff), params.map(() => 0)]) {
        expect(await key.decapsulate(bad)).toBeNull()
      }
      key.wipe()
    })

    test('signs containers, messages and digests that OpenSSL verifies', async () => {
      const key = await keyOf(type)
      await verify(await sign(new Container({ token: 't' }), key), await publicKeyOf(type))
      const digest = createHash('sha512').update('m').digest()
      for (const options of type === 'rsa' ? [{ padding: 'pkcs1' }, { padding: 'pss' }] : [{ encoding: 'der' }]) {
        const pss = options.padding === 'pss' && { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 64 }
        const signatures = [
          await key.signMessage('m', { ...options, hash: 'SHA-512' }),
          await signDigest(digest, key, options),
        ]
        for (const signature of signatures) {
          expect(nodeVerify('sha512', Buffer.from('m'), { key: publicPem(type), ...pss }, signature)).toBe(true)
        }
      }
      key.wipe()
    })

    test('shows its public half without a PIN', async () => {
      const logins = watchLogins()
      expect((await pkcs11PublicKey(uriOf(`token=ca;object=${type};type=private`))).toPem()).toBe(publicPem(type))
      expect(logins).toEqual([])
    })
  })

  test.each([
    ['SHA-1', ''],
    ['SHA-1', 'label'],
    ['SHA-512', ''],
  ])("decrypts OpenSSL's OAEP with %s and the label %j", async (hash, label) => {
    const key = await keyOf('rsa')
    const theirs = { key: publicPem('rsa'), oaepHash: hash.replace('-', ''), oaepLabel: Buffer.from(label) }
    for (const value of ['', '000100', '01'.repeat(126)]) {
      const ciphertext = publicEncrypt(theirs, fromHex(value))
      expect(toHex(await decrypt(ciphertext, key, { hash, label }))).toBe(value)
      await expectRefusal(() => decrypt(ciphertext, key, { hash, label: 'other' }), 'authentication_failed')
      await expectRefusal(
        () => decrypt(ciphertext.reverse().fill(0, 0, 1), key, { hash, label }),
        'authentication_failed',
      )
    }
    key.wipe()
  })

  test('finds a key by ID, whatever else the URI states, with the PIN from a file', async () => {
    const path = 'manufacturer=SoftHSM%20project;model=SoftHSM%20v2;library-manufacturer=SoftHSM;token=%63a;id=%02'
    for (const source of [hsm.pinFile, `file:${hsm.pinFile}`, pathToFileURL(hsm.pinFile)]) {
      const key = await pkcs11Key(uriOf(path, `&pin-source=${source}`))
      expect(key.type).toBe('p384')
      key.wipe()
    }
  })

  test('works out a public half that the token does not hold', async () => {
    const key = await keyOf('hidden')
    expect(key.publicKey.toPem()).toBe(publicPem('p521'))
    key.wipe()
    const uri = uriOf('token=ca;object=hidden')
    await expectRefusal(() => pkcs11PublicKey(uri), 'object_not_found', /Without its PIN/)
    expect((await pkcs11PublicKey(uri, { pin: PIN })).toPem()).toBe(publicPem('p521'))
  })

  test('gives the PIN again to a key that wants it for each signature', async () => {
    const key = await keyOf('each-time')
    for (const message of ['a', 'b']) {
      expect(await key.publicKey.verifyMessage(message, await key.signMessage(message))).toBe(true)
    }
    key.wipe()
  })

  test.each(['derives-each-time', 'decrypts-each-time'])('%s opens again and again', async (label) => {
    const key = await keyOf(label)
    const sealed = await seal(device(), { to: [key.publicKey] })
    for (let count = 0; count < 2; count++) expect((await unseal(sealed, { keys: [key] })).equals(device())).toBe(true)
    key.wipe()
  })

  test('such a key gets its PIN before an agreement too, as a smart card wants it', async () => {
    const key = await keyOf('derives-each-time')
    const calls = []
    for (const name of ['C_Login', 'C_DeriveKey']) {
      replaceCall(name, (original, ...args) => calls.push(name) && original(...args))
    }
    await key.agree(key.publicKey)
    expect(calls).toEqual(['C_Login', 'C_DeriveKey'])
    key.wipe()
  })

  test('such a key signs again after its second login has failed once', async () => {
    const key = await keyOf('each-time')
    let faults = 1
    replaceCall('C_Login', (original, ...args) => (faults-- > 0 ? fail('CKR_FUNCTION_CANCELED') : original(...args)))
    await expectRefusal(() => key.signMessage('m'), 'token_failed', /declined/)
    expect(await key.publicKey.verifyMessage('m', await key.signMessage('m'))).toBe(true)
    key.wipe()
  })

  test.each([
    ['CKR_GENERAL_ERROR', 'token_failed', /CKR_GENERAL_ERROR/],
    ['CKR_FUNCTION_FAILED', 'token_failed', /CKR_FUNCTION_FAILED/],
    ['CKR_VENDOR_DEFINED', 'token_failed', /0x80000007/, 0x80000007],
    ['CKR_DEVICE_REMOVED', 'token_not_found', /removed/],
    ['CKR_USER_NOT_LOGGED_IN', 'pin_required', /PIN again/],
    ['CKR_PIN_EXPIRED', 'pin_locked', /expired/],
  ])('%s while opening is %s, not a key that does not fit', async (name, code, words, number) => {
    for (const call of ['C_Decrypt', 'C_DeriveKey']) replaceCall(call, () => fail(name, number))
    for (const type of ['rsa', 'p256']) {
      const key = await keyOf(type)
      const sealed = await seal(device(), { to: [key.publicKey] })
      await expectRefusal(() => unseal(sealed, { keys: [key] }), code, words)
      key.wipe()
    }
  })

  test('agrees in a read-write session, which a TPM needs, unless the token is write-protected', async () => {
    const isWritable = []
    replaceCall('C_OpenSession', (original, slot, flags) => {
      isWritable.push((flags & binding.CKF_RW_SESSION) !== 0)
      return original(slot, flags)
    })
    const agree = () => pkcs11Recipient(uriOf('token=ca;object=p256'), { pin: PIN })
    await agree()
    replaceCall('C_GetTokenInfo', (original, slot) => {
      const info = original(slot)
      return { ...info, flags: info.flags | binding.CKF_WRITE_PROTECTED }
    })
    await agree()
    expect(isWritable).toEqual([true, false])
  })

  test('is a recipient only after it has opened a trial slot', async () => {
    const recipient = (label, options = { pin: PIN }) => pkcs11Recipient(uriOf(`token=ca;object=${label}`), options)
    for (const type of ['p256', 'p384', 'rsa']) expect((await recipient(type)).toPem()).toBe(publicPem(type))
    await expectRefusal(() => recipient('signs-only'), 'invalid_key', /CKA_DERIVE/)
    await expectRefusal(() => recipient('stale'), 'invalid_key', /does not open/)
    await expectRefusal(() => recipient('p256', {}), 'pin_required', /must show that it can open.*pin-source/)
  })

  test.each([';pin=', ' pin-source=', '?', '%26pin%3D'])(
    'a PIN after module-path and %j is not echoed',
    async (slip) => {
      const { code, message } = await refusal(() => pkcs11Key(uriOf('token=ca', slip + PIN)))
      expect([code, message.includes(PIN)]).toEqual(['module_not_found', false])
    },
  )

  test('says what is missing', async () => {
    const refused = (uri, code, reason) => expectRefusal(() => pkcs11Key(uri, { pin: PIN }), code, reason)
    await refused('pkcs11:?module-path=/no/such.so', 'module_not_found', /does not exist/)
    await refused(`pkcs11:?module-path=${hsm.pinFile}`, 'module_not_found', /not a PKCS#11 module/)
    await refused(uriOf('token=other'), 'token_not_found', /token=spare one;serial=/)
    await refused(uriOf('token=ca;serial=1'), 'token_not_found')
    await refused(uriOf('object=p256'), 'invalid_key', /More than one token/)
    await refused(uriOf('token=spare%20one'), 'object_not_found', /No private key/)
    await refused(uriOf('token=ca;object=twin'), 'invalid_key', /More than one key/)
    await refused(uriOf('token=ca;object=k1'), 'unsupported', /P-256/)
    await expectRefusal(() => pkcs11Key(uriOf('token=ca;object=p256')), 'pin_required', /pin-source/)
    const error = await refusal(() => pkcs11Key(uriOf('token=ca', `&pin-source=${PIN}`)))
    expect([error.code, error.message.includes(PIN)]).toEqual(['pin_required', false])
  })

  test('says that a key may not open, where a wrong key would only not fit', async () => {
    const key = await keyOf('signs-only')
    const sealed = await seal(device(), { to: [key.publicKey] })
    await expectRefusal(() => unseal(sealed, { keys: [key] }), 'invalid_key', /CKA_DERIVE/)
    key.wipe()
  })

  test('sends a wrong PIN once, however it is asked, and an empty one never', async () => {
    const attempt = (pin) => refusal(() => pkcs11Key(uriOf('token=locking'), { pin }))
    const logins = watchLogins()
    const errors = await Promise.all(['111111', '111111', async () => '111111', ''].map(attempt))
    expect(errors.map(({ code }) => code)).toEqual(['wrong_pin', 'wrong_pin', 'wrong_pin', 'pin_required'])
    expect([(await attempt(PIN)).code, (await attempt('111111')).code]).toEqual(['object_not_found', 'wrong_pin'])
    expect(logins).toEqual(['111111', PIN])
  })

  test('asks once for two keys of a token, takes no other PIN meanwhile, and logs out with the last key', async () => {
    const askSecret = vi.fn(async () => PIN)
    const identity = (type) => keySourceFor('pkcs11:').identity(uriOf(`token=ca;object=${type}`), { askSecret })
    const keys = await Promise.all(['p256', 'rsa'].map(identity))
    expect(askSecret.mock.calls.map(([question]) => question)).toEqual(['PIN for the token ca'])
    await expectRefusal(() => pkcs11Key(uriOf('token=ca;object=rsa'), { pin: '222222' }), 'wrong_pin')
    for (const key of keys) key.wipe()
    ;(await identity('p256')).wipe()
    expect(askSecret).toHaveBeenCalledTimes(2)
  })

  // Last, since the login stays.
  test('asks once for a key that is sealed to and then signs', async () => {
    const [uri, askSecret] = [uriOf('token=ca;object=p256'), vi.fn(async () => PIN)]
    for (const role of ['recipient', 'identity']) await keySourceFor(uri)[role](uri, { askSecret })
    expect(askSecret).toHaveBeenCalledTimes(1)
  })
})
