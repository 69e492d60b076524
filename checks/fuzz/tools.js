import { execFileSync } from 'node:child_process'

/** What a shell script prints. Seeds that other tools write need `openssl` and `ssh-keygen`. */
export function outputOf(script) {
  const inScratch = `set -e; T=$(mktemp -d); trap 'rm -r "$T"' EXIT; ${script}`
  return new Uint8Array(execFileSync('sh', ['-c', inScratch], { stdio: ['ignore', 'pipe', 'pipe'] }))
}
