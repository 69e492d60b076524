// Ethereum's key files, WIF and NEP-2 keys, WalletKeys, addresses and recoverable signatures.
import assert from 'node:assert/strict'
import { checksumAddress, detect, exportWallet, importWallet, recoverPublicKey, signRecoverable } from '@eraf/wallet'
import { base58check, keccakBase58check } from '../../../bridges/wallet/dist/encoding/base58.js'
import { attempt, readJson, readSample } from '../oracle.js'

const sample = (name) => readSample(`bridges/wallet/test/samples/${name}`)
const { passphrase, presale } = readJson('bridges/wallet/test/samples/manifest.json')
const known = importWallet(sample('plain.json'))
const HASH = new Uint8Array(32).fill(7)

export const maxLength = 1024
export const words = ['"Crypto":', '"address":', '"dkp":', 'null', '[]', '{}', '0x', '1e9', '-1', '.5', '"__proto__":']

export async function seeds() {
  const wallet = await known
  const write = (format, options) => exportWallet(wallet, format, options)
  const keys = [await write('wif'), await write('wif', { compressed: false })]
  keys.push(base58check.encode(Uint8Array.of(1, 0x42, 0xe0, ...new Uint8Array(36).fill(9))))
  return [
    ...keys.flatMap((key) => [key, base58check.decode(key)]),
    await write('keystore', { passphrase, kdf: { name: 'scrypt', n: 2, r: 1, p: 1 } }),
    await write('keystore', { passphrase, kdf: { name: 'pbkdf2', iterations: 1 } }),
    ...['presale.json', 'version-1.json', 'plain.json'].map(sample),
    await write('wallet-key', { unencrypted: true }),
    (await write('wallet-key', { passphrase, chain: 'rigo' })).replace('600000', '1'),
    await signRecoverable(HASH, wallet),
    `0x${'ab'.repeat(20)}`,
  ]
}

export async function check(input) {
  const wallet = await known
  // These let the fuzzer change a key behind its checksum.
  const encoded = input.length < 48 ? [base58check, keccakBase58check].map((coder) => coder.encode(input)) : []
  for (const file of [input, ...encoded]) {
    const format = detect(file)
    const curve = input[5] % 2 ? 'p256' : 'secp256k1'
    const container = await attempt(() => importWallet(file, { passphrase, curve, onSkip() {} }))
    if (!container) continue
    if (format === 'wif') {
      const again = await importWallet(await exportWallet(container, 'wif'), { curve })
      assert(again.equals(container), 'A WIF key changes when it is written and read.')
    } else if (/"encseed"/i.test(Buffer.from(file))) {
      assert(container.text('identifier') === presale.address, 'A changed presale wallet opens to another key.')
    } else if (/"address"/i.test(Buffer.from(file))) {
      // Only the address shows a changed IV.
      assert(container.text('privateKey') === wallet.text('privateKey'), 'A changed file opens to another key.')
    }
  }
  const address = attempt(() => checksumAddress(Buffer.from(input).toString()))
  if (address) assert(checksumAddress(address) === address, 'An address changes when it is read again.')
  await attempt(() => recoverPublicKey(HASH, input))
}
