// The names that each entry exports, read from the built declaration files, which is what a user's editor shows.
import ts from 'typescript-5'
import { entriesOf } from '../../scripts/workspace.js'

/** Each entry as `{ specifier, names, undocumented }`. The packages must be built. */
export function exportedNames(packages) {
  const entries = packages.flatMap(entriesOf)
  const files = entries.map(({ types }) => types)
  const program = ts.createProgram(files, { module: ts.ModuleKind.NodeNext, noLib: true, types: [] })
  const checker = program.getTypeChecker()
  const isDocumented = (symbol) => {
    const declared = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol
    return declared.getDocumentationComment(checker).length > 0
  }
  return entries.map(({ specifier, types }) => {
    const module = checker.getSymbolAtLocation(program.getSourceFile(types))
    const symbols = module ? checker.getExportsOfModule(module) : []
    const undocumented = symbols.filter((symbol) => !isDocumented(symbol))
    return { specifier, names: symbols.map(({ name }) => name), undocumented: undocumented.map(({ name }) => name) }
  })
}
