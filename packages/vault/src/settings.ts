// The VAULT_* variables, read as the `vault` command reads them. No message quotes a value, which may be a secret.
import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { createSecureContext } from 'node:tls'
import { ErafError } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'

export interface Settings {
  /** `http:`, `https:` or `unix:`. */
  address: URL
  proxy: URL | undefined
  tls: { ca?: string[]; cert?: string; key?: string; servername?: string; rejectUnauthorized: boolean }
  headers: Record<string, string>
  /** For one call with all its retries, in milliseconds. */
  timeout: number
  retries: number
  /** The least time between two requests, in milliseconds. */
  interval: number
  followsRedirect: boolean
}

const DEFAULT_ADDRESS = 'https://127.0.0.1:8200'
const DEFAULT_TIMEOUT = 10_000
const DEFAULT_RETRIES = 2
/** The longest that a timer can wait. */
const MAX_TIMEOUT = 2 ** 31 - 1
const MILLISECONDS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 }

export function invalidSetting(name: string, fault: string, hint: string): ErafError {
  return new ErafError('invalid_setting', `${name} ${fault}.`, hint)
}

export function readSettings(env: NodeJS.ProcessEnv): Settings {
  /** `parse` throws, or gives `undefined`, for a value that is not valid. */
  function read<T>(name: string, expected: string, parse: (text: string) => T | undefined): T | undefined {
    const text = env[name]
    if (!text) return undefined
    try {
      const value = parse(text)
      if (value !== undefined) return value
    } catch {}
    throw invalidSetting(name, `is not ${expected}`, 'Correct it, or unset it.')
  }
  const flag = (name: string): boolean => read(name, 'true or false', parseFlag) ?? false
  const file = (name: string): string | undefined => read(name, 'a file that can be read', readText)
  const address = (name: string): URL | undefined =>
    read(name, 'an address such as https://vault.example:8200', (text) => parseUrl(text, /^(https?|unix):$/))
  const proxy = (name: string): URL | undefined =>
    read(name, 'the address of an HTTP proxy', (text) => parseUrl(text, /^https?:$/))

  const server = address('VAULT_AGENT_ADDR') ?? address('VAULT_ADDR') ?? new URL(DEFAULT_ADDRESS)
  if (flag('VAULT_SRV_LOOKUP') && !server.port) {
    throw invalidSetting('VAULT_SRV_LOOKUP', 'is not supported', 'Put the host and its port in VAULT_ADDR.')
  }
  const tls = {
    ca:
      read('VAULT_CACERT', 'a file of certificates in PEM', (path) => certificates([readText(path)])) ??
      read('VAULT_CACERT_BYTES', 'certificates in PEM', (text) => certificates([text])) ??
      read('VAULT_CAPATH', 'a folder of certificates in PEM', (path) => certificates(filesIn(path).map(readText))),
    cert: file('VAULT_CLIENT_CERT'),
    key: file('VAULT_CLIENT_KEY'),
    servername: env.VAULT_TLS_SERVER_NAME || undefined,
    rejectUnauthorized: !flag('VAULT_SKIP_VERIFY'),
  }
  checkClientCertificate(tls)
  const namespace = read('VAULT_NAMESPACE', 'a namespace', headerValue)
  const mfa = read('VAULT_MFA', 'a method with its passcode', headerValue)
  return {
    address: server,
    proxy: proxy('VAULT_PROXY_ADDR') ?? proxy('VAULT_HTTP_PROXY'),
    tls,
    headers: {
      ...read('VAULT_HEADERS', 'a JSON object of headers that do not start with X-Vault-', parseHeaders),
      ...(namespace && { 'x-vault-namespace': namespace }),
      ...(mfa && { 'x-vault-mfa': mfa }),
      'x-vault-request': 'true',
    },
    timeout: read('VAULT_CLIENT_TIMEOUT', 'a time such as 30s', parseDuration) || DEFAULT_TIMEOUT,
    retries: read('VAULT_MAX_RETRIES', 'a whole number', parseCount) ?? DEFAULT_RETRIES,
    interval: read('VAULT_RATE_LIMIT', 'a number of requests in a second', parseInterval) ?? 0,
    followsRedirect: !flag('VAULT_DISABLE_REDIRECTS'),
  }
}

/** The text, if it is valid in a header. */
export const headerValue = (text: string): string | undefined => (/^[ -~]*$/.test(text) ? text : undefined)

const readText = (path: string): string => decodeText(readFileSync(path))

const parseCount = (text: string): number | undefined => (/^\d+$/.test(text) ? Number(text) : undefined)

const certificates = (texts: string[]): string[] | undefined =>
  texts.some((text) => text.includes('-----BEGIN CERTIFICATE-----')) ? texts : undefined

function filesIn(folder: string): string[] {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((name) => join(folder, name))
  return paths.filter((path) => statSync(path).isFile())
}

function parseUrl(text: string, protocols: RegExp): URL | undefined {
  const url = new URL(text)
  return protocols.test(url.protocol) ? url : undefined
}

function parseFlag(text: string): boolean | undefined {
  if (/^(1|t|true)$/i.test(text)) return true
  return /^(0|f|false)$/i.test(text) ? false : undefined
}

/** Seconds, or a duration as Go writes it: `1m30s`. */
function parseDuration(text: string): number | undefined {
  const duration = /^\d+$/.test(text) ? `${text}s` : text
  if (!/^(\d+(\.\d+)?(ms|[smhd]))+$/.test(duration)) return undefined
  let total = 0
  for (const [, count, unit = ''] of duration.matchAll(/([\d.]+)([a-z]+)/g)) {
    total += Number(count) * (MILLISECONDS[unit] ?? 0)
  }
  return Math.min(Math.ceil(total), MAX_TIMEOUT)
}

/** `RATE` or `RATE:BURST`. Requests are spaced evenly, so no burst is ever exceeded. */
function parseInterval(text: string): number | undefined {
  const rate = Number(text.split(':')[0])
  return rate > 0 ? 1000 / rate : undefined
}

function parseHeaders(text: string): Record<string, string> | undefined {
  const headers: Record<string, string> = JSON.parse(text)
  const isValid = ([name, value]: [string, unknown]): boolean =>
    /^(?!x-vault-)[a-z][\w-]*$/i.test(name) && typeof value === 'string' && headerValue(value) !== undefined
  return typeof headers === 'object' && Object.entries(headers).every(isValid) ? headers : undefined
}

function checkClientCertificate({ cert, key }: Settings['tls']): void {
  if (cert === undefined && key === undefined) return
  try {
    if (cert && key && createSecureContext({ cert, key })) return
  } catch {}
  const names = 'VAULT_CLIENT_CERT and VAULT_CLIENT_KEY'
  throw invalidSetting(names, 'are not a certificate and its key in PEM', 'Set both, or neither.')
}
