import { join } from 'node:path'
import type { Container } from '@eraf/core'
import { type Args, defineCommand } from '../frame/command.js'
import { fileName, secretFileName } from '../frame/values.js'
import { targetPassphrase } from '../io/input.js'
import { UsageError } from '../io/report.js'
import { filesOf } from '../io/tally.js'
import { confirm } from '../io/terminal.js'
import { warnIfRootLost } from '../io/warnings.js'
import { requestOf } from './formats/request.js'
import { EXPORT_OPTIONS, type FileSet, type Format } from './formats/row.js'
import { EXPORT_FORMATS, FORMATS } from './formats/table.js'
import { OPEN, Opener } from './shared/open.js'
import { checkOutput, isStandardOutput, OUTPUT, outputPath, writeOutput } from './shared/output.js'

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  format: { value: 'FORMAT', required: true, choices: EXPORT_FORMATS, help: 'what to write' },
  targetPassphraseFile: { value: 'F', parse: secretFileName, help: 'the passphrase to protect the output with' },
  targetKey: { value: 'F', parse: fileName, help: 'a KeePass key file, or a config-value key, for the output' },
  name: { value: 'NAME', help: 'the name of the Kubernetes secret' },
  namespace: { value: 'NAME', help: 'the namespace of the Kubernetes secret' },
  chain: { value: 'CHAIN', choices: ['beatoz', 'rigo'], help: 'the address style, for wallet-key' },
  network: { value: 'NETWORK', choices: ['n3', 'legacy'], help: 'the Neo network for the address of a P-256 key' },
  legacy: { help: 'use the old, weaker encryption, for a reader that knows no other' },
  ...OUTPUT,
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `env is for a shell, dotenv for node --env-file, docker for --env-file, and systemd for EnvironmentFile=.
files writes tls.crt, tls.key and ca.crt into the folder that -o names; --force renews them in one step.
pkcs12 --legacy is for older Windows and Android. Only kdbx takes several files, or a folder.`,
  examples: ['export signed.eraf --format pem -o bundle.pem', 'export device.eraf --key fleet.key --format env'],
  run,
})

async function run(args: Given): Promise<void> {
  const name = args.format
  const format = FORMATS.find((row) => row.name === name)?.export as NonNullable<Format['export']>
  const request = requestOf(args, () => targetPassphrase(args.targetPassphraseFile))
  // Whoever gives one of these expects it to act: a passphrase must never be dropped for a format that has none.
  const stray = EXPORT_OPTIONS.find((option) => request.has(option) && !format.options?.includes(option))
  if (stray) {
    const takers = FORMATS.filter((row) => row.export?.options?.includes(stray)).map((row) => row.name)
    throw new UsageError(`--${stray} is only for ${takers.join(', ')}.`)
  }
  if (!format.takesSeveral && args.files.length > 1) throw new UsageError(`--format ${name} takes one file.`)
  if (!format.writesFolder) checkOutput(args)
  else if (isStandardOutput(outputPath(args)))
    throw new UsageError(`--format ${name} writes a folder.`, 'Name it with -o.')

  const opener = new Opener(args)
  const containers: Container[] = []
  try {
    for (const file of format.takesSeveral ? await filesOf(args.files) : args.files)
      containers.push(await opener.openFile(file))
    containers.forEach(warnIfRootLost)
    const write = await format.load()
    const output = await write(containers as [Container], request)
    await (output instanceof Map ? writeFolder(args, output) : writeOutput(args, output))
  } finally {
    for (const container of containers) container.wipe()
  }
}

async function writeFolder(args: Given, files: FileSet): Promise<void> {
  const folder = outputPath(args)
  try {
    for (const name of files.keys()) checkOutput(args, join(folder, name))
    const { writeFileSet } = await import('./formats/file-set.js')
    writeFileSet(folder, files)
    confirm(`Wrote ${[...files.keys()].filter((name) => files.get(name)).join(', ')} in ${folder}.`)
  } finally {
    for (const file of files.values()) file?.content.fill(0)
  }
}
