// One HTTP exchange with the server, over the connection that the settings describe.
import { Agent, type Dispatcher, EnvHttpProxyAgent, ProxyAgent, request } from 'undici'
import type { Settings } from './settings.js'

export interface Request {
  /** Below `/v1/`. */
  path: string
  /** Without one, the method is GET. */
  body: object | undefined
  token: string
  signal: AbortSignal
}

export interface Answer {
  status: number
  /** `undefined` if the body is not JSON. */
  json: { data?: Record<string, unknown>; errors?: unknown } | undefined
}

const MAX_ANSWER_LENGTH = 8 * 2 ** 20
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/
const REDIRECTS = [301, 302, 307]

export function connect(settings: Settings, env: NodeJS.ProcessEnv): (request: Request) => Promise<Answer> {
  const { address, tls, followsRedirect } = settings
  const dispatcher = dispatcherFor(settings, env)
  const base = address.protocol === 'unix:' ? 'http://localhost' : address.origin + address.pathname.replace(/\/+$/, '')

  return async ({ path, body, token, signal }) => {
    const options = {
      dispatcher,
      signal,
      servername: tls.servername,
      method: body ? 'POST' : 'GET',
      headers: { ...settings.headers, ...(token && { 'x-vault-token': token }) },
      body: body && JSON.stringify(body),
    }
    const url = new URL(`${base}/v1/${path}`)
    let response = await request(url, options)
    // A standby server redirects to the active one. That is followed once, and never from HTTPS to HTTP.
    const { location } = response.headers
    if (followsRedirect && REDIRECTS.includes(response.statusCode) && typeof location === 'string') {
      const next = new URL(location, url)
      if (next.protocol === 'https:' || next.protocol === url.protocol) {
        await response.body.dump()
        response = await request(next, options)
      }
    }
    return { status: response.statusCode, json: parseJson(await response.body.text()) }
  }
}

function dispatcherFor({ address, proxy, tls, timeout }: Settings, env: NodeJS.ProcessEnv): Dispatcher {
  const limits = { maxResponseSize: MAX_ANSWER_LENGTH, connectTimeout: timeout, headersTimeout: 0, bodyTimeout: 0 }
  if (address.protocol === 'unix:') return new Agent({ ...limits, connect: { socketPath: address.pathname } })
  const options = { ...limits, connect: tls, requestTls: tls }
  if (proxy) return new ProxyAgent({ ...options, uri: proxy.href })
  const generalProxy =
    address.protocol === 'https:' ? env.HTTPS_PROXY || env.https_proxy : env.HTTP_PROXY || env.http_proxy
  if (!generalProxy || LOOPBACK.test(address.hostname)) return new Agent(options)
  const uri = generalProxy.includes('://') ? generalProxy : `http://${generalProxy}`
  const noProxy = env.NO_PROXY || env.no_proxy || ''
  return new EnvHttpProxyAgent({ ...options, httpProxy: uri, httpsProxy: uri, noProxy })
}

function parseJson(text: string): Answer['json'] {
  try {
    return JSON.parse(text) ?? undefined
  } catch {
    return undefined
  }
}
