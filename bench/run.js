// npm run bench -- [PART...] [--write]
// Prints each part's rows. --write runs them all and puts the results into docs/performance.md and its chart.
import { readFileSync, writeFileSync } from 'node:fs'
import { availableParallelism, cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { chromiumPath } from '../checks/browser.js'
import { sizes } from './bundle-size.js'
import { CERTIFICATES } from './certificates.js'
import { chromium } from './chromium.js'
import { rekey, start } from './command.js'
import { cfsslVersion, fleet } from './fleet.js'
import { containersOf, LIBRARY } from './library.js'
import { growth, refusals } from './limits.js'
import { passphrases } from './passphrases.js'
import { chart, TABLE_HEAD, tableRow } from './report.js'

const PARTS = { ...LIBRARY, ...CERTIFICATES, passphrases, start, fleet, rekey, chromium }
/** The rows that a user decides by, which open the page. */
const DECIDING = /^(Seal|Unseal), |^`(issue`|check` of a new)|^`eraf (get`, X|cert (issue --from|renew)`, 10,000)/
const TABLES = { size: ['Size', sizes], growth: ['Growth', growth], refusals: ['Past the limits', refusals] }
const here = (path) => new URL(path, import.meta.url)
const versionOf = (name) => `${name} ${JSON.parse(readFileSync(here(`node_modules/${name}/package.json`))).version}`

const { values, positionals } = parseArgs({ allowPositionals: true, options: { write: { type: 'boolean' } } })
if (positionals.some((name) => values.write || !(name in PARTS || name in TABLES))) {
  console.error(`Give --write, or any of these parts: ${Object.keys({ ...PARTS, ...TABLES }).join(', ')}.`)
  process.exit(2)
}

const chosen = (all) => Object.keys(all).filter((name) => positionals.length === 0 || positionals.includes(name))
// Reading a bundle of extra roots would add the same long time to every process, and flatter the ratios.
delete process.env.NODE_EXTRA_CA_CERTS

const containers = containersOf(new Uint8Array(readFileSync(here('../testdata/go-sdk/device.eraf'))))
const machine =
  `Node ${process.versions.node} on ${process.platform}, ${availableParallelism()} cores of ${cpus()[0].model.trim()}; ` +
  `${[...['jose', 'age-encryption', '@peculiar/x509', 'ethers'].map(versionOf), ...cfsslVersion()].join(', ')}.`
console.log(`${machine}\n\n${TABLE_HEAD}`)

const rows = []
for (const name of chosen(PARTS)) {
  if (name === 'chromium' && !chromiumPath && !values.write) {
    console.log('Skipped: Chromium is not on PATH.')
    continue
  }
  for await (const row of PARTS[name](containers)) {
    rows.push(row)
    console.log(tableRow({ ...row, work: row.browser ? `${row.browser}: ${row.work}` : row.work }))
  }
}

const tables = []
for (const name of chosen(TABLES)) {
  const [title, measure] = TABLES[name]
  tables.push(`### ${title}\n\n${await measure(containers)}`)
  console.log(`\n${tables.at(-1)}`)
}
if (values.write) writeDocs()

function writeDocs() {
  const isUsual = ({ bytes }) => bytes === undefined || bytes === containers[0].byteLength
  const [onNode, inBrowser] = [rows.filter((row) => !row.browser), rows.filter((row) => row.browser)]
  const table = (title, some) => [`### ${title}\n`, TABLE_HEAD, ...some.map(tableRow)].join('\n')
  const [deciding, others] = [true, false].map((wanted) =>
    onNode.filter((row) => isUsual(row) && DECIDING.test(row.work) === wanted),
  )
  const results = [
    table('More on Node', others),
    table(
      'On Node, at other sizes',
      onNode.filter((row) => !isUsual(row)),
    ),
    table(`In ${inBrowser[0].browser}`, inBrowser),
    ...tables,
  ].join('\n\n')
  const page = here('../docs/performance.md')
  const headline = [TABLE_HEAD, ...deciding.map(tableRow), `\n${machine}`].join('\n')
  const blocks = { headline, results }
  const fill = (_, name) => `<!-- ${name} -->\n${blocks[name]}\n<!-- end -->`
  writeFileSync(page, readFileSync(page, 'utf8').replace(/<!-- (headline|results) -->.*?<!-- end -->/gs, fill))

  const charted = onNode.filter((row) => isUsual(row) && /^(Seal|Unseal|Sign|Verify)/.test(row.work))
  writeFileSync(
    here('../docs/performance.svg'),
    chart('Time for a 1,859-byte credential on Node (shorter is faster)', charted),
  )
}
