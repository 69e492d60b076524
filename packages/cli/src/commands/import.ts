import { createReadStream, mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { type BytesOrText, ErafError } from '@eraf/core'
import { decodeText, MAX_INPUT_LENGTH } from '@eraf/core/utils'
import { inspectIfContainer } from '../credentials/key-files.js'
import { checkMayBePlain, readSealing, serialize, writeNewContainer } from '../credentials/sealing.js'
import { requestOf } from '../formats/request.js'
import { type Collection, type Format, IMPORT_OPTIONS } from '../formats/row.js'
import { FORMATS } from '../formats/table.js'
import type { Arguments } from '../interface/arguments.js'
import { statusOf } from '../io/file-status.js'
import { nameOf, readKept, sourcePassphrase } from '../io/input.js'
import { checkOutput, outputPath, writeOutput } from '../io/output.js'
import { about, UsageError } from '../io/report.js'
import { warn } from '../io/terminal.js'

const IMPORTS = FORMATS.flatMap((format) => format.import ?? [])
/** Enough for any signature. */
const START_LENGTH = 16

export async function run(args: Arguments): Promise<void> {
  const path = args.positional(0)
  const source = await readKept(path, await sizeLimitOf(path))
  const [choice, another] = (['entry', 'list', 'all'] as const).filter((name) => args.has(name))
  if (another) throw new UsageError(`--${choice} and --${another} do not go together.`)
  const format = await about(nameOf(path), () => formatOf(source))
  // An option that does nothing most likely means that the wrong file was named.
  const stray = IMPORT_OPTIONS.find((option) => args.has(option) && !format.options?.includes(option))
  if (stray) throw new UsageError(`--${stray} does not apply to ${format.title}.`, 'Leave it out, or check the file.')

  const request = requestOf(args, sourcePassphrase(args, nameOf(path)))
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

async function importAll(args: Arguments, open: () => Promise<Collection>): Promise<void> {
  const folder = outputPath(args)
  if (folder === '-') throw new UsageError('--all writes one file for each entry.', 'Name a folder with -o.')
  checkMayBePlain(args)
  const entries = await (await open()).all()
  for (const { fileName } of entries) checkOutput(args, join(folder, fileName))
  const sealing = await readSealing(args)
  // Everything that can be refused comes before the first write.
  const files: { path: string; content: BytesOrText }[] = []
  for (const { fileName, container } of entries) {
    files.push({ path: join(folder, fileName), content: await serialize(container, sealing) })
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
