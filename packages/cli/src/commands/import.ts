import { createReadStream } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { ErafError } from '@eraf/core'
import { MAX_INPUT_LENGTH } from '@eraf/core/internal'
import { decodeText } from '@eraf/core/utils'
import { defineCommand, flagName, given } from '../frame/command.js'
import { ifContainer } from '../io/containers.js'
import { isFolder, statusOf } from '../io/file-status.js'
import { readProtected, sourcePassphrase } from '../io/input.js'
import { about, nameOf, UsageError } from '../io/report.js'
import { CONFIG_FILE, KEEPASS, OTHER, READERS } from './formats/readers.js'
import { READ_FLAGS, type ReadRequest } from './formats/request.js'
import { OUTPUT, outputPath } from './shared/output.js'
import { PLAIN, SEAL, writeNewContainer } from './shared/seal.js'

export default defineCommand({
  positionals: { source: { value: 'SOURCE' } },
  flags: { ...READ_FLAGS, ...OUTPUT, ...SEAL, ...PLAIN },
  details: `A file of variables (.env, JSON, YAML, properties) is kept name for name. A credential fills the twelve fields, and
the rest of it becomes named fields: PEM, PKCS#12, JWK, a Kubernetes Secret, a kubeconfig, a service account, an OpenVPN
profile, KeePass, config values, a wallet key or a Chainlink VRF key.
A warning names what cannot be kept. A secret is left out only with --entry. SOURCE is never changed.`,
  examples: ['import client.p12 --source-passphrase-file p12.txt --to fleet.key -o client.eraf'],
  async run(args) {
    const request = { ...args, passphrase: sourcePassphrase(args.sourcePassphraseFile, nameOf(args.source)) }
    const bytes = await readProtected(args.source, await sizeLimitOf(request))
    const format = await about(args.source, () => formatOf(bytes, request))
    // A flag that does nothing most likely means that the wrong file was named.
    const otherFlags = (Object.keys(READ_FLAGS) as typeof format.flags).filter((name) => !format.flags.includes(name))
    const unused = given(args, ...otherFlags)
    const hint = 'Leave it out, or check the file.'
    if (unused) throw new UsageError(`${flagName(unused)} does not apply to ${format.title}.`, hint)

    if (args.list) return (await import('./formats/keepass.js')).listEntries(bytes, request)
    const namesFolder = /[\\/]$/.test(outputPath(args)) || isFolder(outputPath(args))
    if (args.all || (format === KEEPASS && args.entry === undefined && namesFolder)) {
      return (await import('./formats/keepass.js')).importAll(bytes, request)
    }
    return writeNewContainer(args, () => about(args.source, () => format.read(bytes, request)))
  },
})

async function formatOf(bytes: Uint8Array, request: ReadRequest): Promise<typeof OTHER> {
  if (bytes.length === 0) {
    throw new ErafError('unsupported', 'It is empty.', 'If a command was to fill it, check that it succeeded.')
  }
  if (ifContainer(bytes)) {
    const hint = "Use 'eraf seal', 'eraf rekey' or 'eraf migrate'."
    throw new ErafError('invalid_argument', 'This is already a container.', hint)
  }
  if (request.format) return CONFIG_FILE
  const text = decodeText(bytes.subarray(0, MAX_INPUT_LENGTH))
  for (const format of READERS) if (await format.recognises(bytes, text, request)) return format
  return OTHER
}

/** A KeePass database may be larger than any other input. */
async function sizeLimitOf(request: ReadRequest): Promise<number | undefined> {
  if (!statusOf(request.source)?.isFile()) return undefined
  // If this fails, reading the file says why.
  const start = await buffer(createReadStream(request.source, { end: 15 })).catch(() => new Uint8Array())
  return (await KEEPASS.recognises(start, '', request)) ? (await import('@eraf/kdbx')).KDBX_LIMITS.size : undefined
}
