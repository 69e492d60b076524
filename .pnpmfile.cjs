// What pnpm does to a package whenever it packs or publishes one.
const { existsSync, readdirSync, rmSync, statSync } = require('node:fs')
const { join, posix, relative, sep } = require('node:path')

/** Neither the compiler nor the build cache removes the output of a source file that was deleted. */
function removeStaleOutput(folder) {
  for (const file of readdirSync(join(folder, 'dist'), { recursive: true })) {
    // The bundler empties its own folder.
    if (file.startsWith('bundled')) continue
    const output = join(folder, 'dist', file)
    const source = join(folder, 'src', file.replace(/\.(d\.ts|c?js)$/, '.ts'))
    if (!existsSync(source) && statSync(output, { throwIfNoEntry: false })?.isFile()) rmSync(output, { force: true })
  }
}

function beforePacking({ scripts, devDependencies, ...manifest }, folder) {
  removeStaleOutput(folder)

  // In the workspace a peer's range is open, or Changesets would turn every minor release into a major one.
  for (const name of Object.keys(manifest.peerDependencies ?? {})) {
    if (name.startsWith('@eraf/')) manifest.peerDependencies[name] = `^${manifest.version}`
  }

  // Provenance requires that a package names the repository whose workflow publishes it.
  const { GITHUB_SERVER_URL: server, GITHUB_REPOSITORY: repository } = process.env
  if (server && repository) {
    const directory = relative(__dirname, folder).replaceAll(sep, posix.sep)
    manifest.repository = { type: 'git', url: `git+${server}/${repository}.git`, directory }
  }
  return manifest
}

module.exports = { hooks: { beforePacking } }
