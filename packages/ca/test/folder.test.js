import { mkdirSync, readdirSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { openFolderRecord } from '@eraf/ca'
import { expect, test } from 'vitest'
import { refusal, scratchFolder } from '../../../testdata/index.js'
import { describeRecordStore } from './record-suite.js'

describeRecordStore('a folder', async () => {
  const folder = join(scratchFolder(), 'issued')
  return () => openFolderRecord(folder)
})

const NOTE = { kind: 'notes', key: 'abcd', id: 'a.json', body: 'one\ntwo\n' }

test('reading makes no folder', async () => {
  const parent = scratchFolder()
  await (await openFolderRecord(join(parent, 'issued'))).find('notes', ['abc'])
  expect(readdirSync(parent)).toEqual([])
})

test('a checkout with CRLF, litter and links reads as the facts alone', async () => {
  const folder = scratchFolder()
  const shard = join(folder, 'notes/abc')
  mkdirSync(shard, { recursive: true })
  writeFileSync(join(shard, 'abcd.a.json'), 'one\r\ntwo\r\n')
  writeFileSync(join(shard, '.DS_Store'), '')
  symlinkSync(join(shard, 'abcd.a.json'), join(shard, 'abcd.link'))
  expect(await (await openFolderRecord(folder)).find('notes', ['abcd'])).toEqual([NOTE])
})

test.each([{ kind: '..' }, { key: '../abc' }, { id: 'a/../../b' }])('%j never becomes a path', async (change) => {
  const store = await openFolderRecord(scratchFolder())
  expect(await refusal(() => store.add([{ ...NOTE, ...change }]))).toMatchObject({ code: 'invalid_argument' })
})

test('a record that cannot be read does not pass for an empty one', async () => {
  const folder = scratchFolder()
  writeFileSync(join(folder, 'notes'), '')
  const store = await openFolderRecord(folder)
  expect(await refusal(() => store.find('notes', ['abc']))).toMatchObject({ code: 'record_unavailable' })
})

test('the next writer clears what a killed one left', async () => {
  const folder = scratchFolder()
  const work = join(folder, '.work')
  mkdirSync(join(work, '.abc.eraf-lock'), { recursive: true })
  const left = join(work, `${crypto.randomUUID()}.tmp`)
  writeFileSync(left, 'half')
  utimesSync(left, 0, 0)
  await (await openFolderRecord(folder)).add([NOTE])
  expect(readdirSync(work)).toEqual(['.gitignore'])
})
