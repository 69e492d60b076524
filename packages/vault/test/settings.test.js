import { once } from 'node:events'
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createServer as createHttpServer } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import { connect } from 'node:net'
import { join } from 'node:path'
import { vaultKey } from '@eraf/vault'
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { refusal, samplePath, scratchFolder } from '../../../testdata/index.js'
import { standIn } from '../../../testdata/loopback.js'
import { expectRefusal } from '../../keys/test/fixtures.js'
import { hasVault, startVault } from './vault.js'

const URI = 'vault:transit/app'
const ENCRYPTED = [200, { data: { ciphertext: 'vault:v1:AAAA' } }]

/** A stand-in for Vault, and a home folder with nothing in it. */
async function served(answer = () => ENCRYPTED) {
  const server = await standIn(answer)
  onTestFinished(() => server.server.listening && server.stop())
  const env = { VAULT_ADDR: server.address, VAULT_TOKEN: 't0ken', HOME: scratchFolder() }
  const key = (more, uri = URI) => vaultKey(uri, { env: { ...env, ...more } })
  return { ...server, env, key, encrypt: (more) => key(more).encapsulate() }
}

test.each([
  'vault:app',
  'vault://127.0.0.1/transit/app',
  'vault:https://127.0.0.1/v1/transit/keys/app',
  'vault:transit/../sys/app',
  'vault:transit/%2e%2e/app',
  'vault:transit/app?address=x',
  'vault:sys/policies/acl',
  'vault:auth/token/app',
  'vault:transit/app\n',
  `vault:transit/${'a'.repeat(242)}`,
])('%j names no key', async (uri) => {
  const { key } = await served()
  await expectRefusal(() => key({}, uri), 'invalid_argument', /vault:MOUNT\/NAME/)
})

test('an unknown option is refused', async () => {
  const { env } = await served()
  await expectRefusal(() => vaultKey(URI, { env, token: 't' }), 'invalid_argument', /token is unknown/)
})

test.each([
  ['VAULT_AGENT_ADDR', '127.0.0.1'],
  ['VAULT_CACERT', '/no/such/file'],
  ['VAULT_CACERT', samplePath('pki/p256.key')],
  ['VAULT_CAPATH', '/no/such/folder'],
  ['VAULT_CLIENT_CERT', samplePath('pki/p256.crt')],
  ['VAULT_CLIENT_TIMEOUT', 'soon'],
  ['VAULT_HEADERS', '{"X-Vault-Token":"s3cret"}'],
  ['VAULT_MAX_RETRIES', '-1'],
  ['VAULT_NAMESPACE', 'a\r\nb: c'],
  ['VAULT_PROXY_ADDR', 'socks5://s3cret@127.0.0.1'],
  ['VAULT_RATE_LIMIT', 'fast'],
  ['VAULT_SKIP_VERIFY', 'yes'],
])('%s=%j is refused by name before any call', async (name, value) => {
  const { encrypt, requests } = await served()
  const { code, message } = await refusal(() => encrypt({ [name]: value }))
  expect([code, message, requests]).toEqual(['invalid_setting', expect.stringContaining(name), []])
  expect(message).not.toContain('s3cret')
})

test('the settings become the address and the headers', async () => {
  const [vault, agent] = [await served(), await served()]
  const more = { VAULT_NAMESPACE: 'team/a', VAULT_HEADERS: '{"X-Trace":"1"}', VAULT_MFA: 'totp:1' }
  await vault.encrypt({ ...more, VAULT_AGENT_ADDR: `${agent.address}/behind/` })
  const headers = { 'x-vault-token': 't0ken', 'x-vault-namespace': 'team/a', 'x-trace': '1', 'x-vault-mfa': 'totp:1' }
  expect(agent.requests).toMatchObject([{ method: 'POST', url: '/behind/v1/transit/encrypt/app', headers }])
  expect(vault.requests).toEqual([])
})

test('a unix: address is a socket', async () => {
  const socket = join(scratchFolder(), 'agent.sock')
  const server = createHttpServer((_, response) => response.end(JSON.stringify(ENCRYPTED[1]))).listen(socket)
  onTestFinished(() => server.close().closeAllConnections())
  const { params } = await (await served()).encrypt({ VAULT_ADDR: `unix://${socket}` })
  expect(Buffer.from(params).toString()).toBe('vault:v1:AAAA')
})

test('the token is VAULT_TOKEN, or else what the helper or ~/.vault-token holds', async () => {
  const { encrypt, env, requests } = await served()
  const write = (name, text) => writeFileSync(join(env.HOME, name), text, { mode: 0o700 })
  await encrypt({ VAULT_TOKEN: '' })
  write('.vault-token', '\uFEFFfrom-file\r\n')
  write('.vault', '# token_helper = "/no/such/helper"\n')
  await encrypt({ VAULT_TOKEN: '' })
  write('helper', '#!/bin/sh\necho "helper-$1"')
  write('.vault', `token_helper = "${env.HOME}/helper"\n`)
  await encrypt({ VAULT_TOKEN: '' })
  await encrypt()
  expect(requests.map(({ headers }) => headers['x-vault-token'])).toEqual([
    undefined,
    'from-file',
    'helper-get',
    't0ken',
  ])

  write('helper', '#!/bin/sh\necho s3cret >&2; exit 1')
  const { code, message } = await refusal(() => encrypt({ VAULT_TOKEN: '' }))
  expect([code, message.includes('s3cret')]).toEqual(['invalid_setting', false])
})

test('a token file that was replaced is read again', async () => {
  let valid = 'first'
  const { key, env } = await served(({ headers }) => (headers['x-vault-token'] === valid ? ENCRYPTED : [403, {}]))
  const running = key({ VAULT_TOKEN: '' })
  await expectRefusal(() => running.encapsulate(), 'service_refused', /There is no token/)
  for (valid of ['first', 'second']) {
    writeFileSync(join(env.HOME, '.vault-token'), valid)
    expect((await running.encapsulate()).secret).toHaveLength(32)
  }
})

test('a busy server is tried again as often as VAULT_MAX_RETRIES says, and a refusal is not', async () => {
  const answers = [[429, {}], [502, '<html>'], ENCRYPTED, [500, { errors: ['broken\u001b[0m'] }], [400, {}]]
  const { encrypt, requests } = await served(() => answers.shift())
  await encrypt()
  const { code, message } = await refusal(() => encrypt({ VAULT_MAX_RETRIES: '0' }))
  expect([code, message.includes('500: broken'), message.includes('\u001b')]).toEqual([
    'service_unavailable',
    true,
    false,
  ])
  await expectRefusal(encrypt, 'service_refused', /HTTP status 400/)
  expect(requests).toHaveLength(5)
})

test('a silent server is waited for once, and is asked again later', async () => {
  let answer
  const { key, requests } = await served(() => answer)
  const running = key({ VAULT_CLIENT_TIMEOUT: '1s500ms' })
  for (let file = 0; file < 20; file++) {
    await expectRefusal(() => running.encapsulate(), 'service_unavailable', /did not answer within 1.5 s/)
  }
  expect(requests).toHaveLength(1)
  answer = ENCRYPTED
  await vi.waitFor(() => running.encapsulate(), { timeout: 30_000 })
})

test('a server that is down, or is not Vault, is named without the password in its address', async () => {
  const { encrypt, stop, port, requests } = await served(() => [200, '<html>'])
  await expectRefusal(encrypt, 'service_unavailable', /not of a transit engine/)
  expect(requests).toHaveLength(1)
  await stop()
  const { code, reason } = await refusal(() => encrypt({ VAULT_ADDR: `http://ada:s3cret@127.0.0.1:${port}` }))
  expect([code, reason]).toEqual([
    'service_unavailable',
    `Vault at http://127.0.0.1:${port} cannot be reached (ECONNREFUSED).`,
  ])
})

test("a standby's redirect is followed once, unless VAULT_DISABLE_REDIRECTS is set", async () => {
  const active = await served()
  const standby = await served(({ url }) => [307, '', { location: active.address + url }])
  await standby.encrypt()
  expect(active.requests).toMatchObject([{ body: standby.requests[0].body }])
  await expectRefusal(() => standby.encrypt({ VAULT_DISABLE_REDIRECTS: 'true' }), 'service_refused', /active server/)
  const circle = await served(({ url }) => [307, '', { location: url }])
  await expectRefusal(circle.encrypt, 'service_refused', /307/)
  expect([active.requests.length, circle.requests.length]).toEqual([1, 2])
})

test('VAULT_RATE_LIMIT holds a second request back', async () => {
  const { key, requests } = await served()
  const running = key({ VAULT_RATE_LIMIT: '1:1' })
  const started = performance.now()
  await Promise.all([running.encapsulate(), running.encapsulate()])
  expect([requests.length, performance.now() - started > 900]).toEqual([2, true])
})

test('params that are not a ciphertext of Vault are never sent', async () => {
  const { key, requests } = await served()
  for (const params of ['', 'vault:v1:"', '\xff']) {
    expect(await key().decapsulate(Buffer.from(params, 'latin1'))).toBeNull()
  }
  expect(requests).toEqual([])
})

describe.skipIf(!hasVault)('over TLS', () => {
  let vault
  let VAULT_CACERT
  beforeAll(async () => {
    vault = await startVault({ tls: true })
    VAULT_CACERT = join(vault.folder, 'vault-ca.pem')
    await vault.newKey('app')
  })
  afterAll(() => vault?.stop())

  const encrypt = async (more) =>
    (await vaultKey(URI, { env: { ...vault.env, VAULT_MAX_RETRIES: '0', ...more } }).encapsulate()).secret

  test("the server's CA comes from any of its three settings, and is needed", async () => {
    const VAULT_CAPATH = scratchFolder()
    mkdirSync(join(VAULT_CAPATH, 'below'))
    copyFileSync(VAULT_CACERT, join(VAULT_CAPATH, 'below/ca.pem'))
    const VAULT_CACERT_BYTES = readFileSync(VAULT_CACERT, 'utf8')
    for (const more of [{ VAULT_CACERT }, { VAULT_CAPATH }, { VAULT_CACERT_BYTES }, { VAULT_SKIP_VERIFY: '1' }]) {
      expect(await encrypt(more)).toHaveLength(32)
    }
    for (const more of [
      {},
      { VAULT_SKIP_VERIFY: 'false' },
      { VAULT_CAPATH, VAULT_CACERT: samplePath('pki/root.crt') },
    ]) {
      await expectRefusal(() => encrypt(more), 'service_unavailable', /set VAULT_CACERT/)
    }
  })

  test('the name that is checked is VAULT_TLS_SERVER_NAME', async () => {
    expect(await encrypt({ VAULT_CACERT, VAULT_TLS_SERVER_NAME: 'localhost' })).toHaveLength(32)
    await expectRefusal(
      () => encrypt({ VAULT_CACERT, VAULT_TLS_SERVER_NAME: 'other' }),
      'service_unavailable',
      /ALTNAME/,
    )
  })

  test('VAULT_PROXY_ADDR carries the connection', async () => {
    const { server, address } = await served()
    const tunnels = []
    server.on('connect', ({ url }, client) => {
      tunnels.push(url)
      const upstream = connect(new URL(vault.env.VAULT_ADDR).port, '127.0.0.1')
      client.write('HTTP/1.1 200 OK\r\n\r\n')
      client.pipe(upstream).pipe(client)
      onTestFinished(() => void [client.destroy(), upstream.destroy()])
    })
    await encrypt({ VAULT_CACERT, HTTPS_PROXY: address })
    expect(tunnels).toEqual([])
    await encrypt({ VAULT_CACERT, VAULT_PROXY_ADDR: address })
    expect(tunnels).toEqual([new URL(vault.env.VAULT_ADDR).host])
  })

  test('the client certificate is shown, and the token never follows a redirect out of TLS', async () => {
    const plain = await served()
    const [cert, key] = ['cert', 'key'].map((name) => readFileSync(join(vault.folder, `vault-${name}.pem`)))
    const seen = []
    const server = createTlsServer({ cert, key, requestCert: true, rejectUnauthorized: false }, (request, response) => {
      seen.push(request.socket.getPeerX509Certificate()?.toString())
      response.writeHead(307, { location: plain.address }).end()
    })
    await once(server.listen(0, '127.0.0.1'), 'listening')
    onTestFinished(() => server.close().closeAllConnections())
    const client = { VAULT_CLIENT_CERT: samplePath('pki/p256.crt'), VAULT_CLIENT_KEY: samplePath('pki/p256.key') }
    const VAULT_ADDR = `https://127.0.0.1:${server.address().port}`
    await expectRefusal(() => encrypt({ ...client, VAULT_CACERT, VAULT_ADDR }), 'service_refused', /307/)
    expect([seen, plain.requests]).toEqual([[readFileSync(client.VAULT_CLIENT_CERT, 'utf8')], []])
  })
})
