import { createReadStream } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { type BytesOrText, ErafError } from '@eraf/core'
import { MAX_INPUT_LENGTH } from '@eraf/core/internal'
import { decodeText } from '@eraf/core/utils'
import { inspectIfContainer } from '../credentials/key-files.js'
import { type Args, defineCommand, flagName, given } from '../frame/command.js'
import { fileName } from '../frame/values.js'
import { statusOf } from '../io/file-status.js'
import { nameOf, readKept, sourcePassphrase } from '../io/input.js'
import { about, UsageError } from '../io/report.js'
import { CONFIG_FILE, isKeePass, READERS, type SourceFormat } from './formats/readers.js'
import type { Collection, ReadRequest } from './formats/request.js'
import { checkOutput, isStandardOutput, OUTPUT, outputPath, writeOutput } from './shared/output.js'
import { PLAIN, SEAL, Sealer, writeNewContainer } from './shared/seal.js'

const positionals = { source: { value: 'SOURCE' } } as const
const flags = {
  format: {
    value: 'FORMAT',
    choices: 'dotenv compose docker systemd env shell sops ini properties json yaml openvpn'.split(' '),
    help: 'the kind of configuration file, where programs would read it differently',
  },
  entry: {
    value: 'NAME',
    conflicts: ['list', 'all'],
    help: 'take one credential: the start of names (. for all), a Secret, a context, a KeePass entry, a PKCS#12 key',
  },
  list: {
    conflicts: ['all', 'plain', ...Object.keys(SEAL).filter((name) => name !== 'sourcePassphraseFile')],
    help: 'only list the KeePass entries',
  },
  all: { help: 'import every KeePass entry into the folder that -o names' },
  sourceKey: { value: 'F', parse: fileName, help: 'a KeePass key file, or a config-value key' },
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
  details: `A file of variables (.env, JSON, YAML, properties) is kept name for name. A credential fills the twelve fields, and
the rest of it becomes named fields: PEM, PKCS#12, JWK, a Kubernetes Secret, a kubeconfig, a service account, an OpenVPN
profile, KeePass, config values, a wallet key or a Chainlink VRF key.
What cannot be kept is said. No secret is left out unless --entry chose. SOURCE is never changed.`,
  examples: ['import client.p12 --source-passphrase-file p12.txt --to fleet.key -o client.eraf'],
  async run(args) {
    const subject = nameOf(args.source)
    const source = await readKept(args.source, await sizeLimitOf(args.source))
    const request = { ...args, fileName: args.source, passphrase: sourcePassphrase(args.sourcePassphraseFile, subject) }
    const format = await about(subject, () => formatOf(source, request))
    // A flag that does nothing most likely means that the wrong file was named.
    const stray = given(args, 'sourceKey', 'entry', 'list', 'all', 'curve', 'network').find(
      (name) => !format.flags.includes(name),
    )
    if (stray)
      throw new UsageError(`${flagName(stray)} does not apply to ${format.title}.`, 'Leave it out, or check the file.')

    const read = () => about(subject, async () => (await format.load())(source, request))
    const open = read as () => Promise<Collection>
    if (args.list) {
      checkOutput(args)
      return writeOutput(args, (await open()).names.map((name) => `${name}\n`).join(''))
    }
    const wantsFolder = args.entry === undefined && format.flags.includes('all') && namesFolder(outputPath(args))
    if (args.all || wantsFolder) return importAll(args, open)
    return writeNewContainer(args, async () => {
      const content = await read()
      return 'one' in content ? content.one() : content
    })
  },
})

async function formatOf(source: Uint8Array, request: ReadRequest): Promise<SourceFormat> {
  if (source.length === 0) {
    throw new ErafError('unsupported', 'It is empty.', 'If a command was to fill it, check that it succeeded.')
  }
  if (inspectIfContainer(source)) {
    const hint = "Use 'eraf seal', 'eraf rekey' or 'eraf migrate'."
    throw new ErafError('invalid_argument', 'This is already a container.', hint)
  }
  if (request.format) return CONFIG_FILE
  const text = decodeText(source.subarray(0, MAX_INPUT_LENGTH))
  for (const format of READERS) if (await format.recognises(source, text, request)) return format
  throw new Error('The last format takes every file.')
}

/** A KeePass database may be larger than any other input. */
async function sizeLimitOf(path: string): Promise<number | undefined> {
  if (!statusOf(path)?.isFile()) return undefined
  // If this fails, reading the file says why.
  const start = await buffer(createReadStream(path, { end: 15 })).catch(() => new Uint8Array())
  return (await isKeePass(start)) ? (await import('./formats/keepass.js')).MAX_BYTES : undefined
}

function namesFolder(path: string): boolean {
  return /[\\/]$/.test(path) || Boolean(statusOf(path)?.isDirectory())
}

async function importAll(args: Given, open: () => Promise<Collection>): Promise<void> {
  const folder = outputPath(args)
  if (isStandardOutput(folder)) throw new UsageError('--all writes one file for each entry.', 'Name a folder with -o.')
  const entries = await (await open()).all()
  const sealer = new Sealer(args)
  // Everything that can be refused comes before the first write.
  const files = new Map<string, BytesOrText>()
  for (const { fileName, container } of entries) {
    const path = join(folder, fileName)
    checkOutput(args, path)
    files.set(path, await sealer.serialize(container, path))
    container.wipe()
  }
  // If this fails, the first write says what is wrong with the folder.
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch(() => {})
  for (const [path, content] of files) await writeOutput(args, content, { path })
  const partial = entries.filter(({ isWhole }) => !isWhole).length
  if (partial === 0) return
  const reason = `All ${entries.length} entries were written, but ${partial} of them only in part.`
  throw new ErafError('fields_lost', reason, 'Keep the database, or save what the warnings name in another way.')
}
