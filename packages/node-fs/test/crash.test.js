import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmdirSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { clearAbandonedLocks, containerFiles, load, save } from '@eraf/node-fs'
import { expect, onTestFinished, test } from 'vitest'
import { everythingIn, keyNumber, modeOf, outputOf, scratchFile, startChild, withToken } from './support.js'

const keys = [keyNumber(1)]
const SECRET = 'the-new-secret'
const tokenIn = async (file) => (existsSync(file) ? (await load(file, { keys })).text('token') : 'absent')

test.each([
  ['a save', 'old', { action: 'saveSealed' }],
  ['an update', 'old', { action: 'updateSealed' }],
  ['a first save', 'absent', { action: 'saveSealed', options: { overwrite: false } }],
])('%s that is killed at each step leaves a whole file, and no secret', async (_, before, job) => {
  const outcomes = new Set()
  let strays = 0
  for (let killAtStep = 1; ; killAtStep++) {
    const { folder, file } = scratchFile()
    if (before === 'old') await save(file, withToken('old'), { to: keys })
    const { signal, output } = await startChild({ ...job, file, text: SECRET, umask: 0, killAtStep }).done
    if (signal !== 'SIGKILL') {
      expect(output).toBe('done')
      break
    }
    outcomes.add(await tokenIn(file))
    for (const path of everythingIn(folder).map((name) => join(folder, name))) {
      if (path === file || !statSync(path).isFile()) continue
      strays++
      expect(modeOf(path)).toBe(0o600)
      expect(readFileSync(path).includes(SECRET)).toBe(false)
      expect(path).not.toMatch(/\.eraf$/)
    }
    expect(await containerFiles([folder])).toEqual(existsSync(file) ? [file] : [])
    await save(file, 'next', { lockTimeout: 10_000 })
    expect(everythingIn(folder)).toEqual(['a.eraf'])
  }
  expect([...outcomes]).toEqual([before, SECRET])
  expect(strays).toBeGreaterThan(3)
})

test.each([
  ['a first save', { action: 'save', options: { overwrite: false } }],
  ['saveOnce', { action: 'saveOnce' }],
])('nothing of %s that is killed at each step outlasts a clearing of the folder', async (_, job) => {
  let hiddenLinks = 0
  for (let killAtStep = 1; ; killAtStep++) {
    const { folder, file } = scratchFile()
    if ((await startChild({ ...job, file, killAtStep }).done).signal !== 'SIGKILL') break
    if (existsSync(file) && statSync(file).nlink > 1) hiddenLinks++
    await clearAbandonedLocks(folder)
    expect(everythingIn(folder)).toEqual(existsSync(file) ? ['a.eraf'] : [])
    if (existsSync(file)) expect(readFileSync(file, 'utf8')).toBe('new')
  }
  expect(hiddenLinks).toBe(1)
})

test('a save that finds the name taken removes the hidden link of the killed run that made the file', async () => {
  const { folder, file } = scratchFile()
  const options = { overwrite: false }
  const { child, said, done } = startChild({ action: 'save', file, options, pauseAt: 'unlink' })
  await said('paused')
  child.kill('SIGKILL')
  await done
  expect(statSync(file).nlink).toBe(2)
  await expect(save(file, 'again', options)).rejects.toMatchObject({ code: 'file_exists' })
  expect(everythingIn(folder)).toEqual(['a.eraf'])
})

test('clearing a folder leaves a live writer alone', async () => {
  const { folder, file } = scratchFile()
  writeFileSync(file, 'old')
  const { child, said, done } = startChild({ action: 'append', file, hold: 'wait' })
  await said('holding')
  await clearAbandonedLocks(folder)
  child.stdin.write('go')
  expect((await done).output).toBe('holding\ndone after 1')
})

async function expectOldFileAfter(folder, job, prefix, failure) {
  const file = join(folder, 'a.eraf')
  await save(file, withToken('old'), { to: keys })
  expect(await outputOf({ file, times: 20_000, ...job }, prefix)).toBe(failure)
  expect([await tokenIn(file), everythingIn(folder)]).toEqual(['old', ['a.eraf']])
}

test.each(['save', 'updateSealed'])('%s past the limit on file size keeps the old file', async (action) => {
  const limited = ['sh', '-c', 'ulimit -f 8; exec "$@"', 'sh']
  await expectOldFileAfter(scratchFile().folder, { action }, limited, 'disk_full EFBIG')
})

test.each([
  ['sync', 'EIO', 'io_error'],
  ['writeFile', 'EDQUOT', 'disk_full'],
  ['mkdir', 'EROFS', 'permission_denied'],
  ['rename', 'EBUSY', 'io_error'],
])('a %s that fails with %s keeps the old file', async (failAt, failWith, code) => {
  await expectOldFileAfter(scratchFile().folder, { action: 'save', failAt, failWith }, [], `${code} ${failWith}`)
})

test('a full disk keeps the old file', async ({ skip }) => {
  const folder = mkdtempSync(join(tmpdir(), 'eraf-test-'))
  const mounted = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=32k', 'tmpfs', folder]).status === 0
  onTestFinished(() => {
    if (mounted) execFileSync('umount', [folder])
    rmdirSync(folder)
  })
  skip(!mounted, 'mounting a tmpfs is not allowed')
  for (const action of ['save', 'updateSealed']) await expectOldFileAfter(folder, { action }, [], 'disk_full ENOSPC')
})

test.skipIf(spawnSync('strace', ['true']).status !== 0)('a write does not list the folder of its file', async () => {
  const { folder, file } = scratchFile()
  const log = scratchFile().file
  writeFileSync(file, 'old')
  await outputOf({ action: 'append', file }, ['strace', '-fy', '-e', 'trace=getdents64', '-o', log])
  expect(readFileSync(log, 'utf8')).toContain('.eraf-lock>')
  expect(readFileSync(log, 'utf8')).not.toContain(`${folder}>`)
})
