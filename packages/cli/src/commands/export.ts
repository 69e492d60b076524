import { basename, join, relative } from 'node:path'
import { type Container, ErafError } from '@eraf/core'
import { listSome } from '@eraf/core/internal'
import { type FileSet, saveFileSet } from '@eraf/node-fs'
import { defineCommand, FILES, flagName, given, type Values } from '../frame/command.js'
import { filesOf } from '../io/containers.js'
import { whenDone } from '../io/ending.js'
import { isFolder, statusOf } from '../io/file-status.js'
import { targetPassphrase } from '../io/input.js'
import { about, sameCommandWith, UsageError } from '../io/report.js'
import { Tally } from '../io/tally.js'
import { onSkip, sayOnTerminal, warn } from '../io/terminal.js'
import { WRITE_FLAGS } from './formats/request.js'
import { applySelection, openAll, SELECTION, type Selection, selectionOf } from './formats/selection.js'
import { WRITERS } from './formats/writers.js'
import { OPEN } from './shared/open.js'
import { checkOutput, OUTPUT, outputFolder, writeOutput } from './shared/output.js'

const flags = {
  format: { value: 'FORMAT', required: true, choices: [...Object.keys(WRITERS), 'files'], help: 'what to write' },
  ...SELECTION,
  omitNamed: { help: 'leave out every named field that --env does not name' },
  ...WRITE_FLAGS,
  ...OUTPUT,
  ...OPEN,
} as const
type Given = Values<typeof flags> & { files: string[] }

export default defineCommand({
  positionals: FILES,
  flags,
  details: `env is for a shell, dotenv for Node, compose for Docker Compose, docker for 'docker run --env-file', and systemd
for EnvironmentFile=. They have the variables of 'eraf exec'. These and kdbx take several files.
files writes tls.crt, tls.key, ca.crt and the other secrets into the folder that -o names; --force renews them in one
step. Several files, or a folder of them, get a folder each in there.
A format that cannot hold named fields refuses them. pkcs12 --legacy is for older Windows and Android.`,
  examples: ['export signed.eraf --format pem -o bundle.pem', 'export device.eraf --key fleet.key --format env'],
  async run(args) {
    refuseUnusedFlags(args)
    const request = { ...args, ...selectionOf(args), passphrase: () => targetPassphrase(args.targetPassphraseFile) }
    const format = WRITERS[args.format]
    if (!format) return exportFolders(args, request)
    if ('one' in format && args.files.length > 1) throw new UsageError(`--format ${args.format} takes one file.`)
    checkOutput(args)
    const containers = await openAll(args, 'one' in format ? args.files : await filesOf(args.files))
    if ('several' in format) return writeOutput(args, await format.several(containers, request))
    await applySelection(containers, request)
    const container = containers.get(args.files[0] as string) as Container
    if (!format.holdsNamed) refuseNamed(args.format, [...container.named.keys()])
    return writeOutput(args, await format.one(container, request))
  },
})

/** A flag that the format does not use is an error: an ignored passphrase would leave the output unprotected. */
function refuseUnusedFlags(args: Given): void {
  for (const flag of Object.keys(WRITE_FLAGS) as (keyof typeof WRITE_FLAGS)[]) {
    const formats = Object.keys(WRITERS).filter((name) => WRITERS[name]?.flags?.includes(flag))
    if (!given(args, flag) || formats.includes(args.format)) continue
    throw new UsageError(`${flagName(flag)} is only for ${formats.join(', ')}.`)
  }
}

function refuseNamed(format: string, names: string[]): void {
  if (names.length === 0) return
  const flag = names.length > 3 ? '--omit-named' : `--omit ${names.join(',')}`
  const reason = `--format ${format} cannot hold named fields, and the container has ${listSome(names)}.`
  throw new ErafError('fields_lost', reason, `To leave them out, run ${sameCommandWith(flag)}.`)
}

/** One file goes into -o itself. Of several, each gets a folder in there, named after the file. */
async function exportFolders(args: Given, selection: Selection): Promise<boolean> {
  const output = outputFolder(args, '--format files')
  if (statusOf(output)?.isFile()) {
    throw new UsageError(`--format files writes a folder, and ${output} is a file.`, 'Name another with -o.')
  }
  const isSingle = args.files.length === 1 && !args.files.some(isFolder)
  const folders = isSingle ? new Map([[args.files[0] as string, output]]) : await foldersFor(args.files, output)
  const containers = await openAll(args, folders.keys())
  await applySelection(containers, selection)
  const { toFiles } = await import('@eraf/config-files')
  // Everything that can be refused comes before the first write.
  const sets = new Map<string, FileSet>()
  for (const [file, folder] of folders) {
    const files = await about(file, () => toFiles(containers.get(file) as Container, { onSkip }))
    whenDone(() => {
      for (const each of files.values()) if (each?.content instanceof Uint8Array) each.content.fill(0)
    })
    sets.set(folder, files)
    for (const name of files.keys()) checkOutput(args, join(folder, name))
  }
  const tally = new Tally('Exporting', sets.size)
  for (const [folder, files] of sets) {
    await saveFileSet(folder, files, { onWarning: warn })
    if (isSingle) sayOnTerminal(`Wrote ${[...files.keys()].filter((name) => files.get(name)).join(', ')} in ${folder}.`)
    else tally.count('exported')
  }
  return isSingle || tally.finish()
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
      const reason = `${other} and ${file} would both go to ${folder}.`
      if (other !== file) throw new ErafError('duplicate_name', reason, 'Export them one by one.')
      owners.set(folder.toLowerCase(), file)
      folders.set(file, folder)
    }
  }
  return folders
}
