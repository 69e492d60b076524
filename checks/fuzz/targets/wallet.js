// Ethereum keystores, WIF and NEP-2 keys, WalletKeys, addresses and recoverable signatures.
import assert from 'node:assert/strict'
import { Container } from '@eraf/core'
import { checksumAddress, detect, exportWallet, importWallet, recoverPublicKey, signRecoverable } from '@eraf/wallet'
import { base58check } from '../../../bridges/wallet/dist/encoding/base58.js'
import { attempt, readSample } from '../oracle.js'

const wallet = new Container({ privateKey: readSample('testdata/pki/secp256k1.key') })
const passphrase = 'fuzz'
const HASH = new Uint8Array(32).fill(7)

export const maxLength = 1024
export const words = ['"Crypto":', '"address":', '"dkp":', 'null', '[]', '{}', '0x', '1e9', '-1', '.5', '"__proto__":']

export async function seeds() {
  const write = (format, options) => exportWallet(wallet, format, options)
  const keys = [await write('wif'), await write('wif', { compressed: false })]
  keys.push(base58check.encode(Uint8Array.of(1, 0x42, 0xe0, ...new Uint8Array(36).fill(9))))
  return [
    ...keys.flatMap((key) => [key, base58check.decode(key)]),
    await write('keystore', { passphrase, kdf: { name: 'scrypt', n: 2, r: 1, p: 1 } }),
    await write('keystore', { passphrase, kdf: { name: 'pbkdf2', iterations: 1 } }),
    await write('wallet-key', { unencrypted: true }),
    (await write('wallet-key', { passphrase, chain: 'rigo' })).replace('600000', '1'),
    await signRecoverable(HASH, wallet),
    `0x${'ab'.repeat(20)}`,
  ]
}

export async function check(input) {
  // The second form lets the fuzzer change a key behind its checksum.
  for (const file of input.length < 48 ? [input, base58check.encode(input)] : [input]) {
    const format = detect(file)
    const curve = input[5] % 2 ? 'p256' : 'secp256k1'
    const container = await attempt(() => importWallet(file, { passphrase, curve }))
    if (!container) continue
    if (format === 'wif') {
      const again = await importWallet(await exportWallet(container, 'wif'), { curve })
      assert(again.equals(container), 'A WIF key changes when it is written and read.')
    } else if (/"address"/i.test(Buffer.from(file))) {
      // Only the address shows a changed IV.
      assert(container.text('privateKey') === wallet.text('privateKey'), 'A changed file opens to another key.')
    }
  }
  const address = attempt(() => checksumAddress(Buffer.from(input).toString()))
  if (address) assert(checksumAddress(address) === address, 'An address changes when it is read again.')
  await attempt(() => recoverPublicKey(HASH, input))
}
