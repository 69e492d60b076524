import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript-5'
import { beforeAll, describe, expect, test } from 'vitest'
import { publicPackages } from '../../scripts/workspace.js'
import { scratchFolder } from '../../testdata/index.js'
import { exportedNames } from '../api/exports.js'
import { createReport, REPORT_FOLDER } from '../api/report.js'
import { sourcePaths, writeFiles } from '../sources.js'

describe('the committed report', () => {
  let report
  beforeAll(async () => {
    report = await createReport(publicPackages())
  })

  test('has a file for each package, and no other', () => {
    expect(readdirSync(REPORT_FOLDER).sort()).toEqual(Object.keys(report).sort())
  })

  test.each(readdirSync(REPORT_FOLDER))('%s matches the build', (name) => {
    const committed = readFileSync(join(REPORT_FOLDER, name), 'utf8')
    expect(report[name], "The public API changed. If that is intended, run 'npm run api'").toBe(committed)
  })
})

test('every exported name of every entry has a doc comment', () => {
  const missing = exportedNames(publicPackages()).flatMap(({ specifier, undocumented }) =>
    undocumented.map((name) => `${name} in ${specifier}`),
  )
  expect(missing).toEqual([])
})

describe('the report of a small package', () => {
  const INNER = `
    interface Options { size: number }
    class Fault { constructor(readonly code: string) {} }
    const fail = (reason: string, code: string) => new Fault(code)
    /** A box. */
    export class Box { private count = 1; open(options: Options): void { throw fail('why', 'stuck') } }
    export const helper = 1`

  function built(inner, file = 'inner') {
    const root = scratchFolder()
    const folder = join(root, 'packages/box')
    writeFiles(folder, {
      'package.json': { name: '@eraf/box', exports: { '.': { types: './dist/index.d.ts' } } },
      'src/index.ts': `export { Box } from './${file}.js'`,
      [`src/${file}.ts`]: inner,
    })
    const options = { declaration: true, emitDeclarationOnly: true, noCheck: true, noLib: true, types: [] }
    ts.createProgram(sourcePaths(folder), { ...options, outDir: join(folder, 'dist') }).emit()
    return publicPackages(root)
  }
  const reportOf = async (inner, file) => (await createReport(built(inner, file)))['box.txt']

  test('tells a name without a doc comment', () => {
    expect(exportedNames(built(INNER))).toEqual([{ specifier: '@eraf/box', names: ['Box'], undocumented: [] }])
    expect(exportedNames(built(INNER.replace('/** A box. */', '// A box.')))[0].undocumented).toEqual(['Box'])
  })

  test('stays the same when only internals change', async () => {
    const changed = INNER.replace('A box', 'A crate').replace('count', 'total').replace('helper', 'aide')
    expect(await reportOf(changed.replace('why', 'because'), 'moved')).toBe(await reportOf(INNER))
  })

  test.each([
    ['a method', 'open', 'unpack'],
    ['a type that is not exported', 'size: number', 'size?: string'],
    ['an error code', 'stuck', 'jammed'],
  ])('shows a change to %s', async (_, before, after) => {
    const report = await reportOf(INNER.replace(before, after))
    expect(report).toContain(after)
    expect(report).not.toContain(before)
  })

  test('is refused if a code is computed', async () => {
    await expect(reportOf(INNER.replace('Fault(code)', 'Fault(code + reason)'))).rejects.toThrow('Cannot tell the code')
  })
})
