// Finds, in the built declarations, everything public that takes arguments and answers later.
import ts from 'typescript-5'
import { entriesOf } from '../../scripts/workspace.js'

const LATER = /^(Promise|AsyncGenerator|AsyncIterable\w*)</

/** Names such as `core seal`, `keys/pbe pbeDecrypt` and `keys PrivateKey.signMessage`. */
export function asyncExports(packages) {
  const entries = packages.flatMap(entriesOf)
  const options = {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    types: [],
  }
  const program = ts.createProgram(
    entries.map(({ types }) => types),
    options,
  )
  const checker = program.getTypeChecker()
  const answersLater = (node) => node.parameters?.length > 0 && LATER.test(node.type?.getText() ?? '')
  const isAsync = (node) => answersLater(node) || (node.type && answersLater(node.type))

  const seen = new Set()
  const names = new Set()
  for (const { specifier, types } of entries) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(types))
    for (const symbol of module ? checker.getExportsOfModule(module) : []) {
      const declared = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
      if (seen.has(declared)) continue
      seen.add(declared)
      const name = `${specifier.replace('@eraf/', '')} ${symbol.name}`
      for (const node of declared.declarations ?? []) {
        if (!ts.isTypeAliasDeclaration(node) && isAsync(node)) names.add(name)
        for (const member of node.members ?? [])
          if (member.name && isAsync(member)) names.add(`${name}.${member.name.text}`)
      }
    }
  }
  return [...names].sort()
}
