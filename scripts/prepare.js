// Finishes an `npm install` in a clone, which is also how npm prepares a package that it installs from git.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { bundleCommand } from './bundle.js'
import { pnpm, ROOT } from './workspace.js'

// pnpm runs this script too, and so does `npx eraf`. Neither needs anything done.
const { npm_config_user_agent: agent = '', npm_command: command } = process.env
if (agent.startsWith('npm/') && command === 'install') {
  // npm knows nothing of this workspace, and pnpm cannot tell what npm has changed. Its package-lock.json stays,
  // ignored by git: without one, a second `npm install` fails on pnpm's links.
  rmSync(join(ROOT, 'node_modules'), { recursive: true, force: true })
  await pnpm(['install', '--frozen-lockfile', '--ignore-scripts', '--prod=false'])
  await pnpm(['run', 'build', '--filter=@eraf/cli...'])
  bundleCommand(join(ROOT, 'dist'))
}
