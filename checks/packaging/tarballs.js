// The packed packages, and projects outside the checkout that install them.
import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { unpack } from '@publint/pack'
import { publicPackages, run, tarballName } from '../../scripts/workspace.js'
import { writeFiles } from '../sources.js'

/** Packs as a release does. Resolves to a map from package name to `{ bytes, files, manifest }`. */
export async function packAll(env) {
  const folder = mkdtempSync(join(tmpdir(), 'eraf-tarballs-'))
  try {
    await run(process.execPath, ['scripts/pack.js', folder], { env })
    const tarballs = new Map()
    for (const { name, manifest } of publicPackages()) {
      const bytes = new Uint8Array(readFileSync(join(folder, tarballName(manifest))))
      const unpacked = (await unpack(bytes)).files
      const files = new Map(
        unpacked.map(({ name, data }) => [name.replace('package/', ''), Buffer.from(data).toString()]),
      )
      tarballs.set(name, { bytes, files, manifest: JSON.parse(files.get('package.json')) })
    }
    return tarballs
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** A read-only registry on 127.0.0.1, so that npm resolves dependencies and peers as it does for a user. */
export async function serveTarballs(tarballs) {
  const server = createServer((request, response) => {
    const [, name, download] = /^\/(@eraf\/[^/]+)(\/.*)?$/.exec(decodeURIComponent(request.url)) ?? []
    const { bytes, manifest } = tarballs.get(name) ?? {}
    // Another run may get the same port, and must not find this one's answers in npm's cache.
    response.writeHead(bytes ? 200 : 404, { 'cache-control': 'no-store', connection: 'close' })
    if (!bytes || download) return response.end(bytes)
    const dist = {
      tarball: `${url}${name}/-/package.tgz`,
      integrity: `sha512-${createHash('sha512').update(bytes).digest('base64')}`,
    }
    const { version } = manifest
    response.end(
      JSON.stringify({ name, 'dist-tags': { latest: version }, versions: { [version]: { ...manifest, dist } } }),
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const url = `http://127.0.0.1:${server.address().port}/`
  return { url, close: () => server.close() }
}

/** Runs `npm install` in a new, empty project. The @eraf scope is looked up in `registry` and nowhere else. */
export async function installProject(folder, registry, args) {
  writeFiles(folder, { 'package.json': { private: true, type: 'module' } })
  // As a variable, it also reaches the npm that prepares a package from git.
  const env = { 'npm_config_@eraf:registry': registry }
  await run('npm', ['install', '--no-audit', '--no-fund', `--@eraf:registry=${registry}`, ...args], {
    cwd: folder,
    env,
  })
  return folder
}
