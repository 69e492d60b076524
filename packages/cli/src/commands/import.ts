import { createReadStream, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { type BytesOrText, ErafError } from '@eraf/core'
import { decodeText, MAX_INPUT_LENGTH } from '@eraf/core/utils'
import { inspectIfContainer } from '../credentials/key-files.js'
import { type Args, defineCommand, given } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { statusOf } from '../io/file-status.js'
import { nameOf, readKept, sourcePassphrase } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { requestOf } from './formats/request.js'
import { type Collection, type Format, IMPORT_OPTIONS } from './formats/row.js'
import { FORMATS } from './formats/table.js'
import { checkOutput, OUTPUT, outputPath, writeOutput } from './shared/output.js'
import { PLAIN, SEAL, Sealer, writeNewContainer } from './shared/seal.js'

const IMPORTS = FORMATS.flatMap((format) => format.import ?? [])
/** Enough for any signature. */
const START_LENGTH = 16

const positionals = { source: { value: 'SOURCE' } } as const
const flags = {
  sourceKey: { value: 'F', parse: fileName, help: 'a KeePass key file, or a config-value key' },
  entry: {
    value: 'NAME',
    help: 'a KeePass Group/Title, a PKCS#12 key, a kubeconfig context, a Secret, or the start of names',
  },
  list: { help: 'only list the KeePass entries' },
  all: { help: 'import every KeePass entry into the folder that -o names' },
  curve: { value: 'CURVE', choices: ['secp256k1', 'p256'], help: 'the curve of a key in WIF or hex' },
  network: { value: 'NETWORK', choices: ['n3', 'legacy'], help: 'the Neo network for the address of a P-256 key' },
  ...OUTPUT,
  ...SEAL,
  ...PLAIN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `The format is told from the content: PEM, PKCS#12, JWK, .env, JSON, YAML, a Kubernetes Secret, a
kubeconfig, an OpenVPN profile, KeePass, config values, a wallet key or a Chainlink VRF key.
Whatever has no field is named in a warning. SOURCE is never changed.`,
  examples: ['import client.p12 --source-passphrase-file p12.txt --to fleet.key -o client.eraf'],
  run,
})

async function run(args: Given): Promise<void> {
  const path = args.source
  const source = await readKept(path, await sizeLimitOf(path))
  const [choice, another] = given(args, 'entry', 'list', 'all')
  if (another) throw new UsageError(`--${choice} and --${another} do not go together.`)
  const format = await about(nameOf(path), () => formatOf(source))
  const request = requestOf(args, sourcePassphrase(args.sourcePassphraseFile, nameOf(path)))
  // An option that does nothing most likely means that the wrong file was named.
  const stray = IMPORT_OPTIONS.find((option) => request.has(option) && !format.options?.includes(option))
  if (stray) throw new UsageError(`--${stray} does not apply to ${format.title}.`, 'Leave it out, or check the file.')

  const read = () => about(nameOf(path), async () => (await format.load())(source, request))
  const open = read as () => Promise<Collection>
  if (choice === 'list') {
    checkOutput(args)
    return writeOutput(args, (await open()).names.map((name) => `${name}\n`).join(''))
  }
  if (choice === 'all' || (!choice && format.options?.includes('all') && namesFolder(outputPath(args)))) {
    return importAll(args, open)
  }
  return writeNewContainer(args, async () => {
    const content = await read()
    return 'one' in content ? content.one() : content
  })
}

async function formatOf(source: Uint8Array): Promise<NonNullable<Format['import']>> {
  if (inspectIfContainer(source)) {
    throw new ErafError(
      'invalid_argument',
      'This is already a container.',
      "Use 'eraf seal', 'eraf rekey' or 'eraf migrate'.",
    )
  }
  const text = decodeText(source.subarray(0, MAX_INPUT_LENGTH))
  for (const format of IMPORTS) if (await format.recognises(source, text)) return format
  throw new Error('The last format takes every file.')
}

async function sizeLimitOf(path: string): Promise<number | undefined> {
  if (!statusOf(path)?.isFile()) return undefined
  // If this fails, reading the file says why.
  const start = await buffer(createReadStream(path, { end: START_LENGTH - 1 })).catch(() => new Uint8Array())
  for (const { maxBytes, recognises } of IMPORTS) if (maxBytes && (await recognises(start, ''))) return maxBytes()
  return undefined
}

function namesFolder(path: string): boolean {
  return /[\\/]$/.test(path) || Boolean(statusOf(path)?.isDirectory())
}

async function importAll(args: Given, open: () => Promise<Collection>): Promise<void> {
  const folder = outputPath(args)
  if (folder === '-') throw new UsageError('--all writes one file for each entry.', 'Name a folder with -o.')
  const entries = await (await open()).all()
  for (const { fileName } of entries) checkOutput(args, join(folder, fileName))
  const sealer = new Sealer(args)
  // Everything that can be refused comes before the first write.
  const files: { path: string; content: BytesOrText }[] = []
  for (const { fileName, container } of entries) {
    files.push({ path: join(folder, fileName), content: await sealer.serialize(container, join(folder, fileName)) })
  }
  makeFolder(folder)
  for (const { path, content } of files) await writeOutput(args, content, { path })
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
  } catch {
    // The first write says what is wrong with the folder.
  }
}
