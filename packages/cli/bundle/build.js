// Builds dist/bundled/, which bin/eraf.cjs runs: loading hundreds of modules one by one takes longer than most work.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build } from 'rolldown'
import { licenceNotices } from '../../../scripts/licences.js'
import { readManifest } from '../../../scripts/workspace.js'
import { SHARED_PACKAGES, sharedFileOf } from '../dist/plugins/shared-packages.js'

const home = join(import.meta.dirname, '..')
const dir = join(home, 'dist/bundled')

/** What plug-ins import in place of these packages, so that they and the command have one copy. */
const sharedEntries = SHARED_PACKAGES.flatMap((name) => {
  const folder = join(home, 'node_modules', name)
  const { exports } = readManifest(folder)
  return Object.keys(exports).map((path) => [sharedFileOf(name + path.slice(1)), join(folder, exports[path].default)])
})

/**
 * Each is one file: these modules and all that they import, less what an earlier one has. Left to itself, the bundler
 * would make a file for each set of commands that share a module, and a start would take about a fifth longer.
 * `test/layout.test.js` checks which of these files a command loads.
 */
const LAYERS = {
  base: /\/(cli\/dist\/(frame\/program|commands\/shared\/(open|output))|core\/dist\/(index|utils|internal)|crypto-\w+\/dist\/register|node-fs\/dist\/index)\.js$/,
  keys: /\/keys\/dist\/(index|register|read\/(parts|pem))\.js$/,
  x509: /\/x509\/dist\/validate\/[\w-]+\.js$/,
}
/** Only some commands call these. Each gets a file of just these modules, which the other commands do not load. */
const APART = {
  aes: /\/(@noble\/ciphers\/(aes|_polyval)|crypto-aesgcm\/dist\/go\/cipher)\.js$/,
  issuing: /\/x509\/dist\/((issue|renew|request)\/(?!write-extensions)[\w-]+|revoke\/revoke)\.js$/,
  importing: /\/x509\/dist\/((import|pkcs12)\/(?!ids)[\w-]+|export\/tls-files)\.js$/,
}
const groups = Object.entries({ ...APART, ...LAYERS }).map(([name, modules], index, all) => ({
  name,
  test: (id) => modules.test(id.replaceAll('\\', '/')),
  priority: all.length - index,
  includeDependenciesRecursively: name in LAYERS,
}))

const { output } = await build({
  input: {
    main: join(home, 'dist/main.js'),
    'shared-packages': join(home, 'dist/plugins/shared-packages.js'),
    ...Object.fromEntries(sharedEntries),
  },
  platform: 'node',
  preserveEntrySignatures: 'allow-extension',
  // These say that `import()` of a module in a layer makes no file of its own, which is the aim.
  onLog: (level, log, show) => log.code?.startsWith('INEFFECTIVE_') || show(level, log),
  output: {
    dir,
    cleanDir: true,
    // Node starts it far sooner than an ES module, for which it also loads every lazy export of its own modules.
    format: 'cjs',
    entryFileNames: '[name].cjs',
    chunkFileNames: '[name].cjs',
    codeSplitting: { groups },
    minify: true,
    comments: false,
  },
})
// Node would have to guess the names that a CommonJS file exports to a plug-in's `import`.
for (const { isEntry, name, fileName, exports } of output) {
  if (!isEntry || name === 'main') continue
  writeFileSync(
    join(dir, `${name}.js`),
    `import all from './${fileName}'\nexport const { ${exports.join(', ')} } = all\n`,
  )
}

const modules = output.flatMap((chunk) => (chunk.type === 'chunk' ? chunk.moduleIds : []))
// Under a name such as LICENCES, pnpm would take this for the package's own licence and leave that out.
writeFileSync(join(dir, 'NOTICES.txt'), `${licenceNotices(modules).join('\n\n\n')}\n`)
