import { writeFileSync } from 'node:fs'
import { basename } from 'node:path'
import { armor, inspect, unseal } from '@eraf/core'
import { checkAccess, syncAccess } from '@eraf/team'
import { expect, test } from 'vitest'
import { entry, keys, PAIRS, sealedTo, whoOpens, withFiles } from './support.js'

const LISTED = { '.eraf-recipients': entry('alice') + entry('carol') }
const FIELDS = { email: 'e', token: 't', named: { API_KEY: 'k', EMPTY: '' } }

async function sync(path, options) {
  const results = {}
  for await (const { file, status, error } of syncAccess([path()], { keys, ...options }))
    results[basename(file)] = error?.code ?? status
  return results
}

test('changes who opens a file and nothing else, and carries on past bad files', async () => {
  const old = await sealedTo(['alice', 'bob'], FIELDS, { clear: ['email'], suite: 'aes-128-gcm' })
  const good = await sealedTo(['carol', 'alice'], FIELDS)
  const files = {
    'a.eraf': `note\n${armor(old)}`,
    'b.eraf': 'junk',
    'c.eraf': await sealedTo(['bob'], {}),
    'd.eraf': good,
  }
  const { path, read } = withFiles({ ...LISTED, ...files })
  const changes = []
  const expected = { 'a.eraf': 'synced', 'b.eraf': 'not_eraf', 'c.eraf': 'no_matching_key', 'd.eraf': 'matches' }
  expect(await sync(path, { onChange: (change) => changes.push(change) })).toEqual(expected)
  expect(changes).toMatchObject([{ gained: [{ name: 'carol' }], lost: [{}], secrets: ['token', 'API_KEY', 'EMPTY'] }])
  expect(await whoOpens(read('a.eraf'))).toEqual(['alice', 'carol'])
  expect((await unseal(read('a.eraf'), { keys })).equals(await unseal(old, { keys }))).toBe(true)
  expect(inspect(read('a.eraf'))).toMatchObject({ suite: 'aes-128-gcm', fields: { email: {} } })
  expect([String(read('a.eraf')).slice(0, 5), new Uint8Array(read('d.eraf'))]).toEqual(['note\n', good])
})

test('a slot under the key ID of someone who has one already is found and dropped', async () => {
  const { kind, hint } = PAIRS.carol.publicKey
  const disguised = { kind, hint, encapsulate: () => PAIRS.bob.publicKey.encapsulate() }
  const { path, read } = withFiles({ ...LISTED, 'a.eraf': await sealedTo(['alice', disguised, 'carol'], FIELDS) })
  expect(await checkAccess([path()])).toMatchObject([{ status: 'differs', repeated: [{ name: 'carol' }] }])
  await sync(path)
  expect([inspect(read('a.eraf')).recipients.length, await whoOpens(read('a.eraf'))]).toEqual([2, ['alice', 'carol']])
})

test('a run that ends early has told of every file that it wrote, and the next does the rest', async () => {
  const old = await sealedTo(['alice', 'bob'], FIELDS)
  const { path } = withFiles({
    ...LISTED,
    ...Object.fromEntries(Array.from({ length: 70 }, (_, n) => [`${n}.eraf`, old])),
  })
  const told = new Set()
  const onChange = ({ file }) => told.add(file)
  for await (const _ of syncAccess([path()], { keys, onChange })) break
  expect(new Set(Object.values(await sync(path, { onChange })))).toEqual(new Set(['matches', 'synced']))
  expect([told.size, (await checkAccess([path()])).filter(({ status }) => status === 'matches').length]).toEqual([
    70, 70,
  ])
})

test("another's change between the plan and the write is not lost", async () => {
  const { path, read } = withFiles({ ...LISTED, 'a.eraf': await sealedTo(['alice'], FIELDS) })
  const newer = await sealedTo(['alice'], { token: 'newer' })
  expect(await sync(path, { onChange: ({ file }) => writeFileSync(file, newer) })).toEqual({ 'a.eraf': 'changed' })
  expect(new Uint8Array(read('a.eraf'))).toEqual(newer)
})
