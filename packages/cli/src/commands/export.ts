import { join } from 'node:path'
import type { Container } from '@eraf/core'
import { Opener } from '../credentials/opening.js'
import { requestOf } from '../formats/request.js'
import { EXPORT_OPTIONS, type FileSet, type Format } from '../formats/row.js'
import { FORMATS } from '../formats/table.js'
import type { Arguments } from '../interface/arguments.js'
import { targetPassphrase } from '../io/input.js'
import { checkOutput, isStandardOutput, outputPath, writeOutput } from '../io/output.js'
import { UsageError } from '../io/report.js'
import { filesOf } from '../io/tally.js'
import { confirm } from '../io/terminal.js'
import { warnIfRootLost } from '../io/warnings.js'

export async function run(args: Arguments): Promise<void> {
  const name = args.required('format')
  const format = FORMATS.find((row) => row.name === name)?.export as NonNullable<Format['export']>
  // Whoever gives one of these expects it to act: a passphrase must never be dropped for a format that has none.
  const stray = EXPORT_OPTIONS.find((option) => args.has(option) && !format.options?.includes(option))
  if (stray) {
    const takers = FORMATS.filter((row) => row.export?.options?.includes(stray)).map((row) => row.name)
    throw new UsageError(`--${stray} is only for ${takers.join(', ')}.`)
  }
  if (!format.takesSeveral && args.positionals.length > 1) throw new UsageError(`--format ${name} takes one file.`)
  if (!format.writesFolder) checkOutput(args)
  else if (isStandardOutput(outputPath(args)))
    throw new UsageError(`--format ${name} writes a folder.`, 'Name it with -o.')

  const opener = new Opener(args)
  const containers: Container[] = []
  try {
    for (const file of format.takesSeveral ? await filesOf(args) : args.positionals)
      containers.push(await opener.openFile(file))
    containers.forEach(warnIfRootLost)
    const write = await format.load()
    const output = await write(
      containers as [Container],
      requestOf(args, () => targetPassphrase(args)),
    )
    await (output instanceof Map ? writeFolder(args, output) : writeOutput(args, output))
  } finally {
    for (const container of containers) container.wipe()
  }
}

async function writeFolder(args: Arguments, files: FileSet): Promise<void> {
  const folder = outputPath(args)
  try {
    for (const name of files.keys()) checkOutput(args, join(folder, name))
    const { writeFileSet } = await import('../formats/file-set.js')
    writeFileSet(folder, files)
    confirm(`Wrote ${[...files.keys()].filter((name) => files.get(name)).join(', ')} in ${folder}.`)
  } finally {
    for (const file of files.values()) file?.content.fill(0)
  }
}
