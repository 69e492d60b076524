import { join } from 'node:path'
import { invite, openRegistrar } from '@eraf/ca'
import { generateSecretKey, inspect, secretKey } from '@eraf/core'
import { utf8 } from '@eraf/core/utils'
import '@eraf/crypto-aesgcm/register'
import { enroll, runAgent, serve } from '@eraf/est'
import { load, readFileBytes } from '@eraf/node-fs'
import { certificate, issue, readRequest } from '@eraf/x509'
import { call, newAuthority, newRequest, startServer } from '../../../packages/est/test/harness.js'
import { scratchFolder } from '../../../testdata/index.js'

const keys = [secretKey(generateSecretKey())]
const context = utf8('site 4')
const url = 'https://ca.test'
const newPath = () => join(scratchFolder(), 'device.eraf')

async function enrolWith(registrar, invitation) {
  const login = { username: invitation.text('username'), token: invitation.text('token') }
  return { ...login, request: await readRequest((await newRequest()).pem), registrar }
}

async function healthOf(server, ca) {
  const { status } = await call(`${server.url}/healthz`, { ca })
  await server.close()
  return status
}

export const cases = {
  'ca invite': async () => {
    const { authority } = await newAuthority()
    async function outcome(invitation) {
      const { registrar, ...sent } = await enrolWith(await openRegistrar(authority), invitation)
      return [(await registrar.enroll(sent)).certificate.names, invitation.textAny('url')]
    }
    return { call: invite, args: [authority, { name: 'a', san: ['a.test'], usage: ['client'], url }], outcome }
  },
  'ca openRegistrar': async () => {
    const old = await newAuthority({ name: 'Old' })
    const { authority } = await newAuthority({ record: old.record })
    const outcome = ({ trusted }) => trusted.map(({ subject }) => subject)
    return { call: openRegistrar, args: [authority, { trust: [utf8(old.root)] }], outcome }
  },
  'ca Registrar.enroll': async () => {
    const { authority } = await newAuthority()
    const { registrar, ...sent } = await enrolWith(
      await openRegistrar(authority),
      await invite(authority, { name: 'a', url }),
    )
    return { call: registrar.enroll, args: [sent], outcome: (grant) => grant.certificate.sha256 }
  },
  'ca Registrar.reenroll': async () => {
    const old = await newAuthority({ name: 'Old', isIntermediate: true })
    const { authority } = await newAuthority({ record: old.record })
    const registrar = await openRegistrar(authority, { trust: old.root })
    const sent = {
      certificate: certificate(await old.authority.issue({ name: 'a' })),
      chain: [old.authority.certificate],
      request: await readRequest((await newRequest('a')).pem),
    }
    return { call: registrar.reenroll, args: [sent], outcome: (grant) => grant.certificate.sha256 }
  },
  'ca Registrar.crossCertify': 'A certificate cannot be changed.',
  'est serve': async () => {
    const { authority, container, root } = await newAuthority()
    const options = { name: ['127.0.0.1'], port: 0, log() {}, tls: await issue(container, { name: '127.0.0.1' }) }
    return { call: serve, args: [authority, options], outcome: (server) => healthOf(server, root) }
  },
  'est Server.setTls': async () => {
    const [{ server, get }, other] = [await startServer(), await newAuthority({ name: 'Other' })]
    const outcome = async () => (await get('/healthz', { ca: other.root })).status
    return { call: server.setTls, args: [await issue(other.container, { name: '127.0.0.1' })], outcome }
  },
  'est enroll': async () => {
    const est = await startServer()
    const invitations = [await est.invite('a'), await est.invite('a')].map((each) => each.set('email', 'e'))
    const path = newPath()
    function withNext(invitation, ...rest) {
      const next = invitations.pop()
      return enroll(invitation.set('username', next.get('username')).set('token', next.get('token')), ...rest)
    }
    const outcome = async () => [
      (await load(path, { keys, context })).text('email'),
      Object.keys(inspect(await readFileBytes(path)).fields),
    ]
    const options = { to: keys, context, clear: ['identifier'], overwrite: true }
    return { call: withNext, args: [invitations[0].clone(), path, options], outcome }
  },
  'est runAgent': async () => {
    const [est, path] = [await startServer(), newPath()]
    await enroll(await est.invite('a'), path, { to: keys, context })
    const outcome = () => est.log.splice(0).at(-1).event
    return { call: runAgent, args: [path, { keys, context, once: true, now: true }], outcome }
  },
}
