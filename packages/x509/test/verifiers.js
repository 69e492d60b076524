// Asks OpenSSL, GnuTLS, Go, Java and Python whether they accept chains, each with one run for all of them.
import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { scratchFolder } from '../../../testdata/index.js'

const program = (name) => fileURLToPath(new URL(`verifiers/${name}`, import.meta.url))
const run = (command, ...args) => spawnSync(command, args, { encoding: 'utf8', timeout: 200_000 })

export const hasVerifiers =
  Boolean(process.env.ERAF_REQUIRE_RUNTIMES) ||
  ['openssl', 'certtool', 'go', 'javac', 'python3'].every((name) => !run(name, '--bad-option').error)

function linesOf({ status, stdout, stderr, error }) {
  if (status !== 0) throw error ?? new Error(stderr)
  return stdout.trim().split('\n')
}

/** Each case is `{ chain, key, root }` as PEM. The answer has, for each, who refused it and why. */
export function refusalsOf(cases) {
  const folder = scratchFolder()
  const paths = cases.map((each, index) => {
    const path = join(folder, String(index))
    for (const part of ['chain', 'key', 'root']) writeFileSync(`${path}.${part}`, each[part])
    return path
  })
  const oneByOne = (ask) => paths.map(ask).map(({ status, stdout, stderr }) => (status === 0 ? 'ok' : stdout + stderr))
  const verdicts = {
    OpenSSL: oneByOne((path) =>
      run(
        'openssl',
        'verify',
        '-x509_strict',
        '-CAfile',
        `${path}.root`,
        '-untrusted',
        `${path}.chain`,
        `${path}.chain`,
      ),
    ),
    GnuTLS: oneByOne((path) =>
      run('certtool', '--verify', '--load-ca-certificate', `${path}.root`, '--infile', `${path}.chain`),
    ),
    Go: linesOf(run('go', 'run', program('verify.go'), ...paths)),
    Java: linesOf(run('java', program('Verify.java'), ...paths)),
    Python: linesOf(run('python3', program('verify.py'), ...paths)),
  }
  return cases.map((_, index) =>
    Object.fromEntries(
      Object.entries(verdicts).flatMap(([who, all]) => (all[index] === 'ok' ? [] : [[who, all[index]]])),
    ),
  )
}
