// Linux's access control lists. Where a file has one, the group bits of its mode are the list's mask, so the mode alone
// on a new file would hand those rights to the whole group. Node has no call for them; the system's programs do.
import { access, type FileHandle } from 'node:fs/promises'
import { together } from '../concurrency.js'
import { ignore } from '../errors.js'
import { isConfined, isDeno } from './platform.js'

/** Not PATH: root must not run whatever a user has put there. */
const PROGRAM_FOLDERS = ['/usr/bin', '/bin', '/run/current-system/sw/bin']

export interface Acl {
  /** Whether it says more than a mode can. */
  extended: boolean
  /** In the form that `setfacl` takes. Missing if there is no `getfacl`. */
  entries?: string
}

const lookTogether = together(async (paths: string[]) => {
  const acls = await look(paths)
  // One file that has gone must not decide for the others.
  return acls ?? Promise.all(paths.map(async (path) => (await look([path]))?.[0]))
})

/** The list of a real path, or `undefined` if there is no way to look. */
export async function aclOf(path: string): Promise<Acl | undefined> {
  return process.platform === 'linux' ? lookTogether(path) : { extended: false }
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

/** What a program printed, or `undefined` if it is missing, may not be run, or failed. */
async function run(name: string, words: string[], input?: number): Promise<string | undefined> {
  if (!mayRunPrograms()) return undefined
  const paths = PROGRAM_FOLDERS.map((folder) => `${folder}/${name}`)
  const found = await Promise.any(paths.map((path) => access(path).then(() => path))).catch(ignore)
  // Node's permission model may allow a program to run, and not to be looked for.
  const program = found ?? (isConfined() ? paths[0] : undefined)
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
