import type { BytesOrText } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { MAX_LENGTH } from './limits.js'
import type { ConfigFormat } from './options.js'
import { withoutFences } from './source.js'

/** What a file looks like. `env` is any of `ENV_FORMATS`. Kubernetes, service-account and key-vault files are `json` or `yaml`. */
export type ConfigSyntax = 'env' | 'json' | 'yaml' | 'openvpn'

const OPENVPN = /^[ \t]*(?:<(?:ca|cert|key|pkcs12|tls-auth|tls-crypt|auth-user-pass)>[ \t]*$|dev t(?:un|ap)\d*[ \t]*$)/m
const YAML_START = /^(?:---(?:\s|$)|%YAML|- |["']?[\w.$@/-][\w .$@/-]{0,200}["']?:(?:\s|$))/
// The last line of base64 can look like a name with `=`, but has nothing after that.
const ASSIGNMENT = /^[ \t]*(?:export[ \t]+)?\w[\w.-]*[ \t]*=[ \t]*[^\s=]/im
const LOGIN = /(?:pass(?:word|wd)|token|user_?name|secret|api_?key|[\n_]pass|[\n_]user)["']?[ \t]*[=:>][ \t]*[^\s=]/i

const ENDINGS: [RegExp, ConfigFormat][] = [
  [/\.properties$/i, 'properties'],
  [/\.(?:ba)?sh$/i, 'shell'],
  [/\.ya?ml$/i, 'yaml'],
]

/** The format that a file's name implies. `.env` and `.ini` imply none, since many programs read those. */
export function formatOfName(fileName = ''): ConfigFormat | undefined {
  return ENDINGS.find(([ending]) => ending.test(fileName))?.[1]
}

/** The syntax that a file looks like, or `undefined`, as for PEM, a JWK or binary data. It parses nothing. */
export function detectConfigFile(input: BytesOrText, fileName?: string): ConfigSyntax | undefined {
  const text = withoutFences(decodeText(input).slice(0, MAX_LENGTH))
  if (text.includes('\0')) return undefined
  const named = formatOfName(fileName)
  if (named) return named === 'yaml' ? named : 'env'
  const firstLine = /^[ \t]*(?!\/\/)([^\s#;].*)/m.exec(text)?.[1] ?? ''
  if (/^(?:\{(?!\{)|\[[ \t]*(?:[{"]|$))/.test(firstLine)) return isJwk(text) ? undefined : 'json'
  if (OPENVPN.test(text) && !ASSIGNMENT.test(firstLine) && !YAML_START.test(firstLine)) return 'openvpn'
  // The text that OpenSSL and mail programs put around PEM only looks like settings.
  if (!hasUnnamedPem(text)) {
    if (YAML_START.test(firstLine)) return 'yaml'
    if (ASSIGNMENT.test(text) || /^[A-Z][A-Z\d_]*=$/.test(firstLine.trim())) return 'env'
  }
  // A login beside PEM is read by lines, so that it is kept.
  if (text.includes('-----BEGIN ')) return LOGIN.test(text) ? 'env' : undefined
  return /\.(?:env|ini)(?:\.\w+)?$/.test(fileName ?? '') ? 'env' : undefined
}

/** The members of a JWK, from RFC 7517, RFC 7518 and WebCrypto. */
export const JWK_MEMBER = /^(?:kty|use|key_ops|alg|kid|ext|x5[uct]|x5t#S256|crv|[xydnepqk]|d[pq]|qi|oth|pub|priv)$/

/** Whether the file is only a JWK or a set of them, with no other settings. */
function isJwk(text: string): boolean {
  if (!/kty\\*["'\u201d]/.test(text)) return false
  try {
    const json = JSON.parse(text)
    if (json.kty !== undefined) return Object.keys(json).every((name) => JWK_MEMBER.test(name))
    return [json[0], json.keys?.[0]].some((item) => item?.kty !== undefined)
  } catch {
    // It may be a JWK that mail or a shell has changed, which the reader of keys can repair.
    return !/(?:password|token)["']/i.test(text)
  }
}

/** Whether the first PEM block is outside any assignment. */
function hasUnnamedPem(text: string): boolean {
  const at = text.search(/[-\u2010-\u2015] ?BEGIN /)
  if (at < 0) return false
  const lines = text.slice(Math.max(0, at - 4096), at).split(/\r\n?|\n/)
  const sameLine = lines.pop() ?? ''
  if (/[=:]|["'`]|^\s*- /.test(sameLine)) return false
  const isIndented = /^[ \t]/.test(sameLine)
  if (isIndented && /^\s*[\w.-]+:\s*$/.test(lines.at(-1) ?? '')) return false
  const opensValue = isIndented
    ? /[:-][ \t]+(?:[&!]\S+[ \t]+)?[|>][-+\d]*(?:[ \t]+#.*)?$|[=:][ \t]*["'`]/
    : /=[ \t]*["'`]/
  return !lines.some((line) => opensValue.test(line.trimEnd()))
}
