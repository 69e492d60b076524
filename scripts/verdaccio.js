// A registry on 127.0.0.1 that keeps @eraf to itself and fetches other packages from the configured registry.
import { fork } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { run } from './workspace.js'

/** @param {string} name */
async function npmSetting(name) {
  const value = (await run('npm', ['config', 'get', name])).trim()
  return value === 'null' ? undefined : value
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address())
  await once(server.close(), 'close')
  return port
}

/**
 * Installs Verdaccio into a new folder and starts it. Resolves to `{ url, stop }`.
 * @param {string} folder
 */
export async function startVerdaccio(folder) {
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{}')
  await run('npm', ['install', '--ignore-scripts', 'verdaccio@6.8'], { cwd: folder })

  const address = `127.0.0.1:${await freePort()}`
  const settings = {
    listen: address,
    storage: './storage',
    web: { enable: false },
    log: { type: 'stdout', level: 'error' },
    https_proxy: (await npmSetting('https-proxy')) ?? process.env.HTTPS_PROXY,
    uplinks: { upstream: { url: await npmSetting('registry'), timeout: '120s' } },
    packages: {
      '@eraf/*': { access: '$all', publish: '$all' },
      '**': { access: '$all', proxy: 'upstream' },
    },
  }
  // JSON is YAML too.
  writeFileSync(join(folder, 'config.yaml'), JSON.stringify(settings))

  const env = { NODE_EXTRA_CA_CERTS: await npmSetting('cafile'), ...process.env }
  const server = fork('node_modules/verdaccio/bin/verdaccio', ['--config', 'config.yaml'], { cwd: folder, env })
  const ended = once(server, 'exit')
  const [message] = await Promise.race([once(server, 'message'), ended])
  if (!message?.verdaccio_started) throw new Error('Verdaccio did not start.')
  return { url: `http://${address}/`, stop: () => server.kill() && ended }
}
