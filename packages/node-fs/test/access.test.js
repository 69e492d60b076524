// Who may read a file after an update: ACLs, setgid folders, and Node's permission model.
import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, chownSync, constants, readdirSync, readlinkSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { updateBytes } from '@eraf/node-fs'
import { describe, expect, test } from 'vitest'
import {
  append,
  codeOf,
  confined,
  everythingIn,
  isRoot,
  modeOf,
  NOBODY,
  outputOf,
  scratchFile,
  startChild,
  textOf,
} from './support.js'

const setfacl = (...words) => execFileSync('setfacl', words)
const aclOf = (path) => String(execFileSync('getfacl', ['-acnp', path]))

function fileWith(mode, entries) {
  const place = scratchFile()
  writeFileSync(place.file, 'a')
  chmodSync(place.file, mode)
  if (entries) setfacl('-m', entries, place.file)
  return place
}

describe.skipIf(spawnSync('setfacl', ['--version']).status !== 0)('ACLs', () => {
  test('each of many files keeps its own, or its lack of one', async () => {
    const kinds = [[0o600, 'u:1234:r'], [0o640], [0o644, 'u:1234:-'], [0o600, 'g:5678:rw,m::r'], [0o644]]
    const files = kinds.map((kind) => fileWith(...kind).file)
    const before = files.map(aclOf)
    await Promise.all(files.map((file) => updateBytes(file, append('b'))))
    expect([files.map(aclOf), files.map(textOf)]).toEqual([before, files.map(() => 'ab')])
  })

  test('updates that run together share a program, and private files need none', async () => {
    const runsFor = async (mode) => {
      const files = Array.from({ length: 16 }, () => fileWith(mode).file)
      return (await outputOf({ action: 'appendToAll', files, tracePrograms: true })).match(/getfacl/g)?.length
    }
    expect(await runsFor(0o644)).toBeLessThan(8)
    expect(await runsFor(0o600)).toBeUndefined()
  })

  test("the folder's default entries do not reach a file that lacked them", async () => {
    const { folder, file } = fileWith(0o640)
    setfacl('-dm', 'u:1234:rwx', folder)
    await updateBytes(file, append('b'))
    expect(aclOf(file)).toBe('user::rw-\ngroup::r--\nother::---\n\n')
  })

  test('without the acl package, a file that has one is refused and any other is updated', async () => {
    const job = { action: 'append', missing: ['getfacl', 'setfacl'] }
    const { folder, file } = fileWith(0o600, 'u:1234:r')
    expect(await outputOf({ ...job, file })).toBe('permission_denied')
    expect([textOf(file), everythingIn(folder)]).toEqual(['a', ['a.eraf']])
    expect(await outputOf({ ...job, file: fileWith(0o640).file })).toBe('done')
  })

  test("the lock folder is not opened to a group that only has the folder's mask", async () => {
    const { folder, file } = fileWith(0o600)
    setfacl('-m', 'u:1234:rwx,g::rx', folder)
    await updateBytes(file, () => aclOf(join(folder, '.a.eraf.eraf-lock')))
    expect(textOf(file)).toBe(aclOf(folder))
  })
})

test.skipIf(process.platform !== 'linux').each([
  [0o600, {}, 'done'],
  [0o644, {}, 'done'],
  [0o640, {}, 'permission_denied'],
  [0o640, { ignoreAcl: true }, 'done'],
])('with no way to look for an ACL, the mode %i with %j gives %s', async (mode, options, outcome) => {
  const { file } = fileWith(mode)
  expect(await outputOf({ action: 'append', file, options, missing: ['getfacl', 'ls'] })).toBe(outcome)
  expect(modeOf(file)).toBe(mode)
})

test('`ignoreAcl` is true or false', async () => {
  expect(await codeOf(() => updateBytes(fileWith(0o600).file, append('b'), { ignoreAcl: 1 }))).toBe('invalid_argument')
})

test.skipIf(!isRoot).each([0o2770, 0o2777])(
  'a folder of mode %i gives its group to the file of a writer outside it, and a member can clear the lock',
  async (mode) => {
    const { folder, file } = scratchFile()
    chownSync(folder, NOBODY, 5678)
    chmodSync(folder, mode)
    const job = { file, user: NOBODY, umask: 0o022 }
    expect(await outputOf({ ...job, action: 'save', options: { mode: 0o640 } })).toBe('done')
    expect(await outputOf({ ...job, action: 'append' })).toBe('done')
    expect([statSync(file).gid, modeOf(file)]).toEqual([5678, 0o640])

    const { child, said, done } = startChild({ ...job, action: 'append', hold: 'wait' })
    await said('holding')
    child.kill('SIGKILL')
    await done
    expect(await outputOf({ action: 'save', file, user: 1234, groups: [5678] })).toBe('done')
  },
)

describe("under Node's permission model", () => {
  test('a grant for the folder is enough to save and to update', async () => {
    const { folder, file } = scratchFile()
    const granted = confined(`--allow-fs-write=${folder}`)
    const options = { mode: 0o644, overwrite: false }
    expect(await outputOf({ action: 'save', file, options }, granted)).toBe('done')
    if (isRoot) chownSync(file, 1234, 5678)
    const { uid, gid } = statSync(file)
    expect(await outputOf({ action: 'append', file }, granted)).toBe('done')
    expect([textOf(file), modeOf(file), everythingIn(folder)]).toEqual(['newnew', 0o644, ['a.eraf']])
    expect(statSync(file)).toMatchObject({ uid, gid })
  })

  test.skipIf(process.platform !== 'linux')("a group's rights need child processes too", async () => {
    const { folder, file } = fileWith(0o640)
    const [job, write] = [{ action: 'append', file }, `--allow-fs-write=${folder}`]
    expect(await outputOf(job, confined(write))).toBe('permission_denied')
    expect(await outputOf(job, confined(write, '--allow-child-process'))).toBe('done')
  })

  test.skipIf(process.platform !== 'linux')('content is written through, since a flush may be forbidden', async () => {
    const { folder, file } = fileWith(0o600)
    const { child, said } = startChild({ action: 'append', file, hold: 'wait' }, confined(`--allow-fs-write=${folder}`))
    await said('holding')
    const own = `/proc/${child.pid}`
    const claim = readdirSync(`${own}/fd`).find((fd) => readlinkSync(`${own}/fd/${fd}`).endsWith('.tmp'))
    const [, flags] = /flags:\s*(\d+)/.exec(textOf(`${own}/fdinfo/${claim}`))
    expect(Number.parseInt(flags, 8) & constants.O_SYNC).toBe(constants.O_SYNC)
  })

  test('a holder has a heartbeat', async () => {
    const { folder, file } = fileWith(0o600)
    await startChild({ action: 'append', file, hold: 'wait' }, confined(`--allow-fs-write=${folder}`)).said('holding')
    const lock = join(folder, '.a.eraf.eraf-lock')
    const touched = () => statSync(join(lock, readdirSync(lock)[0])).mtimeMs
    const first = touched()
    await expect.poll(touched, { timeout: 20_000 }).toBeGreaterThan(first)
  })
})
