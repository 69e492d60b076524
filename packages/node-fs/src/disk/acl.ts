// Linux's access control lists. Where a file has one, the group bits of its mode are the list's mask, so the mode alone
// on a new file would give those rights to the owning group. Node has no call for them; the system's programs do.
import { access, type FileHandle } from 'node:fs/promises'
import { together } from '../concurrency.js'
import { ignore } from '../errors.js'
import { hasPermissionModel, isDeno } from './platform.js'

/** Not PATH: root must not run whatever a user has put there. */
const PROGRAM_FOLDERS = ['/usr/bin', '/bin', '/run/current-system/sw/bin']

export interface Acl {
  /** Whether it has entries that a mode cannot express. */
  extended: boolean
  /** In the form that `setfacl` takes. Missing if there is no `getfacl`. */
  entries?: string
}

const readTogether = together(async (paths: string[]) => {
  const acls = await readAcls(paths)
  // One deleted file fails the run, and must not fail the others.
  return acls ?? Promise.all(paths.map(async (path) => (await readAcls([path]))?.[0]))
})

/** The list of a real path, or `undefined` if it cannot be read. */
export async function aclOf(path: string): Promise<Acl | undefined> {
  return process.platform === 'linux' ? readTogether(path) : { extended: false }
}

/** Replaces the list of an open file or folder, and with it the mode. False if that failed. */
export async function setAcl(handle: FileHandle, entries: string): Promise<boolean> {
  return (await run('setfacl', [`--set=${entries}`, '/proc/self/fd/0'], handle.fd)) !== undefined
}

async function readAcls(paths: string[]): Promise<Acl[] | undefined> {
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
  // Node's permission model may allow a program to run, but not allow `access` on it.
  const program = found ?? (hasPermissionModel() ? paths[0] : undefined)
  if (!program) return undefined
  const { spawn } = await import('node:child_process')
  return new Promise<string | undefined>((resolve, reject) => {
    // Detached, or Ctrl-C would kill it and that would be reported as a fault of the file.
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
  const { Deno } = globalThis as unknown as { Deno: { permissions: { querySync(query: object): { state: string } } } }
  return ['run', 'env'].every((name) => Deno.permissions.querySync({ name }).state === 'granted')
}
