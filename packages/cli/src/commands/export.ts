import { basename, join, relative } from 'node:path'
import { type Container, ErafError } from '@eraf/core'
import { type FileSet, saveFileSet } from '@eraf/node-fs'
import { type Args, defineCommand, flagName, given } from '../frame/command.js'
import { fileName, secretFileName } from '../frame/values.js'
import { statusOf } from '../io/file-status.js'
import { targetPassphrase } from '../io/input.js'
import { about, sameCommandWith, UsageError } from '../io/report.js'
import { filesOf, Tally } from '../io/tally.js'
import { confirm, warn } from '../io/terminal.js'
import type { FolderWriter } from './formats/request.js'
import { applySelection, SELECTION, selectionOf, withContainers } from './formats/selection.js'
import { type TargetFormat, WRITERS } from './formats/writers.js'
import { OPEN, Opener } from './shared/open.js'
import { checkOutput, isStandardOutput, OUTPUT, outputPath, writeOutput } from './shared/output.js'

const FORMAT_FLAGS = {
  targetPassphraseFile: { value: 'F', parse: secretFileName, help: 'the passphrase to protect the output with' },
  targetKey: { value: 'F', parse: fileName, help: 'a KeePass key file, or a config-value key, for the output' },
  name: { value: 'NAME', help: 'the name of the Kubernetes Secret' },
  namespace: { value: 'NAME', help: 'the namespace of the Kubernetes Secret' },
  chain: { value: 'CHAIN', choices: ['beatoz', 'rigo'], help: 'the address style, for wallet-key' },
  network: { value: 'NETWORK', choices: ['n3', 'legacy'], help: 'the Neo network for the address of a P-256 key' },
  legacy: { help: 'use the old, weaker encryption, for a reader that knows no other' },
} as const

const positionals = { files: { value: 'FILE', repeats: true } } as const
const flags = {
  format: { value: 'FORMAT', required: true, choices: Object.keys(WRITERS), help: 'what to write' },
  ...SELECTION,
  omitNamed: { help: 'leave out every named field that --env does not name' },
  ...FORMAT_FLAGS,
  ...OUTPUT,
  ...OPEN,
} as const
type Given = Args<typeof positionals, typeof flags>

export default defineCommand({
  positionals,
  flags,
  details: `env is for a shell, dotenv for Node, compose for Docker Compose, docker for 'docker run --env-file', and systemd
for EnvironmentFile=. They have the variables of 'eraf exec'. These and kdbx take several files.
files writes tls.crt, tls.key, ca.crt and the other secrets into the folder that -o names; --force renews them in one
step. Several files, or a folder of them, get a folder each in there.
A format that cannot hold named fields refuses them. pkcs12 --legacy is for older Windows and Android.`,
  examples: ['export signed.eraf --format pem -o bundle.pem', 'export device.eraf --key fleet.key --format env'],
  async run(args) {
    const format = WRITERS[args.format] as TargetFormat
    refuseStrayFlags(args, format)
    const request = { ...args, ...selectionOf(args), passphrase: () => targetPassphrase(args.targetPassphraseFile) }
    if ('folder' in format) return exportFolders(args, await format.folder())
    if ('one' in format && args.files.length > 1) throw new UsageError(`--format ${args.format} takes one file.`)
    checkOutput(args)
    const files = 'one' in format ? args.files : await filesOf(args.files)
    return withContainers(new Opener(args), files, async (containers) => {
      dropNamed(args, containers)
      if ('several' in format) return writeOutput(args, await (await format.several())(containers, request))
      await applySelection(containers, request)
      const container = containers.get(files[0] as string) as Container
      if (!format.holdsNamed) refuseNamed(args, container)
      return writeOutput(args, await (await format.one())(container, request))
    })
  },
})

/** Whoever gives one of these expects it to act: a passphrase must never be dropped for a format that has none. */
function refuseStrayFlags(args: Given, format: TargetFormat): void {
  const names = Object.keys(FORMAT_FLAGS) as (keyof typeof FORMAT_FLAGS)[]
  const stray = given(args, ...names).find((name) => !format.flags?.includes(name))
  if (!stray) return
  const takers = Object.keys(WRITERS).filter((name) => WRITERS[name]?.flags?.includes(stray))
  throw new UsageError(`${flagName(stray)} is only for ${takers.join(', ')}.`)
}

function dropNamed({ omitNamed, env, omit }: Given, containers: Map<string, Container>): void {
  if (!omitNamed) return
  const mentioned = [...env.map(([, field]) => field), ...omit.flat()].map((field) => field.split(':').at(-1))
  for (const { named } of containers.values()) {
    for (const [name, value] of named) if (!mentioned.includes(name) && named.delete(name)) value.fill(0)
  }
}

function refuseNamed(args: Given, { named }: Container): void {
  if (named.size === 0) return
  const names = [...named.keys()]
  const listed = names.slice(0, 10).join(', ') + (names.length > 10 ? ` and ${names.length - 10} more` : '')
  const flag = names.length > 3 ? '--omit-named' : `--omit ${names.join(',')}`
  const reason = `--format ${args.format} cannot hold named fields, and the container has ${listed}.`
  throw new ErafError('fields_lost', reason, `To leave them out, run ${sameCommandWith(flag)}.`)
}

/** One file goes into -o itself. Of several, each gets a folder in there, under its own name or its path in a folder. */
async function exportFolders(args: Given, toFiles: FolderWriter): Promise<boolean> {
  const output = outputPath(args)
  if (isStandardOutput(output)) throw new UsageError(`--format ${args.format} writes a folder.`, 'Name it with -o.')
  if (statusOf(output)?.isFile())
    throw new UsageError(`--format ${args.format} writes a folder, and ${output} is a file.`, 'Name another with -o.')
  const isSingle = args.files.length === 1 && !statusOf(args.files[0] as string)?.isDirectory()
  const folders = isSingle ? new Map([[args.files[0] as string, output]]) : await foldersFor(args.files, output)
  return withContainers(new Opener(args), [...folders.keys()], async (containers) => {
    dropNamed(args, containers)
    await applySelection(containers, selectionOf(args))
    // Everything that can be refused comes before the first write.
    const sets = new Map<string, FileSet>()
    try {
      for (const [file, container] of containers) {
        const [folder, files] = [folders.get(file) as string, await about(file, () => toFiles(container))]
        sets.set(folder, files)
        for (const name of files.keys()) checkOutput(args, join(folder, name))
      }
      const tally = new Tally('Exporting', sets.size)
      for (const [folder, files] of sets) {
        await saveFileSet(folder, files, { onWarning: warn })
        if (isSingle) confirm(`Wrote ${[...files.keys()].filter((name) => files.get(name)).join(', ')} in ${folder}.`)
        else tally.count('exported')
      }
      return isSingle || tally.finish()
    } finally {
      for (const file of [...sets.values()].flatMap((files) => [...files.values()])) {
        if (file?.content instanceof Uint8Array) file.content.fill(0)
      }
    }
  })
}

async function foldersFor(paths: string[], output: string): Promise<Map<string, string>> {
  const folders = new Map<string, string>()
  const owners = new Map<string, string>()
  for (const path of paths) {
    for (const file of await filesOf([path])) {
      // A file called `...eraf` keeps its ending, so that no name leads out of the folder.
      const folder = join(output, (relative(path, file) || basename(file)).replace(/(?<=[^./\\])\.eraf$/i, ''))
      // Some file systems do not tell names apart by their case.
      const other = owners.get(folder.toLowerCase()) ?? file
      if (other !== file) {
        throw new ErafError(
          'duplicate_name',
          `${other} and ${file} would both go to ${folder}.`,
          'Export them one by one.',
        )
      }
      owners.set(folder.toLowerCase(), file)
      folders.set(file, folder)
    }
  }
  return folders
}
