// Finds what a package imports that its place in the design, or its package.json, does not allow.
import { existsSync, readFileSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import ts from 'typescript-5'
import { readManifest } from '../scripts/workspace.js'
import { pathsIn, sourcePaths } from './sources.js'

/** These hold a registry, of which an application must have one copy. */
const REGISTRIES = ['@eraf/core', '@eraf/keys']
const COMPUTED = 'a computed name'
const NODE_GLOBALS = ['Buffer', 'process', 'require', '__dirname', '__filename']

const packageOf = (specifier) => /^(@[^/]+\/)?[^/]+/.exec(specifier)[0]
const fixedStart = (node) => (ts.isStringLiteralLike(node) ? node.text : node.head?.text)
const isTwin = (path) => /\.node\.[jt]s$/.test(path)

function specifierIn(node) {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier
  if (ts.isImportTypeNode(node)) return node.argument.literal
  if (
    ts.isCallExpression(node) &&
    /^(import|require|(createRequire|requireFrom)\(.*\))$/.test(node.expression.getText())
  ) {
    return node.arguments[0]
  }
  return undefined
}

/** What a file imports, types included, and the globals of Node that it names. */
function usesOf(path) {
  const uses = { specifiers: [], globals: [] }
  const visit = (node) => {
    const specifier = specifierIn(node)
    if (specifier) uses.specifiers.push(fixedStart(specifier) || COMPUTED)
    if (ts.isIdentifier(node) && NODE_GLOBALS.includes(node.text) && node.parent.name !== node) {
      uses.globals.push(node.text)
    }
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest, true))
  return uses
}

const neededBy = ({ dependencies, optionalDependencies, peerDependencies }) =>
  Object.keys({ ...dependencies, ...optionalDependencies, ...peerDependencies })

function importFault(specifier, path, { folder, manifest, everywhere }) {
  if (specifier === COMPUTED) return !manifest.bin && 'which only the command may, for plug-ins'
  if (specifier.startsWith('node:')) return everywhere && !isTwin(path) && 'which only a *.node.ts twin may'
  if (specifier.startsWith('#')) return !manifest.imports?.[specifier] && 'which package.json does not map'
  if (!specifier.startsWith('.')) {
    // The command's build takes in what it alone has as a devDependency.
    const builtIn = manifest.bin ? Object.keys(manifest.devDependencies ?? {}) : []
    return ![...neededBy(manifest), ...builtIn].includes(packageOf(specifier)) && 'which package.json does not declare'
  }
  const target = join(dirname(path), specifier)
  if (target === join(folder, 'package.json')) return false
  if (relative(join(folder, 'src'), target).startsWith('..')) return 'which is outside src'
  return isTwin(specifier) && !isTwin(path) && 'a twin, without its #name'
}

function sourceFaults(path, subject) {
  const { specifiers, globals } = usesOf(path)
  const file = relative(subject.folder, path).replaceAll('\\', '/')
  const faults = specifiers.flatMap((specifier) => {
    const fault = importFault(specifier, path, subject)
    return fault ? [`${file} imports ${specifier}, ${fault}`] : []
  })
  return subject.everywhere && !isTwin(path) ? [...faults, ...globals.map((name) => `${file} uses ${name}`)] : faults
}

/** One sentence for each circle of imports among a package's files. Types count, since a reader follows them too. */
function cycleFaults({ folder, manifest }) {
  const targetsOf = (path) =>
    usesOf(path)
      .specifiers.flatMap((specifier) => {
        const mapped = Object.values(manifest.imports?.[specifier] ?? {})
        if (mapped.length > 0) return mapped.map((file) => join(folder, file.replace('./dist', 'src')))
        return specifier.startsWith('.') ? [join(dirname(path), specifier)] : []
      })
      .map((file) => file.replace(/\.js$/, '.ts'))
  const unvisited = new Set(sourcePaths(folder))
  const faults = new Set()
  const visit = (path, trail) => {
    if (trail.includes(path)) {
      const names = [...trail.slice(trail.indexOf(path)), path].map((file) => relative(folder, file))
      faults.add(`${names.join(' > ').replaceAll('\\', '/')} is a cycle`)
    } else if (unvisited.delete(path)) for (const target of targetsOf(path)) visit(target, [...trail, path])
  }
  for (const path of unvisited) visit(path, [])
  return [...faults]
}

function manifestFaults({ folder, manifest, everywhere, above }) {
  const faults = []
  const imported = sourcePaths(folder).flatMap((path) => usesOf(path).specifiers.map(packageOf))
  // A package passes on the peers of those that it depends on.
  const peersOf = (name) => {
    const sibling = join(folder, '../../packages', basename(name))
    return name.startsWith('@eraf/') && existsSync(sibling)
      ? Object.keys(readManifest(sibling).peerDependencies ?? {})
      : []
  }
  const used = [...imported, ...Object.keys(manifest.dependencies ?? {}).flatMap(peersOf)]
  for (const name of neededBy(manifest)) {
    if (!used.includes(name)) faults.push(`${name} is declared and not used`)
    const row = above.find(({ folders }) => folders.some((other) => name === `@eraf/${other}`))
    if (!row && name.startsWith('@eraf/')) faults.push(`${name} is not in a row above`)
    if (row && everywhere && !row.everywhere) faults.push(`${name} does not run everywhere`)
    if (REGISTRIES.includes(name) && !manifest.bin && manifest.dependencies?.[name])
      faults.push(`${name} must be a peer`)
  }

  const tests = pathsIn(join(folder, 'test'), /\.[cm]?js$/).map((path) => readFileSync(path, 'utf8'))
  for (const name of Object.keys(manifest.devDependencies ?? {})) {
    const isUsed =
      manifest.peerDependencies?.[name] ||
      imported.includes(name.replace(/^@types\//, '')) ||
      tests.some((text) => text.includes(name))
    if (!isUsed) faults.push(`${name} is declared for tests and not used`)
  }

  for (const [name, conditions] of Object.entries(manifest.imports ?? {})) {
    if (!imported.includes(name)) faults.push(`${name} is mapped and not used`)
    const leaks = Object.entries(conditions).some(([condition, path]) => condition !== 'node' && isTwin(path))
    if (leaks) faults.push(`${name} leads to a twin outside Node`)
  }
  return faults
}

/** `rows` lists the design from the top, each row as `{ folders, everywhere }`. Returns one sentence for each fault. */
export function layeringFaults(folder, rows) {
  const row = rows.findIndex(({ folders }) => folders.includes(basename(folder)))
  if (row < 0) return ['the package has no row in the design']
  const subject = {
    folder,
    manifest: readManifest(folder),
    above: rows.slice(0, row),
    everywhere: rows[row].everywhere,
  }
  return [
    ...sourcePaths(folder).flatMap((path) => sourceFaults(path, subject)),
    ...cycleFaults(subject),
    ...manifestFaults(subject),
  ]
}
