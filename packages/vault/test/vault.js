// A real `vault server -dev` on a free loopback port, with a transit engine.
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Agent, fetch } from 'undici'
import { canRun, freePort, startProgram } from '../../../testdata/loopback.js'

export const hasVault = canRun('vault')
export const ROOT_TOKEN = 'test-root-t0ken'

/** `env` holds the settings for it. With `tls`, its CA is `vault-ca.pem` in `folder`. */
export async function startVault({ tls = false, mount = 'transit' } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'eraf-vault-'))
  const listen = `127.0.0.1:${await freePort()}`
  const env = { VAULT_ADDR: `http${tls ? 's' : ''}://${listen}`, VAULT_TOKEN: ROOT_TOKEN, HOME: folder }

  async function api(path, body) {
    const dispatcher = new Agent({ connect: tls ? { ca: readFileSync(join(folder, 'vault-ca.pem')) } : {} })
    const request = { dispatcher, method: body ? 'POST' : 'GET', headers: { 'x-vault-token': ROOT_TOKEN } }
    const response = await fetch(`${env.VAULT_ADDR}/v1/${path}`, { ...request, body: body && JSON.stringify(body) })
    const text = await response.text()
    await dispatcher.close()
    if (!response.ok) throw new Error(`${path}: ${response.status} ${text}`)
    return JSON.parse(text || '{}')
  }

  const flags = [`-dev-listen-address=${listen}`, `-dev-root-token-id=${ROOT_TOKEN}`, '-dev-no-store-token']
  const mode = tls ? ['-dev-tls', `-dev-tls-cert-dir=${folder}`] : ['-dev']
  const end = await startProgram('vault', ['server', ...mode, ...flags], {
    env: { PATH: process.env.PATH, HOME: folder, VAULT_ADDR: env.VAULT_ADDR },
    isReady: () => api(`sys/mounts/${mount}`, { type: 'transit' }),
  })
  let policies = 0
  return {
    env,
    folder,
    api,
    /** Makes a transit key, and gives its URI. */
    async newKey(name, settings = {}) {
      await api(`${mount}/keys/${name}`, settings)
      return `vault:${mount}/${name}`
    },
    /** A token that may do this, and nothing else: capabilities by path. */
    async newToken(rights, settings = {}) {
      const name = `policy-${++policies}`
      const path = Object.fromEntries(
        Object.entries(rights).map(([at, capability]) => [at, { capabilities: [capability] }]),
      )
      await api(`sys/policies/acl/${name}`, { policy: JSON.stringify({ path }) })
      return (await api('auth/token/create', { policies: [name], no_default_policy: true, ...settings })).auth
        .client_token
    },
    async stop() {
      await end()
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
