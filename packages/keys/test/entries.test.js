import { fileURLToPath } from 'node:url'
import { seal, unseal } from '@eraf/core'
import { generateKey, parsePrivateKey, parsePublicKey, registerKeyType, sign, signatureInfo, verify } from '@eraf/keys'
import { p256 } from '@eraf/keys/p256'
import { ed448 } from '@noble/curves/ed448.js'
import { build } from 'esbuild'
import { describe, expect, test } from 'vitest'
import { fromHex, samplePath } from '../../../testdata/index.js'
import { device, expectRefusal, privateKeyOf, publicPem, runModule, TYPES } from './fixtures.js'

test.each(TYPES)('the %s entry bundles for browsers with no other type', async (type) => {
  const { metafile } = await build({
    stdin: {
      contents: `import '@eraf/keys/${type}'; export * from '@eraf/keys'`,
      resolveDir: fileURLToPath(new URL('.', import.meta.url)),
    },
    bundle: true,
    format: 'esm',
    platform: 'browser',
    write: false,
    metafile: true,
  })
  const files = Object.keys(Object.values(metafile.outputs)[0].inputs)
  expect(TYPES.filter((name) => files.some((file) => file.endsWith(`dist/types/${name}.js`)))).toEqual([type])
  expect(files.some((file) => file.includes('post-quantum'))).toBe(type === 'xwing')
})

test("an unregistered type's error names its entry, in every form", async () => {
  const { publicKey } = await privateKeyOf('p384')
  const forms = [publicPem('p384'), publicKey.toJwk(), publicKey.toDid()]
  const output = runModule(`
    import { generateKey, keyTypes, parsePublicKey } from '@eraf/keys'
    import '@eraf/keys/ed25519'
    console.log(keyTypes().map(({ name }) => name).join())
    const report = (error) => console.log(error.code, error.hint)
    await generateKey('p384').catch(report)
    for (const form of ${JSON.stringify(forms)}) await parsePublicKey(form).catch(report)`)
  const hint = "unsupported Import '@eraf/keys/p384' or '@eraf/keys/register'."
  expect(output.split('\n')).toEqual(['ed25519', hint, hint, hint, hint])
})

test('with no WebCrypto, as on a plain HTTP page, all but RSA pass the vectors', () => {
  const output = runModule(
    `Object.defineProperty(crypto, 'subtle', { value: undefined })
    const { readFileSync } = await import('node:fs')
    const { decode, seal, unseal } = await import('@eraf/core')
    const { parsePrivateKey, sign, verify } = await import('@eraf/keys')
    await import('@eraf/keys/register')
    await import('@eraf/crypto-aesgcm/register')
    const read = (name) => readFileSync(${JSON.stringify(samplePath('./'))} + name, 'utf8')
    const vector = (file, type) => Buffer.from(JSON.parse(read(file)).find(({ note }) => note === type).hex, 'hex')
    for (const type of ${JSON.stringify(TYPES)}) {
      try {
        let key = await parsePrivateKey(read('pki/' + type + '.key'))
        key = await parsePrivateKey(await key.toEncryptedPem('pw', { iterations: 1000 }), { passphrase: 'pw' })
        const opened = await unseal(vector('vectors/sealed.json', type), { keys: [key] })
        await unseal(await seal(opened, { to: [key.publicKey] }), { keys: [key] })
        if (key.canSign) await verify(decode(vector('vectors/signatures.json', type)), key.publicKey)
        if (key.canSign) await verify(await sign(opened, key), key.publicKey)
        console.log(opened.text('identifier'))
      } catch (error) {
        console.log(error.code)
      }
    }`,
    ['--conditions=eraf-portable'],
  )
  expect(output.split('\n')).toEqual(TYPES.map((type) => (type === 'rsa' ? 'unsupported' : 'gateway-7')))
})

test('sealing to X25519 survives frequent garbage collection', () => {
  // Exporting a generated key deadlocks Node 20 within a few thousand rounds of this.
  const output = runModule(
    `import '@eraf/keys/x25519'
    import { generateKey } from '@eraf/keys'
    const { publicKey } = await generateKey('x25519')
    const shares = new Set()
    for (let i = 0; i < 5000; i++) shares.add((await publicKey.encapsulate()).params.join())
    console.log(String(shares.size))`,
    ['--max-semi-space-size=1'],
  )
  expect(output).toBe('5000')
})

describe("a user's own type", () => {
  const held = []
  // Ed448 for signing. Its sealing is a stand-in with no secrecy, which is enough to show the calls.
  const own = {
    id: 0x8448,
    name: 'ed448',
    algorithm: fromHex('300d060b2b0601040183e62d81c87b'),
    signatureAlgorithms: [{ id: -53, name: 'Ed448' }],
    generate: () => ed448.utils.randomSecretKey(),
    importPublic: (raw) => ({
      raw,
      encapsulate: () => ({ secret: raw.slice(), params: new Uint8Array(0) }),
      verify: (message, signature) => ed448.verify(signature, message, raw),
    }),
    importPrivate(secret) {
      held.push(secret)
      const publicKey = ed448.getPublicKey(secret)
      return { publicKey, decapsulate: () => publicKey.slice(), sign: (message) => ed448.sign(message, secret) }
    },
  }

  test('gets every form, sealing and signing', async () => {
    registerKeyType(own)
    registerKeyType(own)
    const pair = await generateKey('ed448')
    const key = await parsePrivateKey((await parsePrivateKey(pair.privateKey.toJwk())).toPem())
    const publicKey = await parsePublicKey(pair.publicKey.toPem())
    const opened = await unseal(await seal(await sign(device(), key), { to: [publicKey] }), { keys: [key] })
    expect(await verify(opened, publicKey)).toBe(publicKey)
    expect(signatureInfo(opened).algorithm).toBe('Ed448')
    await expectRefusal(() => publicKey.toDid(), 'unsupported')
  })

  test('has its bytes zeroed by wipe, and after a refusal', async () => {
    registerKeyType(own)
    const { privateKey } = await generateKey('ed448')
    const pem = privateKey.toPem()
    expect(held.at(-1).some(Boolean)).toBe(true)
    privateKey.wipe()
    expect(held.at(-1).some(Boolean)).toBe(false)
    await parsePublicKey(pem)
    expect(held.at(-1).some(Boolean)).toBe(false)
    await expectRefusal(() => parsePrivateKey(pem, { type: 'p256' }), 'invalid_key')
    expect(held.at(-1).some(Boolean)).toBe(false)
  })

  test('cannot take an ID, name or algorithm, or be incomplete', async () => {
    const fresh = { ...own, id: 0x8001, name: 'fresh', algorithm: fromHex('3003060129') }
    for (const member of ['id', 'name', 'algorithm']) {
      await expectRefusal(() => registerKeyType({ ...fresh, [member]: p256[member] }), 'duplicate_id')
    }
    for (const bad of [undefined, { ...fresh, id: 65536 }, { ...fresh, name: '\n' }, { ...fresh, generate: 1 }]) {
      await expectRefusal(() => registerKeyType(bad), 'invalid_argument')
    }
    await expectRefusal(() => generateKey('fresh'), 'unsupported', /ed25519/)
  })
})
