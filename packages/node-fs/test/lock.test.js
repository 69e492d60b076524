import { chmodSync, chownSync, mkdirSync, readdirSync, renameSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readFileBytes, save, updateBytes } from '@eraf/node-fs'
import { expect, onTestFinished, test, vi } from 'vitest'
import { append, codeOf, everythingIn, isRoot, NOBODY, outputOf, scratchFile, startChild, textOf } from './support.js'

const sorted = (text) => [...text].sort().join('')

function emptyFile() {
  const { folder, file } = scratchFile()
  writeFileSync(file, '')
  return { folder, file, lock: join(folder, '.a.eraf.eraf-lock') }
}

async function holder(file, job) {
  const started = startChild({ action: 'append', file, text: 'h', hold: 'wait', ...job })
  await started.said('holding')
  return started
}

async function killHolder(file, job) {
  const { child, done } = await holder(file, job)
  child.kill('SIGKILL')
  await done
}

test('no update is lost, in one process or in several, by any name', async () => {
  const { folder, file } = emptyFile()
  const names = [...'abcde'].map((text) => [text, join(folder, text)])
  for (const [, name] of names) symlinkSync(file, name)
  const children = names.map(([text, name]) => outputOf({ action: 'append', file: name, text, times: 20 }))
  await Promise.all(Array.from({ length: 100 }, (_, index) => updateBytes(names[index % 5][1], append('z'))))
  expect(await Promise.all(children)).toEqual(Array(5).fill('done'))
  expect(sorted(textOf(file))).toBe(sorted('abcde'.repeat(20) + 'z'.repeat(100)))
  expect(everythingIn(folder)).toEqual(['a', 'a.eraf', 'b', 'c', 'd', 'e'])
})

test('a save waits for an update under way, and is not undone by it', async () => {
  const { file } = emptyFile()
  const { child, done } = await holder(file)
  expect(await codeOf(() => save(file, 'saved', { lockTimeout: 100 }))).toBe('locked')
  const saving = save(file, 'saved')
  child.stdin.write('go')
  await saving
  expect([(await done).output, textOf(file)]).toEqual(['holding\ndone after 1', 'saved'])
})

test('a reader does not wait, and a writer gives up after a minute', async () => {
  const { file } = emptyFile()
  let now = 0
  // Each look at the clock finds it 10 s on.
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 10_000))
  onTestFinished(() => clock.mockRestore())
  await updateBytes(file, async () => {
    expect(await readFileBytes(file)).toHaveLength(0)
    const start = now
    expect(await codeOf(() => save(file, 'x'))).toBe('locked')
    expect(now - start).toBeGreaterThan(60_000)
    expect(now - start).toBeLessThan(90_000)
  })
})

test('a write inside a change of the same file fails rather than hangs', async () => {
  const { file } = emptyFile()
  expect(await codeOf(() => updateBytes(file, () => save(file, 'x', { lockTimeout: 0 })))).toBe('locked')
  await updateBytes(file, append('free'))
  expect(textOf(file)).toBe('free')
})

test("many writers take over a killed holder's lock at once, and lose nothing", async () => {
  const { folder, file } = emptyFile()
  const { child } = await holder(file)
  const waiters = [...'abcd'].map((text) => startChild({ action: 'append', file, text, times: 3, trace: true }))
  await Promise.all(waiters.map(({ said }) => said('readdir')))
  child.kill('SIGKILL')
  await Promise.all(waiters.map(({ done }) => done))
  expect([sorted(textOf(file)), everythingIn(folder)]).toEqual(['aaabbbcccddd', ['a.eraf']])
})

test('a writer whose empty lock folder was taken over does not count as its holder', async () => {
  const { file } = emptyFile()
  const late = startChild({ action: 'append', file, pauseAt: 'open', options: { lockTimeout: 100 } })
  await late.said('paused')
  await holder(file)
  late.child.stdin.write('go')
  expect([(await late.done).output, textOf(file)]).toEqual(['paused\nlocked', ''])
})

test('a process that is known to have exited is not waited for', async () => {
  const { file } = emptyFile()
  await killHolder(file)
  await updateBytes(file, append('x'), { lockTimeout: 0 })
  expect(textOf(file)).toBe('x')
})

test.skipIf(!isRoot).each([
  ['owner of the folder', NOBODY, 0, 0o700],
  ['member of its group', 0, 5678, 0o770],
])("the %s clears a lock that root's killed process left", async (_, uid, gid, mode) => {
  const { folder, file } = emptyFile()
  chownSync(folder, uid, gid)
  chmodSync(folder, mode)
  await killHolder(file, { umask: 0o077 })
  const options = { lockTimeout: 10_000 }
  expect(await outputOf({ action: 'save', file, user: NOBODY, groups: [5678], options })).toBe('done')
})

test('litter in the lock folder blocks nobody and is not deleted', async () => {
  const { file, lock } = emptyFile()
  mkdirSync(lock)
  writeFileSync(join(lock, '.DS_Store'), '')
  await updateBytes(file, append('x'))
  expect([textOf(file), readdirSync(lock)]).toEqual(['x', ['.DS_Store']])
})

test("a link in the lock folder's place is not followed", async () => {
  const { folder, file, lock } = emptyFile()
  symlinkSync(folder, lock)
  expect(await codeOf(() => save(file, 'x'))).toBe('io_error')
})

test.skipIf(!isRoot)("in a folder like /tmp, a stranger's lock folder is not written in", async () => {
  const { folder, file, lock } = emptyFile()
  chmodSync(folder, 0o1777)
  mkdirSync(lock)
  writeFileSync(join(lock, 'litter'), '')
  chownSync(lock, NOBODY, NOBODY)
  expect(await codeOf(() => save(file, 'x', { lockTimeout: 50 }))).toBe('locked')
})

// Each of these must outlast the 3 s of silence that a holder is allowed, so they run side by side.
const slowHolders = {
  async 'a holder that waits at a prompt keeps its lock'({ file }) {
    const { child, done } = await holder(file)
    expect(await codeOf(() => updateBytes(file, append('x'), { lockTimeout: 4500 }))).toBe('locked')
    child.stdin.write('go')
    expect([(await done).output, textOf(file)]).toEqual(['holding\ndone after 1', 'h'])
  },
  async 'a stopped holder starts again'({ file }) {
    const { child, done } = await holder(file)
    child.kill('SIGSTOP')
    await updateBytes(file, append('x'))
    child.kill('SIGCONT')
    child.stdin.write('go')
    expect([(await done).output, textOf(file)]).toEqual(['holding\ndone after 2', 'xh'])
  },
  async 'a holder that stalls after its last check cannot rename'({ file }) {
    const { child, said, done } = startChild({ action: 'append', file, text: 'h', pauseAt: 'rename' })
    await said('paused')
    await updateBytes(file, append('x'))
    child.stdin.write('go')
    expect([(await done).output, textOf(file)]).toEqual(['paused\ndone', 'xh'])
  },
  async 'holders that block their event loops all finish'({ file }) {
    await Promise.all([...'ab'].map((text) => outputOf({ action: 'append', file, text, hold: 'slow' })))
    expect(sorted(textOf(file))).toBe('ab')
  },
  async 'a dead holder whose process ID is in use again is given up on'({ file, lock }) {
    await killHolder(file)
    const [claim] = readdirSync(lock)
    renameSync(join(lock, claim), join(lock, claim.replace(/-\d+-/, `-${process.pid}-`)))
    await updateBytes(file, append('x'), { lockTimeout: 10_000 })
    expect(textOf(file)).toBe('x')
  },
  async "another host's process ID is not trusted, but its silence is"({ file, lock }) {
    await killHolder(file)
    const [claim] = readdirSync(lock)
    renameSync(join(lock, claim), join(lock, claim.replace(/^\w+/, '0'.repeat(16))))
    // Longer than the 3 s for which NFS may hide a heartbeat.
    expect(await outputOf({ action: 'append', file, options: { lockTimeout: 4000 } })).toBe('locked')
    await updateBytes(file, append('x'), { lockTimeout: 15_000 })
    expect(textOf(file)).toBe('x')
  },
}

test('slow and silent holders lose no change', async () => {
  const run = async ([name, check]) => {
    const place = emptyFile()
    await check(place).catch((error) => expect.soft(error, name).toBeUndefined())
    expect.soft(everythingIn(place.folder), name).toEqual(['a.eraf'])
  }
  await Promise.all(Object.entries(slowHolders).map(run))
})
