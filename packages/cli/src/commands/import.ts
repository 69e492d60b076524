import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import type { BytesOrText } from '@eraf/core'
import { checkMayBePlain, readSealing, serialize, writeNewContainer } from '../credentials/sealing.js'
import { importEntries, importEntry, isKeePass, openDatabase, sizeLimitOf } from '../formats/keepass.js'
import { importFile, refuseOptions } from '../formats/readers.js'
import type { Arguments } from '../interface/arguments.js'
import { statusOf } from '../io/file-status.js'
import { nameOf, readKept } from '../io/input.js'
import { checkOutput, outputPath, writeOutput } from '../io/output.js'
import { about, UsageError } from '../io/report.js'
import { warn } from '../io/terminal.js'

export async function run(args: Arguments): Promise<void> {
  const path = args.positional(0)
  const source = await readKept(path, await sizeLimitOf(path))
  const [choice, another] = (['entry', 'list', 'all'] as const).filter((name) => args.has(name))
  if (another) throw new UsageError(`--${choice} and --${another} do not go together.`)
  if (!isKeePass(source)) {
    if (choice && choice !== 'entry') throw new UsageError(`--${choice} is for a KeePass database, and this is none.`)
    return writeNewContainer(args, () => about(nameOf(path), () => importFile(source, args)))
  }

  refuseOptions(args, 'a KeePass database', ['curve', 'network'])
  if (choice === 'list') {
    checkOutput(args)
    const { entries } = await openDatabase(source, args)
    await writeOutput(args, entries.map(({ path }) => `${path}\n`).join(''))
  } else if (choice === 'all' || (!choice && namesFolder(outputPath(args)))) await importAll(source, args)
  else await writeNewContainer(args, () => importEntry(source, args))
}

function namesFolder(path: string): boolean {
  return /[\\/]$/.test(path) || Boolean(statusOf(path)?.isDirectory())
}

async function importAll(source: Uint8Array, args: Arguments): Promise<void> {
  const folder = outputPath(args)
  if (folder === '-') throw new UsageError('--all writes one file for each entry.', 'Name a folder with -o.')
  checkMayBePlain(args)
  const entries = await importEntries(source, args)
  for (const { entry } of entries) checkOutput(args, join(folder, entry.fileName))
  const sealing = await readSealing(args)
  // Everything that can be refused comes before the first write.
  const files: { path: string; content: BytesOrText }[] = []
  for (const { entry, container } of entries) {
    files.push({ path: join(folder, entry.fileName), content: await serialize(container, sealing) })
  }
  makeFolder(folder)
  for (const { path, content } of files) await writeOutput(args, content, { path })
  if (!sealing.to) warn('The containers are plain, not sealed: whoever has them can read their secrets. Use --to KEY.')
}

function makeFolder(folder: string): void {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 })
  } catch {
    // The first write says what is wrong with the folder.
  }
}
