// Signs an Ethereum transaction with a container's key. ethers encodes it, and sees only the signature.
import { Container } from '@eraf/core'
import { parsePrivateKey } from '@eraf/keys'
import { signRecoverable } from '@eraf/wallet'
import { hexlify, Transaction } from 'ethers'

/**
 * @param {Container} account
 * @param {import('ethers').TransactionLike<string>} fields
 */
export async function signTransaction(account, fields) {
  const transaction = Transaction.from(fields)
  transaction.signature = hexlify(await signRecoverable(transaction.unsignedHash, account))
  return transaction
}

// The key and the transaction of EIP-155's own example. A real account comes from `unseal`.
const key = await parsePrivateKey('46'.repeat(32), { type: 'secp256k1' })
const signed = await signTransaction(new Container({ privateKey: key.toPem() }), {
  type: 0,
  chainId: 1,
  nonce: 9,
  gasPrice: 20n * 10n ** 9n,
  gasLimit: 21_000,
  to: `0x${'35'.repeat(20)}`,
  value: 10n ** 18n,
})
console.log(signed.serialized)
