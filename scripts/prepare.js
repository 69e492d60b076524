// Finishes an `npm install` in a clone, which is also how npm prepares a package that it installs from git.
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { bundleCommand } from './bundle.js'
import { pnpm, ROOT } from './workspace.js'

// pnpm runs this script too, and so does `npx eraf`. Neither needs anything done.
const { npm_config_user_agent: agent = '', npm_command: command } = process.env
if (agent.startsWith('npm/') && command === 'install') {
  // npm knows nothing of this workspace, and pnpm cannot tell what npm has changed.
  for (const name of ['node_modules', 'package-lock.json']) rmSync(join(ROOT, name), { recursive: true, force: true })
  await pnpm(['install', '--frozen-lockfile', '--ignore-scripts', '--prod=false'])
  await pnpm(['run', 'build'])
  bundleCommand(join(ROOT, 'dist'))
}
