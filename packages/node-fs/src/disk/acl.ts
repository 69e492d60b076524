// Linux's access control lists. Where a file has one, the group bits of its mode are the list's mask, so the mode alone
// on a new file would hand those rights to the whole group. Node has no call for them; the system's programs do.
import { access, type FileHandle } from 'node:fs/promises'
import { ignore } from '../errors.js'
import { isConfined, isDeno } from './platform.js'

/** Not PATH: root must not run whatever a user has put there. */
const PROGRAM_FOLDERS = ['/usr/bin', '/bin', '/run/current-system/sw/bin']
const MAX_BATCH = 128
/** How long a look waits for the next update to join it. */
const GATHER_MS = 25

export interface Acl {
  /** Whether it says more than a mode can. */
  extended: boolean
  /** In the form that `setfacl` takes. Missing if there is no `getfacl`. */
  entries?: string
}

interface Batch {
  paths: string[]
  callers: number
  acls: Promise<Acl[] | undefined>
  start(): void
  timer?: NodeJS.Timeout
}

let batch: Batch | undefined
let updates = 0

/** Starting a program costs more than an update does, so those that run together wait for each other and share one. */
export async function sharingLooks<T>(update: () => Promise<T>): Promise<T> {
  updates++
  try {
    return await update()
  } finally {
    updates--
  }
}

/** The lists of these real paths, or `undefined` if there is no way to look. */
export async function aclsOf(...paths: string[]): Promise<Acl[] | undefined> {
  if (process.platform !== 'linux') return paths.map(() => ({ extended: false }))
  batch ??= newBatch()
  const joined = batch
  const end = joined.paths.push(...paths)
  clearTimeout(joined.timer)
  if (++joined.callers >= updates || end >= MAX_BATCH) joined.start()
  else joined.timer = setTimeout(joined.start, GATHER_MS)
  const acls = await joined.acls
  // One file that has gone must not decide for the others.
  return acls || joined.callers === 1 ? acls?.slice(end - paths.length, end) : look(paths)
}

function newBatch(): Batch {
  const paths: string[] = []
  let resolve = (): void => {}
  const acls = new Promise<void>((started) => (resolve = started)).then(() => look(paths))
  const start = (): void => {
    batch = undefined
    resolve()
  }
  return { paths, callers: 0, acls, start }
}

/** Replaces the list of an open file or folder, and with it the mode. False if that failed. */
export async function setAcl(handle: FileHandle, entries: string): Promise<boolean> {
  return (await run('setfacl', [`--set=${entries}`, '/proc/self/fd/0'], handle.fd)) !== undefined
}

async function look(paths: string[]): Promise<Acl[] | undefined> {
  const flags = ['--access', '--omit-header', '--no-effective', '--numeric', '--absolute-names']
  const lists = (await run('getfacl', [...flags, '--', ...paths]))?.trim().split('\n\n')
  if (lists?.length === paths.length) {
    return lists.map((list) => ({ extended: /^mask:/m.test(list), entries: list.replaceAll('\n', ',') }))
  }
  // GNU's ls marks a file that has a list. BusyBox's does not, and refuses these flags.
  const lines = (await run('ls', ['-ldnU', '--quoting-style=escape', '--', ...paths]))?.trim().split('\n')
  return lines?.length === paths.length ? lines.map((line) => ({ extended: line[10] === '+' })) : undefined
}

const programs = new Map<string, Promise<string | undefined>>()

/** What a program printed, or `undefined` if it is missing, may not be run, or failed. */
async function run(name: string, words: string[], input?: number): Promise<string | undefined> {
  if (!mayRunPrograms()) return undefined
  if (!programs.has(name)) {
    const paths = PROGRAM_FOLDERS.map((folder) => `${folder}/${name}`)
    programs.set(name, Promise.any(paths.map((path) => access(path).then(() => path))).catch(ignore))
  }
  // Node's permission model may allow a program to run, and not to be looked for.
  const program = (await programs.get(name)) ?? (isConfined() ? `/usr/bin/${name}` : undefined)
  if (!program) return undefined
  const { spawn } = await import('node:child_process')
  return new Promise<string | undefined>((resolve, reject) => {
    // In a session of its own, or Ctrl-C would end it and be taken for a fault of the file.
    const child = spawn(program, words, { env: {}, detached: true, stdio: [input ?? 'ignore', 'pipe', 'ignore'] })
    let output = ''
    child.on('error', reject).on('close', (status) => resolve(status === 0 ? output : undefined))
    child.stdout?.on('data', (chunk) => {
      output += chunk
    })
  }).catch(ignore)
}

/** Deno would stop to ask its user. */
function mayRunPrograms(): boolean {
  if (!isDeno()) return true
  const { permissions } = (globalThis as unknown as { Deno: { permissions: DenoPermissions } }).Deno
  return ['run', 'env'].every((name) => permissions.querySync({ name }).state === 'granted')
}

interface DenoPermissions {
  querySync(permission: { name: string }): { state: string }
}
