// A fleet's work as whole processes: issuing and renewing beside a loop of cfssl, listing and checking beside the library.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { parseSecretKey, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { certificate, check, parseCertificates } from '@eraf/x509'
import { BIN, inFolder, microseconds, REPORT_MEMORY } from './processes.js'
import { median } from './measure.js'

/** Every turn of the loop is a new process, so a sample stands for all. */
const CFSSL_SAMPLE = 200
const SIZES = [
  { count: 10_000, rounds: 3 },
  { count: 100_000, rounds: 1 },
]
const OPEN = ['--key', 'key']

/** A list of one, or none without cfssl. */
export function cfsslVersion() {
  const [, version] = /Version: (\S+)/.exec(spawnSync('cfssl', ['version']).stdout ?? '') ?? []
  return version ? [`cfssl ${version}`] : []
}

/** The microseconds for `count` devices, or `undefined` without cfssl. It writes its JSON as it is, unsealed and unflushed. */
function cfsslLoop(cwd, ca, count) {
  if (cfsslVersion().length === 0) return undefined
  fs.writeFileSync(join(cwd, 'ca-key.pem'), ca.get('privateKey'))
  fs.writeFileSync(join(cwd, 'csr.json'), JSON.stringify({ CN: 'device', key: { algo: 'ecdsa', size: 256 } }))
  const loop = `set -e; for i in $(seq ${CFSSL_SAMPLE}); do
    cfssl gencert -ca root.pem -ca-key ca-key.pem -hostname device-$i.fleet.example csr.json > cfssl-$i.json; done`
  return (count * microseconds(() => execFileSync('sh', ['-c', loop], { cwd, stdio: 'pipe' }))) / CFSSL_SAMPLE
}

/** What a program would do: read each file, open it, and use it. */
async function libraryLoop(folder, keys, use) {
  const start = performance.now()
  for (const name of fs.readdirSync(folder)) await use(await unseal(fs.readFileSync(join(folder, name)), { keys }))
  return 1000 * (performance.now() - start)
}

/** One round of all four commands on a new folder: for each its microseconds, its peak memory and its peer's time. */
async function round(cwd, count, { cfssl, library }) {
  const folder = fs.mkdtempSync(join(cwd, 'fleet-'))
  const run = (words) => {
    let output
    const options = { cwd, stdio: 'pipe', encoding: 'utf8', maxBuffer: Infinity }
    const eraf = microseconds(() => {
      output = execFileSync(process.execPath, ['--import', REPORT_MEMORY, BIN, ...words, ...OPEN], options)
    })
    return { eraf, peak: Number(output.trimEnd().split('\n').at(-1)) }
  }
  // The machine's speed drifts, so the peer runs before and after.
  const between = async (peer, words) => {
    const [before, ours, after] = [await peer(), run(words), await peer()]
    return { ...ours, peer: before && (before + after) / 2 }
  }
  const loop = () => cfssl(count)
  const from = ['--from', 'devices.csv', '--to', 'key', '-o', folder]
  return {
    'cert issue --from': await between(loop, ['cert', 'issue', '--ca', 'ca.eraf', ...from]),
    'cert renew': await between(loop, ['cert', 'renew', folder, '--ca', 'ca.eraf']),
    list: await between(() => library.list(folder), ['list', folder]),
    check: await between(() => library.check(folder), ['check', folder, '--trust', 'root.pem']),
  }
}

export const fleet = ([usual], sizes = SIZES) =>
  inFolder(usual, async function* ({ cwd, node }) {
    node(BIN, 'cert', 'init', '--name', 'Fleet CA', '--to', 'key', '-o', 'ca.eraf')
    const keys = [secretKey(parseSecretKey(fs.readFileSync(join(cwd, 'key'))))]
    const ca = await unseal(fs.readFileSync(join(cwd, 'ca.eraf')), { keys })
    fs.writeFileSync(join(cwd, 'root.pem'), ca.get('certificate'))
    const trust = parseCertificates(ca.get('certificate'))
    const checkOne = async (container) => {
      if (!(await check(container, { trust })).ok) throw new Error('A sound certificate was refused')
    }
    const peers = {
      cfssl: (count) => cfsslLoop(cwd, ca, count),
      library: {
        list: (folder) => libraryLoop(folder, keys, certificate),
        check: (folder) => libraryLoop(folder, keys, checkOne),
      },
    }

    for (const { count, rounds } of sizes) {
      const rows = Array.from({ length: count }, (_, index) => `device-${index},device-${index}.fleet.example`)
      fs.writeFileSync(join(cwd, 'devices.csv'), ['name,san', ...rows].join('\n'))
      const results = []
      while (results.length < rounds) results.push(await round(cwd, count, peers))

      for (const name of Object.keys(results[0])) {
        const all = (figure) => results.map((result) => result[name][figure])
        const peak = Math.round(Math.max(...all('peak')) / 1024)
        const peer =
          name in peers.library ? 'the library' : `a loop of \`cfssl gencert\`, from ${2 * CFSSL_SAMPLE} turns,`
        yield {
          work: `\`eraf ${name}\`, ${count.toLocaleString('en')} devices (peak ${peak} MB)`,
          times: { eraf: median(all('eraf')), ...(all('peer')[0] && { [peer]: median(all('peer')) }) },
        }
      }
    }
  })
