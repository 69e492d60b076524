// A TPM in software, behind the PKCS#11 module of tpm2-software. It listens on a socket in its own folder.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { canRun, startProgram } from '../../../testdata/loopback.js'

const folders = existsSync('/usr/lib') ? readdirSync('/usr/lib') : []
/** ERAF_TEST_TPM_MODULE names another build. Key agreement came with version 1.10. */
export const TPM_MODULE =
  process.env.ERAF_TEST_TPM_MODULE ??
  ['.', ...folders]
    .map((folder) => join('/usr/lib', folder, 'pkcs11/libtpm2_pkcs11.so'))
    .find((path) => existsSync(path))

export const hasTpm =
  Boolean(TPM_MODULE || process.env.ERAF_REQUIRE_RUNTIMES) &&
  ['swtpm', 'tpm2_flushcontext', 'pkcs11-tool'].every(canRun)

/** Starts a TPM with the token `tpm`. */
export async function startTpm(pin) {
  const folder = mkdtempSync(join(tmpdir(), 'eraf-tpm-'))
  const socket = join(folder, 'tpm')
  const sockets = ['--server', `type=unixio,path=${socket}`, '--ctrl', `type=unixio,path=${socket}.ctrl`]
  const flags = ['--tpm2', '--tpmstate', `dir=${folder}`, '--flags', 'not-need-init,startup-clear']
  const end = await startProgram('swtpm', ['socket', ...flags, ...sockets], { isReady: () => stat(socket) })
  const tcti = `swtpm:path=${socket}`
  const env = {
    TPM2TOOLS_TCTI: tcti,
    TPM2_PKCS11_TCTI: tcti,
    TPM2_PKCS11_STORE: folder,
    TPM2_PKCS11_BACKEND: 'esysdb',
    TPM2_PKCS11_LOG_LEVEL: '0',
    TSS2_FAPICONF: join(folder, 'no-fapi.json'),
    TSS2_LOG: 'all+none',
  }
  const run = (program, line) =>
    execFileSync(program, line.split(' '), { env: { ...process.env, ...env }, stdio: 'pipe' })
  /** Frees the TPM's few places for keys and sessions, as the kernel's resource manager does when a process ends. */
  const flush = () => ['--transient-object', '--loaded-session'].map((kind) => run('tpm2_flushcontext', kind))
  const tool = (line) => [run('pkcs11-tool', `--module ${TPM_MODULE} ${line}`), flush()][0]
  tool('--slot-index 0 --init-token --label tpm --so-pin 97531975')
  tool(`--token-label tpm --login --login-type so --so-pin 97531975 --init-pin --new-pin ${pin}`)
  return {
    env,
    flush,
    tool: (line) => tool(`--token-label tpm --pin ${pin} ${line}`),
    async stop() {
      await end()
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
