import type { BytesOrText } from '@eraf/core'
import { decodeText } from '@eraf/core/utils'
import { MAX_LENGTH } from './limits.js'

/** Kubernetes, kubeconfig, service-account and key-vault files are `json` or `yaml`. */
export type ConfigSyntax = 'env' | 'json' | 'yaml' | 'openvpn'

const OPENVPN = /^[ \t]*(?:<(?:ca|cert|key|pkcs12|tls-auth|tls-crypt|auth-user-pass)>[ \t]*$|dev t(?:un|ap)\d*[ \t]*$)/m
const YAML_START = /^(?:---(?:\s|$)|%YAML|- |["']?[\w.$@/-][\w .$@/-]{0,200}["']?:(?:\s|$))/
// The last line of base64 can look like a name with `=`, but has nothing after that.
const ASSIGNMENT = /^[ \t]*(?:export[ \t]+)?[a-z_][\w.-]{0,200}[ \t]*=[ \t]*[^\s=]/im
const LOGIN = /^[ \t]*(?:export[ \t]+)?[\w.-]{0,200}(?:pass(?:word|wd)?|token|user(?:name)?)[ \t]*[=:][ \t]*\S/im

/** The syntax that a file looks like, or `undefined`, as for PEM, a JWK or binary data. It parses nothing. */
export function detectConfigFile(input: BytesOrText): ConfigSyntax | undefined {
  const text = decodeText(input).slice(0, MAX_LENGTH)
  if (text.includes('\0')) return undefined
  const firstLine = /^[ \t]*(?!\/\/)([^\s#;].*)/m.exec(text)?.[1] ?? ''
  if (/^(?:\{(?!\{)|\[[ \t]*(?:[{"]|$))/.test(firstLine)) return isJwk(text) ? undefined : 'json'
  // What OpenSSL and mail programs put around PEM looks like settings, and is none.
  if (OPENVPN.test(text) && !ASSIGNMENT.test(firstLine) && !YAML_START.test(firstLine)) return 'openvpn'
  if (hasLoosePem(text)) return LOGIN.test(text) ? 'env' : undefined
  if (YAML_START.test(firstLine)) return 'yaml'
  return ASSIGNMENT.test(text) ? 'env' : undefined
}

/** A key or a set of keys, and not a file that has one as a member. */
function isJwk(text: string): boolean {
  if (!/kty\\*["'\u201d]/.test(text)) return false
  try {
    const json = JSON.parse(text)
    return [json, json[0], json.keys?.[0]].some((item) => item?.kty !== undefined)
  } catch {
    // The reader of keys knows what mail and shells do to one.
    return !/(?:password|token)["']/i.test(text)
  }
}

/** Whether the first PEM block stands by itself, and is not the value of a name. */
function hasLoosePem(text: string): boolean {
  const at = text.search(/[-\u2010-\u2015] ?BEGIN /)
  if (at < 0) return false
  const lines = text.slice(Math.max(0, at - 4096), at).split(/\r\n?|\n/)
  const own = lines.pop() ?? ''
  if (/[=:]|["'`]|^\s*- /.test(own)) return false
  const isIndented = /^[ \t]/.test(own)
  const opensValue = isIndented
    ? /[:-][ \t]+(?:[&!]\S+[ \t]+)?[|>][-+\d]*(?:[ \t]+#.*)?$|[=:][ \t]*["'`]/
    : /=[ \t]*["'`]/
  return !lines.some((line) => opensValue.test(line.trimEnd()))
}
