// A whole release, from a temporary copy of the working tree to a registry on 127.0.0.1. It changes nothing here.
import assert from 'node:assert/strict'
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { startVerdaccio } from './verdaccio.js'
import { cloneWorkingTree, publicPackages, readManifest, run } from './workspace.js'

const scratch = mkdtempSync(join(tmpdir(), 'eraf-rehearsal-'))
const [clone, tarballs, empty] = [join(scratch, 'clone'), join(scratch, 'tarballs'), join(scratch, 'empty')]
/** @type {(command: string, args: string[]) => Promise<string>} */
const inClone = (command, args) => run(command, args, { cwd: clone })

async function version() {
  await cloneWorkingTree(clone)
  await inClone('npm', ['run', 'setup'])
  await inClone('npm', ['run', 'release:version'])
  const packages = publicPackages(clone)
  const { version } = readManifest(join(clone, 'packages/core'))
  for (const { name, folder, manifest } of packages) {
    assert.equal(manifest.version, version, `${name} has a version of its own`)
    assert.ok(readFileSync(join(folder, 'CHANGELOG.md'), 'utf8').includes(`## ${version}\n`))
  }
  return version
}

/**
 * The steps of the publish workflow, without provenance, which only its runner can give.
 * @param {string} url
 */
async function publish(url) {
  await inClone('npm', ['run', 'setup'])
  await inClone('node', ['scripts/pack.js', tarballs])
  // npm wants a token, and this registry does not look at it.
  const token = `--${url.replace('http:', '')}:_authToken=rehearsal`
  const publishAll = () => inClone('node', ['scripts/publish.js', tarballs, url, token])
  process.stdout.write(await publishAll())
  assert.match(await publishAll(), /^(.* is already published\n)+$/)
}

/** @type {(url: string, expectedVersion: string) => Promise<void>} */
async function tryAsUser(url, expectedVersion) {
  mkdirSync(empty)
  const flags = ['--yes', `--registry=${url}`, `--@eraf:registry=${url}`, `--cache=${join(scratch, 'cache')}`]
  /** @param {string} line */
  const eraf = (line) => run('npx', [...flags, '@eraf/cli', ...line.split(' ')], { cwd: empty })
  assert.equal(await eraf('version'), `${expectedVersion}\n`)
  await eraf('keygen --type x25519 -o ops.key')
  writeFileSync(join(empty, '.eraf-recipients'), readFileSync(join(empty, 'ops.key.pub')))
  writeFileSync(join(empty, '.env'), 'API_KEY=rehearsed\n')
  await eraf('import .env -o app.eraf')
  assert.equal(await eraf('get app.eraf API_KEY --key ops.key'), 'rehearsed')
  await eraf('cert init --name Devices -o ca.eraf')
  await eraf('cert invite --ca ca.eraf --key ops.key --url https://localhost:8443 --name a -o invitation.eraf')
  await eraf('access check')

  // The command does not bring the plug-ins, so each package is also installed and loaded by its name.
  const names = publicPackages(clone).flatMap(({ name }) => (name === '@eraf/cli' ? [] : [name]))
  const imports = names.map((name) => `import '${name}'`).join('\n')
  await run('npm', ['install', ...flags, ...names], { cwd: empty })
  await run('node', ['--input-type=module', '--eval', imports], { cwd: empty })
}

let registry
try {
  console.log('Building and versioning a copy')
  const released = await version()
  console.log('Starting Verdaccio')
  registry = await startVerdaccio(join(scratch, 'registry'))
  console.log(`Publishing to ${registry.url}`)
  await publish(registry.url)
  console.log('Running npx @eraf/cli, and installing every package, in an empty folder')
  await tryAsUser(registry.url, released)
  console.log(`The release of ${released} works.`)
} finally {
  await registry?.stop()
  rmSync(scratch, { recursive: true, force: true })
}
