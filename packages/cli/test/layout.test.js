// How the package is put together: which folder may import which, and what a command loads.
import { readdirSync, readFileSync } from 'node:fs'
import { basename, dirname, join, relative, sep } from 'node:path'
import { expect, test } from 'vitest'
import { withDevice } from './harness.js'

const HOME = join(import.meta.dirname, '..')
const SOURCE = join(HOME, 'src')

/** A file imports only from its own folder and those after it. */
const LAYERS = ['main.ts', 'commands', 'frame', 'views', 'credentials', 'plugins', 'io']

const files = readdirSync(SOURCE, { recursive: true })
  .filter((name) => name.endsWith('.ts'))
  .map((name) => {
    const text = readFileSync(join(SOURCE, name), 'utf8')
    const specifiers = Array.from(text.matchAll(/(?:from |import\(?) ?'(\.[^']+)\.js'/g), ([, specifier]) => specifier)
    const imports = specifiers.map((specifier) => `${relative(SOURCE, join(SOURCE, dirname(name), specifier))}.ts`)
    return { name, text, imports }
  })
const layerOf = (name) => LAYERS.indexOf(name.split(sep)[0])
const importsWhere = (isWrong) =>
  files.flatMap(({ name, imports }) =>
    imports.filter((target) => isWrong(name, target)).map((target) => `${name} > ${target}`),
  )

test('no import points back up, so parsed arguments stay in commands/', () => {
  expect(files.filter(({ name }) => layerOf(name) < 0).map(({ name }) => name)).toEqual([])
  expect(importsWhere((name, target) => layerOf(target) < layerOf(name))).toEqual([])
  expect(files.filter(({ name, text }) => layerOf(name) > LAYERS.indexOf('frame') && /\bargs\b/.test(text))).toEqual([])
})

test("only the table imports a command's file, and the shared flags import no command's helpers", () => {
  const isCommand = (name) => dirname(name) === 'commands'
  const isShared = (name) => dirname(name) === join('commands', 'shared')
  expect(
    importsWhere((name, target) => isCommand(target) && !['table.ts', 'main.ts'].includes(basename(name))),
  ).toEqual([])
  expect(importsWhere((name, target) => isShared(name) && layerOf(target) === 1 && !isShared(target))).toEqual([])
})

test('no error is told by its prose', () => {
  const readsProse = /\.test\([\w.?]*\b(reason|message)\)|\b(reason|message)\??\.(includes|startsWith|match)\(/
  expect(files.filter(({ text }) => readsProse.test(text)).map(({ name }) => name)).toEqual([])
})

test('a command loads only what it needs', () => {
  const { run, write } = withDevice()
  write('trace.cjs', "process.on('exit', () => console.error(Object.keys(require.cache).join()))")
  const heavy = (line) => {
    const { status, stderr } = run(line, { env: { NODE_OPTIONS: '-r ./trace.cjs' } })
    expect(status, stderr).toBe(0)
    return (
      stderr.match(/(?<=bundled.(?:shared-)?)(aes|keys|x509|issuing|importing|serve|import|prompt|load)(?=\.cjs)/g) ??
      []
    )
  }
  expect(heavy('get device.eraf token --key fleet.key')).toEqual([])
  expect(heavy('set device.eraf --email e --key fleet.key')).toEqual([])
  expect(heavy('keygen --type x25519')).toContain('keys')
  expect(heavy('cert init --name CA --to fleet.key -o ca.eraf')).toContain('issuing')
  expect(heavy('inspect ca.eraf').sort()).toEqual(['keys', 'x509'])
  expect(heavy('check ca.eraf --key fleet.key --own-root').sort()).toEqual(['keys', 'x509'])
})

test('no built file names the folder that it was built in', () => {
  const built = readdirSync(join(HOME, 'dist'), { recursive: true }).filter((name) => name.endsWith('.js'))
  const root = join(HOME, '../../')
  expect(built.filter((name) => readFileSync(join(HOME, 'dist', name), 'utf8').includes(root))).toEqual([])
})

test('no two files of the bundle load each other, so none sees exports that are not there yet', () => {
  const folder = join(HOME, 'dist/bundled')
  // What a file loads at its start. A later `import()` has become a `require` inside a function.
  const needs = (name) =>
    Array.from(
      readFileSync(join(folder, name), 'utf8').matchAll(/(?<!=>[\w$.(]*)require\(["`]\.\/([\w-]+\.cjs)/g),
      ([, each]) => each,
    )
  const done = new Set()
  const visit = (name, trail) => {
    expect(trail, name).not.toContain(name)
    if (!done.has(name)) for (const next of needs(name)) visit(next, [...trail, name])
    done.add(name)
  }
  for (const name of readdirSync(folder).filter((each) => each.endsWith('.cjs'))) visit(name, [])
  expect(needs('get.cjs')).toContain('base.cjs')
})
