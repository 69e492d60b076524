// Installs Jazzer.js and links its addon to the system's libFuzzer. Its own install step would download a binary from
// outside the registry, and the binaries in version 4 need a newer C library than Debian 12 has.
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, realpathSync } from 'node:fs'
import { dirname, join } from 'node:path'

const folder = import.meta.dirname
const addon = 'node_modules/@jazzer.js/fuzzer'
const run = (script, env) => execFileSync('sh', ['-c', script], { cwd: folder, env: { ...process.env, ...env } })

function findLibFuzzer() {
  const pattern = '/usr/lib/llvm-*/lib/clang/*/lib/linux/libclang_rt.fuzzer_no_main-$(uname -m).a'
  const found = process.env.LIBFUZZER ?? run(`ls ${pattern} 2>/dev/null | tail -n 1`).toString().trim()
  if (found) return found
  throw new Error('libFuzzer is missing: install libclang-rt-16-dev, or set LIBFUZZER to libclang_rt.fuzzer_no_main.a.')
}

/** The path of the Jazzer.js command, which is installed on first use. */
export function installFuzzer() {
  if (!existsSync(join(folder, addon, 'build/jazzerjs.node'))) {
    const LIBFUZZER = findLibFuzzer()
    const HEADERS = join(dirname(realpathSync(process.execPath)), '../include/node')
    console.error('Installing and compiling the fuzzer.')
    run('npm ci --ignore-scripts')
    mkdirSync(join(folder, addon, 'build'))
    run(
      `c++ -std=c++17 -O1 -shared -fPIC -DNAPI_VERSION=4 -Iinclude -I"$HEADERS" -Inode_modules/node-addon-api \
        ${addon}/*.cpp ${addon}/shared/*.cpp -Wl,--whole-archive "$LIBFUZZER" -Wl,--no-whole-archive \
        -o ${addon}/build/jazzerjs.node`,
      { HEADERS, LIBFUZZER },
    )
  }
  return join(folder, 'node_modules/@jazzer.js/core/dist/cli.js')
}
