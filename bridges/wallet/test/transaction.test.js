import { Container } from '@eraf/core'
import { expect, test, vi } from 'vitest'
import { hasShared, sharedJson } from '../../../testdata/index.js'
import { keyOf } from './helpers.js'

const log = vi.spyOn(console, 'log').mockImplementation(() => {})
const { signTransaction } = await import('../examples/transaction.js')
const printed = log.mock.calls.flat()
log.mockRestore()

test('the example prints the signed transaction that EIP-155 gives', () =>
  expect(printed).toEqual([
    `0xf86c098504a817c80082520894${'35'.repeat(20)}880de0b6b3a76400008025` +
      'a028ef61340bd939bc2195fe537567866003e1a15d3c71ff63e1590620aa636276' +
      'a067cbe9d8997f761aecb703304b3800ccf555c9f3dc64214b297fb1966a3b6d83',
  ]))

test.skipIf(!hasShared('ethereum'))("the example signs geth's transactions", async () => {
  const { transactions } = sharedJson('ethereum/vectors.json')
  expect(transactions).not.toEqual([])
  for (const { privateKey, to, data, signingHash, raw, hash, ...numbers } of transactions) {
    const account = new Container({ privateKey: (await keyOf(privateKey)).toPem() })
    const signed = await signTransaction(account, { type: 0, to: to && `0x${to}`, data: `0x${data}`, ...numbers })
    expect([signed.unsignedHash, signed.serialized, signed.hash]).toEqual(
      [signingHash, raw, hash].map((hex) => `0x${hex}`),
    )
  }
})
