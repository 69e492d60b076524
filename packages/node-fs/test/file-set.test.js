import { chmodSync, existsSync, mkdirSync, readlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readPublicKeys, saveFileSet } from '@eraf/node-fs'
import { expect, test } from 'vitest'
import { sample, scratchFolder } from '../../../testdata/index.js'
import { codeOf, modeOf, startChild, textOf } from './support.js'

const setOf = (text, ...more) =>
  new Map([['tls.key', { content: text, isSecret: true }], ['tls.crt', { content: text, isSecret: false }], ...more])

test('writes a set only if it differs, keeps modes, and removes what it no longer has', async () => {
  const folder = join(scratchFolder(), 'tls')
  expect(await saveFileSet(folder, setOf('1', ['ca.crt', { content: '1', isSecret: false }]))).toBe(true)
  expect(['tls.key', 'tls.crt'].map((name) => modeOf(join(folder, name)))).toEqual([0o600, 0o644])
  chmodSync(join(folder, 'tls.key'), 0o640)
  expect(await saveFileSet(folder, setOf('1'))).toBe(true)
  expect([existsSync(join(folder, 'ca.crt')), modeOf(join(folder, 'tls.key'))]).toEqual([false, 0o640])
  const version = readlinkSync(join(folder, '..data'))
  expect(await saveFileSet(folder, setOf('1'))).toBe(false)
  expect(readlinkSync(join(folder, '..data'))).toBe(version)
  expect(await codeOf(() => saveFileSet(folder, setOf('1', ['../out', { content: '' }])))).toBe('invalid_argument')
})

test('a kill at any step leaves all files old or all new, also where they were plain files', async () => {
  const seen = new Set()
  for (let killAtStep = 1; ; killAtStep++) {
    const folder = scratchFolder()
    for (const name of ['tls.key', 'tls.crt']) writeFileSync(join(folder, name), 'old')
    const { signal } = await startChild({ action: 'saveSet', file: folder, killAtStep }).done
    seen.add(`${textOf(join(folder, 'tls.key'))} ${textOf(join(folder, 'tls.crt'))}`)
    if (signal !== 'SIGKILL') break
  }
  expect([...seen]).toEqual(['old old', 'new new'])
})

test('a folder of public keys gives each under its name, and tells of what it passes over', async () => {
  const folder = scratchFolder()
  mkdirSync(join(folder, 'ops'))
  writeFileSync(join(folder, 'ops/root.crt'), sample('pki/root.crt'))
  writeFileSync(join(folder, 'backup.txt'), 'age1uhvvt04casa4jx4j0mth22afa3lkss0wuz7kqm8fpyw73hd4zphq4nk2j4\n')
  writeFileSync(join(folder, 'README'), 'Our keys.\n')
  const skipped = []
  const found = await readPublicKeys([folder], { onSkip: (reason) => skipped.push(reason) })
  expect([found.map(({ name }) => name), skipped]).toEqual([['backup', 'root'], [expect.stringContaining('README')]])
  expect(await codeOf(() => readPublicKeys([folder]))).toBe('invalid_key')
})
