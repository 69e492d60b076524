// The bundler exports each name through a getter, and defining hundreds of those takes 3 ms of every start.
import { parseAst } from 'rolldown/parseAst'

const GETTER = /Object\.defineProperty\(exports,("[\w$]+"),\{enumerable:!0,get:function\(\)\{return ([\w$]+)\}\}\)/g

/** The names that a file declares as constants or functions. TypeScript lets nobody assign to either. */
function constantsOf(code) {
  return new Set(
    parseAst(code).body.flatMap((statement) => {
      if (statement.type === 'FunctionDeclaration') return [statement.id.name]
      return statement.kind === 'const' ? statement.declarations.map(({ id }) => id.name) : []
    }),
  )
}

/** A plug-in for the bundler, which writes the getters at the end of each minified file. */
export const plainExports = {
  name: 'plain-exports',
  generateBundle(_, files) {
    for (const file of Object.values(files)) {
      const constants = constantsOf(file.code)
      file.code = file.code.replace(GETTER, (getter, key, name) =>
        constants.has(name) ? `exports[${key}]=${name}` : getter,
      )
    }
  },
}
