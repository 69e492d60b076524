import { copyFileSync, mkdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { workspace } from './harness.js'

test('the KMS example is a plug-in for --to and --key, in a folder with no packages', () => {
  const { ok, refused, path } = workspace()
  copyFileSync(new URL('../../../examples/own-recipient.js', import.meta.url), path('kms.mjs'))
  ok('create --username ada --to kms:alias/fleet --plugin kms.mjs -o a.eraf')
  expect(ok('get a.eraf username --key kms:alias/fleet --plugin kms.mjs')).toBe('ada')
  const signing = 'sign a.eraf --key kms:alias/fleet --signer kms:alias/fleet --plugin kms.mjs'
  expect(refused(signing, 'invalid_key')).toContain('cannot sign')
  expect(refused('get a.eraf username --key kms:user:hunter2', 'unknown_scheme')).not.toContain('hunter2')
})

test.skipIf(process.platform === 'win32')('a file with a colon in its name is still a file', () => {
  const { ok, write, read } = workspace()
  write('backup:2024.key', read('fleet.key'))
  ok('create --username ada --to backup:2024.key -o a.eraf')
})

test.each([
  ['mjs', (name) => `await import('${name}')`, 'export default'],
  ['cjs', (name) => `require('${name}')`, 'module.exports ='],
])("a plug-in in .%s gets the command's packages, not those beside it", (extension, load, exporting) => {
  const { ok, write, path } = workspace()
  for (const name of ['keys', 'x509']) {
    mkdirSync(path(`node_modules/@eraf/${name}`), { recursive: true })
    write(`node_modules/@eraf/${name}/index.js`, "throw new Error('another copy')")
  }
  write(
    `own.${extension}`,
    `${load('@eraf/x509')}; ${load('@eraf/keys/der')}
    const { generateKey } = ${load('@eraf/keys')}
    ${exporting} [{ scheme: 'new', recipient() {}, identity: async () => (await generateKey('p256')).privateKey }]`,
  )
  ok('create --username ada -o a.eraf')
  ok(`sign a.eraf --signer new:key --plugin own.${extension}`)
})
