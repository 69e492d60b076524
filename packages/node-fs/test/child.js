// One writer or reader in a process of its own. The job, in JSON, says what to do and what goes wrong.

import childProcess from 'node:child_process'
import { once } from 'node:events'
import { readSync, writeFileSync, writeSync } from 'node:fs'
import fs from 'node:fs/promises'
import { syncBuiltinESMExports } from 'node:module'
import { basename } from 'node:path'
import { Container, secretKey } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import {
  containerFiles,
  readFileBytes,
  rekeyFiles,
  save,
  saveFileSet,
  saveOnce,
  update,
  updateBytes,
  watch,
} from '@eraf/node-fs'

const job = JSON.parse(process.argv[2])
const { file, text = 'new', options } = job
const keys = [secretKey(new Uint8Array(32).fill(1))]
const say = (line) => writeSync(1, `${line}\n`)
const blockUntilTold = () => readSync(0, new Uint8Array(1))

let steps = 0
let failures = 0
let hasPaused = false
function beforeStep(name) {
  if (job.trace) say(name)
  if (++steps === job.killAtStep) process.kill(process.pid, 'SIGKILL')
  if (name === 'link' && job.rivalCreates) writeFileSync(file, 'rival')
  if (name === job.failAt && !(job.failOnce && failures++ > 0))
    throw Object.assign(new Error('injected'), { code: job.failWith })
  if (name === job.pauseAt && !hasPaused) {
    hasPaused = true
    say('paused')
    blockUntilTold()
  }
}

/** As NFS does when an answer was lost: the step took place, and its repetition fails. */
function afterStep(name) {
  if (name !== job.repeatAt || failures++ > 0) return
  if (job.rivalFollows) writeFileSync(file, 'rival')
  throw Object.assign(new Error('injected'), { code: name === 'link' ? 'EEXIST' : 'ENOENT' })
}

function intercept(owner, names) {
  for (const name of names) {
    const original = owner[name]
    owner[name] = async (...args) => {
      beforeStep(name)
      const result = await original.apply(owner, args)
      afterStep(name)
      if (name === 'open') intercept(result, ['writeFile', 'chmod', 'chown', 'sync'])
      return result
    }
  }
}
intercept(fs, ['mkdir', 'open', 'readdir', 'rename', 'link', 'unlink', 'rmdir'])
if (job.failAt === 'realpath') intercept(fs, ['realpath'])
if (job.nfs) fs.statfs = async () => ({ type: 0x6969 })
const { access } = fs
fs.access = (path) => access(job.missing?.includes(basename(path)) ? `${path}.missing` : path)
const { spawn } = childProcess
childProcess.spawn = (program, ...rest) => {
  if (job.tracePrograms) say(basename(program))
  return spawn(program, ...rest)
}
if (job.platform) Object.defineProperty(process, 'platform', { value: job.platform })
syncBuiltinESMExports()

if (job.umask !== undefined) process.umask(job.umask)
if (job.user) {
  process.setgroups(job.groups ?? [])
  process.setgid(job.user)
  process.setuid(job.user)
}

let calls = 0
async function hold() {
  if (!job.hold || (calls++ > 0 && job.hold !== 'slow')) return
  say('holding')
  if (job.hold === 'wait') await once(process.stdin, 'data').then(() => process.stdin.destroy())
  if (job.hold === 'slow') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3600)
}

const appendOnce = (suffix) =>
  updateBytes(file, (bytes) => hold().then(() => `${Buffer.from(bytes)}${suffix}`), options)

const actions = {
  save: () => save(file, text.repeat(job.times ?? 1), options),
  saveOnce: () => saveOnce(file, text),
  saveSet: () => saveFileSet(file, new Map(['tls.key', 'tls.crt'].map((name) => [name, { content: text }]))),
  saveSealed: () => save(file, new Container({ token: text }), { to: keys, ...options }),
  updateSealed: () => update(file, (container) => container.set('token', text.repeat(job.times ?? 1)), { keys }),
  append: () => Promise.all(Array.from({ length: job.times ?? 1 }, () => appendOnce(text))),
  list: async () => say((await containerFiles([file])).join()),
  watch: () => void watch(file, () => say('seen')),
  appendToAll: () => Promise.all(job.files.map((path) => updateBytes(path, (bytes) => `${Buffer.from(bytes)}${text}`))),
  read: async () => say(Buffer.from(await readFileBytes(file))),
  async rekey() {
    const to = [secretKey(new Uint8Array(32).fill(2))]
    for await (const { status } of rekeyFiles(job.files, { keys, to })) say(status)
  },
}
try {
  await actions[job.action]()
  say(job.hold ? `done after ${calls}` : 'done')
} catch (error) {
  say(`${error.code} ${error.cause?.code ?? ''}`)
}
