import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { decode } from '@eraf/core'
import { prove } from '@eraf/vrf'
import { expect, test } from 'vitest'
import { workspace } from './harness.js'

const samplePath = (name) => fileURLToPath(new URL(`../../../bridges/wallet/test/samples/${name}`, import.meta.url))
const { passphrase, files, presale } = JSON.parse(readFileSync(samplePath('manifest.json')))
const [neo] = JSON.parse(readFileSync(samplePath('other-chains.json'))).neoEvmKeys

function imported(source, words, ...flags) {
  const { run, write } = workspace()
  write('source', source)
  write('words.txt', words)
  const { status, bytes, stderr } = run([
    'import',
    'source',
    '--source-passphrase-file',
    'words.txt',
    '--plain',
    ...flags,
  ])
  expect(status, stderr).toBe(0)
  return { container: decode(bytes), stderr }
}
const importedSample = (name, ...flags) => imported(readFileSync(samplePath(name)), passphrase, ...flags)

test.each(['version-1.json', 'plain.json'])('import reads %s', (name) =>
  expect(importedSample(name).container.text('identifier')).toBe(files[name].address),
)

test("import reads neo-go-evm's NEP-2", () =>
  expect(imported(neo.nep2, neo.passphrase).container.text('identifier')).toBe(neo.address))

test('import reads a presale wallet, and refuses a flag that it would not use', () => {
  const { container } = importedSample('presale.json')
  expect([container.text('identifier'), container.text('email')]).toEqual([presale.address, 'ada@example.com'])
  workspace().refused(['import', samplePath('presale.json'), '--curve', 'p256'], 'usage')
})

test('a wallet with a mnemonic is kept whole', () => {
  const file = JSON.stringify({
    ...JSON.parse(readFileSync(samplePath('pbkdf2.json'))),
    'x-ethers': { mnemonicCiphertext: 'ab' },
  })
  const { container, stderr } = imported(file, passphrase)
  expect([container.named.text('wallet.json'), stderr]).toEqual([file, expect.stringContaining('mnemonic')])
})

test("vrf verify reads a coordinator's response", async () => {
  const blockHash = `0x${'ab'.repeat(32)}`
  const { response, keyHash, output } = await prove(importedSample('plain.json').container, 42, {
    blockHash,
    blockNumber: 7,
  })
  const line = `vrf verify - --seed 42 --block-hash ${blockHash} --public-key ${keyHash}`
  expect(workspace().ok(line, { input: response })).toBe(`${output}\n`)
})
