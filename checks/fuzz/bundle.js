// Jazzer.js instruments CommonJS only, so each target is bundled first.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'esbuild'

const OPTIONS = { bundle: true, platform: 'node', format: 'cjs', target: 'node20', logLevel: 'error' }
const LIBRARIES = /^(@noble\/|@scure\/|cborg|twofish-ts|bcrypt-pbkdf|node-forge|micro-rsa-dsa-dh)/
const COST_LIMIT = /\b(const MAX_(?:\w*ITERATIONS|SCRYPT_WORK|ROUNDS)) = [^;]+;/g

/** A file may ask for minutes of key derivation, which is allowed and which would look like a hang. */
const lowerCostLimits = {
  name: 'cost limits',
  setup(builder) {
    builder.onLoad({ filter: /(packages|bridges)\/[\w-]+\/dist\// }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(
        COST_LIMIT,
        (_, name) => `${name} = ${/ROUNDS/.test(name) ? 1 : 2048};`,
      ),
    }))
  },
}

/** Sends libraries to a file that is not instrumented: tracing a cipher slows it many times over and guides nowhere. */
const setAside = (modules) => ({
  name: 'library',
  setup(builder) {
    builder.onResolve({ filter: LIBRARIES }, async ({ path, resolveDir, kind, pluginData }) => {
      if (pluginData) return undefined
      const { path: file } = await builder.resolve(path, { resolveDir, kind, pluginData: true })
      modules.add(JSON.stringify(file))
      return { path: file, namespace: 'library' }
    })
    builder.onLoad({ filter: /./, namespace: 'library' }, ({ path }) => ({
      contents: `module.exports = require('./libraries.cjs')[${JSON.stringify(path)}]`,
    }))
  },
})

/** Writes `target.js` into `folder`. It saves what it finds in `findings`. */
export async function bundleTarget(name, folder, findings) {
  const modules = new Set()
  const entry = `import { recordFindings } from './record.js'
    import { check } from './targets/${name}.js'
    export const fuzz = recordFindings(check, ${JSON.stringify(findings)})`
  await build({
    ...OPTIONS,
    stdin: { contents: entry, resolveDir: import.meta.dirname },
    outfile: join(folder, 'target.js'),
    external: ['./libraries.cjs'],
    plugins: [setAside(modules), lowerCostLimits],
    // Lets the bundle find the native Argon2.
    define: { 'import.meta.url': JSON.stringify(import.meta.resolve('@eraf/passphrase')) },
  })
  const table = [...modules].map((file) => `${file}: require(${file})`)
  await build({
    ...OPTIONS,
    stdin: { contents: `module.exports = { ${table} }`, resolveDir: '/' },
    outfile: join(folder, 'libraries.cjs'),
  })
}
