import { Container } from '@eraf/core'
import { toKdbx } from '@eraf/kdbx'
import { expect, test } from 'vitest'
import { build, databaseOf, entry, open, PASSWORD } from './support.js'

const URL = 'https://ops:pw@DB.example.test:8443/a/b?c=d'

async function imported(strings) {
  const { container, skipped } = await (await databaseOf(entry({ URL, ...strings }))).toContainer()
  return [container.text('username'), skipped.filter(({ kind }) => kind === 'placeholder').map(({ name }) => name)]
}

test.each([
  ['app@{URL:HOST}:{url:port}', 'app@db.example.test:8443'],
  ['{URL:SCM} {URL:PATH} {URL:USERNAME} {URL:PASSWORD} {URL:USERINFO}', 'https /a/b ops pw ops:pw'],
  ['{URL:RMVSCM}', URL.slice(8)],
  ['{UUID}', '01'.repeat(16)],
  ['a{b}c{DT}', 'a{b}c{DT}'],
])('%s is %s', async (UserName, text) => {
  expect(await imported({ UserName })).toEqual([text, []])
})

test.each([
  { UserName: 'pin{TOTP}' },
  { UserName: '{DT_YEAR}' },
  { UserName: '{T-CONV:/a/Upper/}' },
  { UserName: '{URL:QUERY}' },
  { UserName: '{URL:HOST}', URL: 'no url' },
])('%j is kept as written, and reported', async (strings) => {
  expect(await imported(strings)).toEqual([strings.UserName, ['UserName']])
})

test('text that looks like a placeholder comes back from an export', async () => {
  const container = new Container({ username: '{URL:HOST}', password: '{TOTP}' })
  const file = await toKdbx(container, { passphrase: PASSWORD, cost: { memoryKiB: 8, passes: 1, lanes: 1 } })
  const back = await (await open(file)).toContainer()
  expect([back.container.equals(container), back.skipped]).toEqual([true, []])
})

test.each([
  ['True', [], 1],
  ['False', ['Bin/old'], 0],
])('with RecycleBinEnabled %s, the entries are %j', async (enabled, paths, recycled) => {
  const uuid = Buffer.alloc(16, 9).toString('base64')
  const database = await open(
    build(`<KeePassFile><Meta><RecycleBinEnabled>${enabled}</RecycleBinEnabled><RecycleBinUUID>${uuid}</RecycleBinUUID></Meta>
      <Root><Group><Group><UUID>${uuid}</UUID><Name>Bin</Name>${entry({ Title: 'old' })}</Group></Group></Root></KeePassFile>`),
  )
  expect([database.entries.map(({ path }) => path), database.recycled]).toEqual([paths, recycled])
})
