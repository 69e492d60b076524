// A fleet's work as whole processes: issuing and renewing beside a loop of cfssl, listing and checking beside the library.
import { execFileSync, spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { join } from 'node:path'
import { parseSecretKey, secretKey, unseal } from '@eraf/core'
import '@eraf/crypto-aesgcm/register'
import { certificate, check, parseCertificates } from '@eraf/x509'
import { BIN, inFolder, microseconds, REPORT_MEMORY } from './command.js'

/** Every turn of the loop is a new process, so a sample stands for all. */
const CFSSL_SAMPLE = 200
const OPEN = ['--key', 'key']

/** A list of one, or none without cfssl. */
export function cfsslVersion() {
  const [, version] = /Version: (\S+)/.exec(spawnSync('cfssl', ['version']).stdout ?? '') ?? []
  return version ? [`cfssl ${version}`] : []
}

/** The microseconds for one device, or `undefined` without cfssl. It writes its JSON as it is, unsealed and unflushed. */
function cfsslLoop(cwd, ca) {
  if (cfsslVersion().length === 0) return undefined
  fs.writeFileSync(join(cwd, 'ca-key.pem'), ca.get('privateKey'))
  fs.writeFileSync(join(cwd, 'csr.json'), JSON.stringify({ CN: 'device', key: { algo: 'ecdsa', size: 256 } }))
  const loop = `set -e; for i in $(seq ${CFSSL_SAMPLE}); do
    cfssl gencert -ca root.pem -ca-key ca-key.pem -hostname device-$i.fleet.example csr.json > cfssl-$i.json; done`
  return microseconds(() => execFileSync('sh', ['-c', loop], { cwd, stdio: 'pipe' })) / CFSSL_SAMPLE
}

/** What a program would do: read each file, open it, and use it. */
async function libraryLoop(folder, keys, use) {
  const start = performance.now()
  for (const name of fs.readdirSync(folder)) await use(await unseal(fs.readFileSync(join(folder, name)), { keys }))
  return 1000 * (performance.now() - start)
}

export const fleet = ([usual], counts = [10_000, 100_000]) =>
  inFolder(usual, async function* ({ cwd, node }) {
    node(BIN, 'cert', 'init', '--name', 'Fleet CA', '--to', 'key', '-o', 'ca.eraf')
    const keys = [secretKey(parseSecretKey(fs.readFileSync(join(cwd, 'key'))))]
    const ca = await unseal(fs.readFileSync(join(cwd, 'ca.eraf')), { keys })
    fs.writeFileSync(join(cwd, 'root.pem'), ca.get('certificate'))
    const trust = parseCertificates(ca.get('certificate'))
    const checkOne = async (container) => {
      if (!(await check(container, { trust })).ok) throw new Error('A sound certificate was refused')
    }

    for (const count of counts) {
      const folder = join(cwd, `fleet-${count}`)
      const rows = Array.from({ length: count }, (_, index) => `device-${index},device-${index}.fleet.example`)
      fs.writeFileSync(join(cwd, 'devices.csv'), ['name,san', ...rows].join('\n'))

      const row = (name, words, peers) => {
        let output
        const options = { cwd, stdio: 'pipe', encoding: 'utf8', maxBuffer: Infinity }
        const eraf = microseconds(() => {
          output = execFileSync(process.execPath, ['--import', REPORT_MEMORY, BIN, ...words, ...OPEN], options)
        })
        const peak = Math.round(Number(output.trimEnd().split('\n').at(-1)) / 1024)
        const work = `\`eraf ${name}\`, ${count.toLocaleString('en')} devices (peak ${peak} MB)`
        return { work, times: { eraf, ...peers } }
      }
      const cfssl = () => {
        const each = cfsslLoop(cwd, ca)
        return each && { [`a loop of \`cfssl gencert\`, from ${CFSSL_SAMPLE} turns,`]: each * count }
      }
      const library = async (use) => ({ 'the library': await libraryLoop(folder, keys, use) })

      const from = ['--from', 'devices.csv', '--to', 'key', '-o', folder]
      yield row('cert issue --from', ['cert', 'issue', '--ca', 'ca.eraf', ...from], cfssl())
      yield row('cert renew', ['cert', 'renew', folder, '--ca', 'ca.eraf'], cfssl())
      yield row('list', ['list', folder], await library(certificate))
      yield row('check', ['check', folder, '--trust', 'root.pem'], await library(checkOne))
      fs.rmSync(folder, { recursive: true })
    }
  })
