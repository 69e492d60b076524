// The codes that a package's source can report: each literal that is given where something named `code` is expected.
import ts from 'typescript-5'

/** The expressions that one can evaluate to. */
function branches(node) {
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse].flatMap(branches)
  return ts.isParenthesizedExpression(node) || ts.isAsExpression(node) ? branches(node.expression) : [node]
}

/** Follows a constant to its value, also out of `const [a, b] = [x, y]`. */
function valuesOf(checker, expression) {
  return branches(expression).flatMap((node) => {
    const declared = ts.isIdentifier(node) && checker.getSymbolAtLocation(node)?.valueDeclaration
    if (declared && ts.isVariableDeclaration(declared) && declared.initializer) {
      // What a call returns, such as a server's own code, is only passed on.
      return ts.isCallExpression(declared.initializer) ? [node] : valuesOf(checker, declared.initializer)
    }
    const whole = declared && ts.isBindingElement(declared) && declared.parent.parent.initializer
    if (!whole || !ts.isArrayBindingPattern(declared.parent)) return [node]
    const index = declared.parent.elements.indexOf(declared)
    return branches(whole).map((list) => list.elements?.[index] ?? node)
  })
}

/** The part of a call, an object or a tuple that stands for a code. */
function codeIn(checker, node) {
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    const { parameters = [], declaration } = checker.getResolvedSignature(node) ?? {}
    // In node:vm, `code` is JavaScript.
    if (declaration?.getSourceFile().fileName.endsWith('/vm.d.ts')) return undefined
    return node.arguments?.[parameters.findIndex(({ name }) => name === 'code')]
  }
  if (ts.isPropertyAssignment(node) && node.name.text === 'code') return node.initializer
  if (!ts.isArrayLiteralExpression(node)) return undefined
  const expected = checker.getContextualType(node)
  const types = expected?.isUnion() ? expected.types : [expected]
  const labels = types.flatMap((type) => type?.target?.labeledElementDeclarations ?? [])
  return node.elements[labels.findIndex((label) => label?.name.text === 'code')]
}

const isPassedOn = (node) => (node.name ?? node).text === 'code'

export function errorCodes(checker, sourceFiles) {
  const codes = new Set()
  const visit = (node) => {
    const code = codeIn(checker, node)
    for (const value of code ? valuesOf(checker, code) : []) {
      // Ours are in lower case, unlike the system's.
      if (ts.isStringLiteral(value) && /^[a-z][a-z\d_]+$/.test(value.text)) codes.add(value.text)
      else if (ts.isNewExpression(node) && !isPassedOn(value)) {
        throw new Error(`Cannot tell the code ${value.getText()} in ${node.getSourceFile().fileName}. Use a literal.`)
      }
    }
    ts.forEachChild(node, visit)
  }
  sourceFiles.forEach(visit)
  return [...codes].sort()
}
