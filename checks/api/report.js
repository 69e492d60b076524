// The report of the public API: one text file for each package. TypeScript 7 has no stable API, so version 5 reads it.
import { basename, join } from 'node:path'
import ts from 'typescript-5'
import { entriesOf, ROOT } from '../../scripts/workspace.js'
import { sourcePaths } from '../sources.js'
import { describeCommands } from './commands.js'
import { describeDeclarations } from './declarations.js'
import { errorCodes } from './error-codes.js'

export const REPORT_FOLDER = join(ROOT, 'api')

const OPTIONS = {
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.NodeNext,
  strict: true,
  types: [],
}

/** From file name to text. The packages must be built. */
export async function createReport(packages) {
  const types = packages.flatMap(entriesOf).map((entry) => entry.types)
  const program = ts.createProgram([...types, ...packages.flatMap(({ folder }) => sourcePaths(folder))], OPTIONS)
  const checker = program.getTypeChecker()
  const report = {}
  for (const each of packages) {
    const { name, folder, manifest } = each
    const sources = sourcePaths(folder).map((path) => program.getSourceFile(path))
    const sections = [
      ...describeDeclarations(checker, program, folder, entriesOf(each)),
      ...(manifest.bin ? await describeCommands(folder) : []),
      { title: 'Codes of its own errors and problems', lines: errorCodes(checker, sources) },
    ]
    const body = sections
      .filter(({ lines }) => lines.length)
      .map(({ title, lines }) => `== ${title}\n\n${lines.join('\n')}\n`)
    report[`${basename(folder)}.txt`] = [`The public API of ${name}. Written by 'npm run api'.\n`, ...body].join('\n')
  }
  return report
}
