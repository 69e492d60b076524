// node scripts/publish.js FOLDER REGISTRY [npm flags]: publishes the tarballs that pack.js wrote. It skips those
// that the registry already has, so a run that was interrupted can be repeated.
import { resolve } from 'node:path'
import { publicPackages, run, tarballName } from './workspace.js'

const [folder, registry, ...flags] = process.argv.slice(2)
if (!folder || !registry) throw new Error('Usage: node scripts/publish.js FOLDER REGISTRY [npm flags]')

const tarballs = resolve(folder)
const waiting = new Map(publicPackages().map(({ name, manifest }) => [name, manifest]))
if ([...waiting.values()].some(({ version }) => version === '0.0.0')) {
  throw new Error("A package has no version yet. Run 'npm run release:version' and commit the result.")
}

// A registry for the scope, in the user's own settings, would win over --registry.
/** @param {string[]} args */
const npm = (...args) => run('npm', [...args, `--registry=${registry}`, `--@eraf:registry=${registry}`])

/** @param {string} release */
async function isPublished(release) {
  try {
    return (await npm('view', release, 'version', '--prefer-online')) !== ''
  } catch (error) {
    if (String(error).includes('E404')) return false
    throw error
  }
}

/**
 * What a package needs goes first, so that whatever is on the registry can be installed.
 * @param {string} name
 */
async function publish(name) {
  const manifest = waiting.get(name)
  if (!manifest) return
  waiting.delete(name)
  for (const needed of Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })) await publish(needed)

  const release = `${name}@${manifest.version}`
  if (await isPublished(release)) return console.log(`${release} is already published`)
  await npm('publish', resolve(tarballs, tarballName(manifest)), '--access=public', ...flags)
  console.log(`${release} published`)
}

for (const name of waiting.keys()) await publish(name)
