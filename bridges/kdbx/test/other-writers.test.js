// Databases that other programs wrote, with the answers that those programs give.
import { readFileSync } from 'node:fs'
import { openKdbx } from '@eraf/kdbx'
import { describe, expect, test } from 'vitest'
import { fromHex, hasShared, refusal, sharedJson, sharedPath } from '../../../testdata/index.js'
import { own } from './support.js'

const REFUSALS = /^(wrong_passphrase|malformed|truncated|invalid_key)$/

async function rowsOf(database) {
  return (await database.toContainers()).map(({ entry, container }) => [
    entry.uuid,
    ...['identifier', 'username', 'password'].map((field) => container.text(field)),
  ])
}

describe('Twofish', () => {
  const { databases, refused } = JSON.parse(own('twofish.json'))

  test.each(databases)('KDBX $version opens', async ({ file, passphrase, entries }) => {
    const rows = await rowsOf(await openKdbx(fromHex(file), { passphrase }))
    expect(rows.map(([, title, username, password]) => ({ title, username, password }))).toEqual(entries)
  })

  test.each(refused)('$why is refused', async ({ file, passphrase }) => {
    expect((await refusal(() => openKdbx(fromHex(file), { passphrase }))).code).toMatch(REFUSALS)
  })
})

describe.skipIf(!hasShared('outside'))("KeePassXC's, pykeepass's and kdbxweb's own test files", () => {
  const cases = hasShared('outside') ? sharedJson('outside/manifest.json').cases : []
  const isRead = ({ kind, needs, outside }) => kind === 'kdbx' && !needs && (!outside || outside === 'Twofish')
  const read = (name) => name && readFileSync(sharedPath(`outside/${name}`))

  test.each(cases.filter(isRead))('$id', async ({ files, password, verdict, expect: wanted }) => {
    const open = () => openKdbx(read(files.file), { passphrase: password, keyFile: read(files.keyFile) })
    if (verdict === 'refuse') return expect((await refusal(open)).code).toMatch(REFUSALS)
    expect((await rowsOf(await open())).sort()).toEqual(wanted.entries.toSorted())
  })
})
