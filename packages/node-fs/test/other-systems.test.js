// What NFS and Windows answer, played back on this system. The conformance run has Windows' own Node.
import { writeFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { everythingIn, outputOf, scratchFile, textOf } from './support.js'

async function outcomeOf(job, before = 'old') {
  const { folder, file } = scratchFile()
  if (before) writeFileSync(file, before)
  const output = await outputOf({ action: 'append', file, ...job })
  expect(everythingIn(folder)).toEqual(['a.eraf'])
  return [output, textOf(file)]
}

describe('on NFS', () => {
  test('a rename that took place and reports ENOENT applies the change once', async () => {
    expect(await outcomeOf({ repeatAt: 'rename' })).toEqual(['done', 'oldnew'])
  })

  test('if another writer has followed, the update says that it cannot tell', async () => {
    expect(await outcomeOf({ repeatAt: 'rename', rivalFollows: true, nfs: true })).toEqual(['io_error', 'rival'])
  })

  test('a rename that did not take place is made again', async () => {
    const job = { failAt: 'rename', failWith: 'ENOENT', failOnce: true, nfs: true }
    expect(await outcomeOf(job)).toEqual(['done', 'oldnew'])
  })

  test('a link that took place and reports EEXIST is a new file', async () => {
    const job = { action: 'save', options: { overwrite: false }, repeatAt: 'link' }
    expect(await outcomeOf(job, '')).toEqual(['done', 'new'])
  })
})

describe('on Windows', () => {
  const platform = 'win32'

  test.each(['mkdir', 'open', 'readdir', 'rename'])('EPERM from %s, for a name in use, passes', async (failAt) => {
    expect(await outcomeOf({ platform, failAt, failWith: 'EPERM', failOnce: true })).toEqual(['done', 'oldnew'])
  })

  test.each([
    ['save', 'new'],
    ['append', 'oldnew'],
  ])('%s works on a disk that has no real paths', async (action, text) => {
    expect(await outcomeOf({ platform, action, failAt: 'realpath', failWith: 'EISDIR' })).toEqual(['done', text])
  })
})
