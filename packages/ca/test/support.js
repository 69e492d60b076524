import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { beginRecord, openAuthority, openFolderRecord } from '@eraf/ca'
import { decode, encode } from '@eraf/core'
import { createAuthority } from '@eraf/x509'
import { onTestFinished, vi } from 'vitest'
import { refusal, scratchFolder } from '../../../testdata/index.js'

export const DAY = 86_400_000

/** In CI every tool counts as there, so that a missing one fails. */
export const hasTool = (name) => Boolean(process.env.CI) || spawnSync('sh', ['-c', `command -v ${name}`]).status === 0

export const codeOf = async (call) => (await refusal(call)).code

/** Moves the clock for the rest of the test. */
export function travel(days) {
  onTestFinished(() => vi.useRealTimers())
  const now = Date.now() + days * DAY
  vi.useFakeTimers({ toFake: ['Date'], shouldAdvanceTime: true, advanceTimeDelta: 5 })
  vi.setSystemTime(now)
}

/** A new root CA with its record in a scratch folder, or in that of `beside`. */
export async function newAuthority({ beside, stem = 'ca', ...options } = {}) {
  const folder = beside?.folder ?? scratchFolder()
  const path = (name) => join(folder, name)
  const ca = await createAuthority({ name: 'CA', ...options })
  const file = path(`${stem}.eraf`)
  await beginRecord(ca, { file })
  const open = (more) => openAuthority(ca, { file, ...more })
  const save = (name, container) => writeFileSync(path(name), encode(container))
  const load = (name) => decode(readFileSync(path(name)))
  return {
    folder,
    path,
    ca,
    file,
    open,
    save,
    load,
    authority: await open(),
    store: await openFolderRecord(path('issued')),
  }
}

/** A store that calls `before` ahead of each fact that it writes. If that throws, it is as if the process was killed. */
export function intercepted(store, before) {
  const wrap = (facts) => ({
    find: (...args) => facts.find(...args),
    scan: (kind) => facts.scan(kind),
    remove: (list) => facts.remove(list),
    async add(list) {
      for (const fact of list) {
        await before(fact)
        await facts.add([fact])
      }
    },
  })
  const exclusive = (name, work) => store.exclusive(name, (facts) => work(wrap(facts)))
  return { ...wrap(store), location: store.location, kinds: () => store.kinds(), exclusive, close: () => store.close() }
}
