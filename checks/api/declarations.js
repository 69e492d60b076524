// The public types of a package, read from its built declaration files. Comments, private members and the names of
// files are left out, since users cannot depend on them.
import { resolve, sep } from 'node:path'
import ts from 'typescript-5'

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed })
const byName = (a, b) => (a.name < b.name ? -1 : 1)

function isPrivate(node) {
  if (!ts.isClassElement(node) || !node.name) return false
  return ts.isPrivateIdentifier(node.name) || (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0
}

function withoutPrivateMembers(node) {
  if (!ts.isClassDeclaration(node)) return node
  const { modifiers, name, typeParameters, heritageClauses, members } = node
  const visible = members.filter((member) => !isPrivate(member))
  return ts.factory.updateClassDeclaration(node, modifiers, name, typeParameters, heritageClauses, visible)
}

function print(node) {
  const text = printer.printNode(ts.EmitHint.Unspecified, withoutPrivateMembers(node), node.getSourceFile())
  return (ts.isVariableDeclaration(node) ? `const ${text};` : text)
    .replace(/^(export )?(declare )?/, '')
    .replace(/import\(["']\.[^)]*\)\./g, '')
}

const isTopLevel = (node) => ts.isSourceFile(node.parent ?? node) || ts.isVariableDeclaration(node)

/** Sections as `{ title, lines }`: one for each entry, and one for the types that entries use and do not export. */
export function describeDeclarations(checker, program, folder, entries) {
  const target = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
  const isOwn = (node) => resolve(node.getSourceFile().fileName).startsWith(`${resolve(folder, 'dist')}${sep}`)
  const exported = new Set()

  const sections = entries.map(({ specifier, types }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(types))
    const lines = (module ? checker.getExportsOfModule(module) : []).toSorted(byName).flatMap((symbol) => {
      const declared = target(symbol)
      exported.add(declared)
      const typeOnly = symbol.declarations.some(ts.isTypeOnlyExportDeclaration) && declared.valueDeclaration
      return [
        ...(symbol.name === declared.name ? [] : [`// Exported as ${symbol.name}:`]),
        ...(typeOnly ? ['// Exported as a type only:'] : []),
        ...declared.declarations.map(print),
      ]
    })
    return { title: specifier, lines: lines.length ? lines : ['// Exports nothing.'] }
  })

  // The loop also visits what it adds.
  const reached = new Set(exported)
  const visit = (node) => {
    if (isPrivate(node)) return
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)
    const used = symbol && target(symbol)
    if (used?.declarations?.some((declaration) => isTopLevel(declaration) && isOwn(declaration))) reached.add(used)
    ts.forEachChild(node, visit)
  }
  for (const symbol of reached) symbol.declarations.forEach(visit)

  const unexported = [...reached].filter((symbol) => !exported.has(symbol)).sort(byName)
  const lines = unexported.flatMap((symbol) => symbol.declarations.map(print))
  return lines.length ? [...sections, { title: 'Used above, and not exported', lines }] : sections
}
