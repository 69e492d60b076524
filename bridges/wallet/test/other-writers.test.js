import { readFileSync } from 'node:fs'
import { importWallet } from '@eraf/wallet'
import { expect, test } from 'vitest'
import { hasShared, sharedJson, sharedPath } from '../../../testdata/index.js'
import { secretIn } from './helpers.js'

test.skipIf(!hasShared('outside'))('the key files of go-ethereum and ethers open', async () => {
  const cases = sharedJson('outside/manifest.json').cases.filter(({ kind }) => kind === 'keystore')
  expect(cases).not.toEqual([])
  for (const { id, files, password, verdict, expect: expected } of cases) {
    const container = await importWallet(readFileSync(sharedPath(`outside/${files.file}`)), { passphrase: password })
    const found = { secret: await secretIn(container), address: container.text('identifier').toLowerCase() }
    expect([verdict, found], id).toMatchObject(['read', expected])
  }
})
