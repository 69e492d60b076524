// A brief real use of each foreign credential format.
import * as configValue from '@eraf/config-value'
import { Container, encode } from '@eraf/core'
import { openKdbx, toKdbx } from '@eraf/kdbx'
import { parsePrivateKey } from '@eraf/keys'
import { exportVrfKey, fromVrfKey, prove, verify } from '@eraf/vrf'
import { ethereumAddress, exportWallet, importWallet, recoverPublicKey, signRecoverable } from '@eraf/wallet'
import { expectEqual, expectRefusal } from '../expect.js'
import { device } from './containers.js'

const passphrase = 'pässword 1'
const kdf = { name: 'scrypt', n: 4096, r: 8, p: 1 }

export function configValueCases(test, sample) {
  const java = sample.json('config-value/java.json')
  for (const { name, key = java.privateKey, value } of java.values) {
    test(`config-value: decrypts Java's ${name}`, async () =>
      expectEqual(await configValue.decryptText(`a: \${${value}}`, key), `a: ${java.plaintext}`))
  }

  for (const type of ['aes', 'rsa']) {
    test(`config-value: writes a container under a new ${type} key`, async () => {
      const key = await configValue.generateKey(type)
      const json = await configValue.toConfigValues(device(), await (key.publicKey ?? key).export())
      expectEqual(encode((await configValue.fromConfigValues(json, await key.export())).container), encode(device()))
    })
  }
}

export function kdbxCases(test, sample) {
  for (const name of ['v3-aes', 'v4-aes-kdf', 'v4-chacha-argon2d']) {
    test(`kdbx: opens ${name}`, async () => {
      const open = (password) => openKdbx(sample.bytes(`kdbx/${name}.kdbx`), { passphrase: password })
      const { container } = await (await open(passphrase)).toContainer('gateway')
      expectEqual([container.text('username'), container.text('password')], ['alice', '<s3cret> & 🔑'])
      await expectRefusal('wrong_passphrase', () => open('other'))
    })
  }

  test('kdbx: writes a database', async () => {
    const file = await toKdbx(device(), { passphrase, cost: { memoryKiB: 1024 } })
    expectEqual(encode((await (await openKdbx(file, { passphrase })).toContainer()).container), encode(device()))
  })
}

export function walletCases(test, sample) {
  const curves = { keystore: 'secp256k1', wif: 'secp256k1', nep2: 'p256', 'wallet-key': 'secp256k1' }
  for (const [format, curve] of Object.entries(curves)) {
    test(`wallet: writes and reads ${format}`, async () => {
      const privateKey = sample.text(`pki/${curve}.key`)
      const file = await exportWallet(new Container({ privateKey }), format, { passphrase, kdf })
      expectEqual((await importWallet(file, { passphrase, curve })).text('privateKey'), privateKey)
    })
  }

  test('wallet: recovers the well-known address of the key 1', async () => {
    const key = await parsePrivateKey('1'.padStart(64, '0'), { type: 'secp256k1' })
    const hash = new Uint8Array(32).fill(7)
    const signer = await recoverPublicKey(hash, await signRecoverable(hash, key))
    expectEqual(ethereumAddress(signer), '0x7E5F4552091A69125d5DfCb7b8C2659029395Bdf')
  })
}

export function vrfCases(test, sample) {
  test('vrf: proves one output with a key and with its key file', async () => {
    const key = await parsePrivateKey(sample.bytes('pki/secp256k1.key'))
    const reopened = await fromVrfKey(await exportVrfKey(key, { passphrase, kdf }), { passphrase })
    const { proof } = await prove(reopened, 42)
    expectEqual((await verify(proof, { key: key.publicKey, seed: 42 })).output, (await prove(key, 42)).output)
    await expectRefusal('bad_proof', () => verify(proof, { key: key.publicKey, seed: 43 }))
  })
}
