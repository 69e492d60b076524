// Which module goes into which file. Node spends as long on opening a file as on parsing 15 KB, so there are few.
import { readFileSync } from 'node:fs'
import { basename } from 'node:path'

/** Each is one file: these modules and what they import, less what an earlier layer has. */
const LAYERS = {
  base: /\/cli\/dist\/(main|credentials\/opening|io\/output)\.js$/,
  keys: /\/keys\/dist\/(index|register|read\/(parts|pem)|der\/index)\.js$/,
  x509: /\/x509\/dist\/index\.js$/,
  files: /\/(node-fs\/dist\/index|cli\/dist\/io\/(tally|folder-error))\.js$/,
  writing: /\/cli\/dist\/(credentials\/sealing|fields\/(field-options|kept-text))\.js$/,
  authority: /\/cli\/dist\/certificates\/(authority|batch|record|subject-options)\.js$/,
}

/** Cryptography in JavaScript, which Node mostly has itself, and the parsers of rarer forms. None has a side effect. */
const DEFERRED =
  /\/(@noble|@scure)\/|\/keys\/dist\/der\/ber-length\.js$|\/node-forge\/lib\/(asn1|util|baseN|oids|forge)\.js$/

/** Most commands call these, so our code gets a copy of just what it uses, outside the deferred files. */
const COPIED = /^@noble\/(hashes\/utils|curves\/(utils|abstract\/der))\.js$/
const COPY = '?copy'

const slashed = (id) => id.replaceAll('\\', '/')
const isDeferred = (id) => DEFERRED.test(slashed(id)) && !id.endsWith(COPY)

const needsCopy = (source, importer) => !isDeferred(importer) && (COPIED.test(source) || importer.endsWith(COPY))

/** A file for each module of @noble, with its version, since a library may bring a second one. */
function deferredName(id) {
  const [, folder, library] = /(.*\/@noble\/([\w-]+))/.exec(slashed(id)) ?? []
  if (!folder) return `deferred-${id.includes('@scure') ? 'encodings' : 'ber'}`
  const { version } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'))
  return `deferred-${library}-${basename(id, '.js')}-${version}`
}

/** In a circle, a file would use another's exports before they exist. */
function refuseCircles(files) {
  const done = new Set()
  const visit = (name, trail) => {
    if (trail.includes(name)) throw new Error(`These files load each other: ${[...trail, name].join(' > ')}`)
    if (done.has(name)) return
    for (const next of files[name]?.imports ?? []) visit(next, [...trail, name])
    done.add(name)
  }
  for (const name of Object.keys(files)) visit(name, [])
}

/** A plug-in for the bundler, and the groups for its code splitting. */
export function chunking() {
  const layerOf = new Map()
  const plugin = {
    name: 'chunks',
    async resolveId(source, importer) {
      if (!importer || !needsCopy(source, importer)) return null
      const resolved = await this.resolve(source, importer.replace(COPY, ''))
      return { ...resolved, id: resolved.id + COPY }
    },
    load: (id) => (id.endsWith(COPY) ? readFileSync(id.slice(0, -COPY.length), 'utf8') : null),
    buildEnd() {
      const claim = (id, layer) => {
        if (layerOf.has(id) || isDeferred(id)) return
        layerOf.set(id, layer)
        for (const imported of this.getModuleInfo(id)?.importedIds ?? []) claim(imported, layer)
      }
      for (const [layer, roots] of Object.entries(LAYERS)) {
        for (const id of this.getModuleIds()) if (roots.test(slashed(id))) claim(id, layer)
      }
    },
    generateBundle: (_, files) => refuseCircles(files),
  }
  const name = (id) => (isDeferred(id) ? deferredName(id) : (layerOf.get(id) ?? null))
  return { plugin, groups: [{ name, debugName: 'layers', includeDependenciesRecursively: false }] }
}
