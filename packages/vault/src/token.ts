// The token, from where the `vault` command takes it.
import { execFile } from 'node:child_process'
import { readFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import { isAbsolute, join } from 'node:path'
import { promisify } from 'node:util'
import { decodeText } from '@eraf/core/utils'
import { headerValue, invalidSetting } from './settings.js'

/** The only setting in that command's configuration file, in HCL or in JSON. */
const TOKEN_HELPER = /^[\s{]*"?token_helper"?\s*[=:]\s*"((?:[^"\\]|\\.)*)"/m

/** VAULT_TOKEN, or else what `vault login` stored. It is empty if there is none, as behind a Vault Agent. */
export async function readToken(env: NodeJS.ProcessEnv, signal: AbortSignal): Promise<string> {
  const token = headerValue((env.VAULT_TOKEN || (await storedToken(env, signal))).trim())
  if (token !== undefined) return token
  throw invalidSetting('The Vault token', 'is not one line of ASCII', 'Set VAULT_TOKEN, or run `vault login`.')
}

async function storedToken(env: NodeJS.ProcessEnv, signal: AbortSignal): Promise<string> {
  const home = env.HOME || homedir()
  const configuration = await readOrEmpty(env.VAULT_CONFIG_PATH || join(home, '.vault'))
  const helper = TOKEN_HELPER.exec(configuration)?.[1]?.replace(/\\(.)/g, '$1')
  if (!helper) return readOrEmpty(join(home, '.vault-token'))
  const failed = (fault: string): never => {
    throw invalidSetting(`The token helper ${helper}`, fault, 'Correct token_helper in ~/.vault, or set VAULT_TOKEN.')
  }
  if (!isAbsolute(helper)) failed('is not an absolute path')
  // Its output may hold the token, so its error is not passed on.
  const { stdout } = await promisify(execFile)(helper, ['get'], { env, signal }).catch(() => failed('gave no token'))
  return stdout
}

async function readOrEmpty(path: string): Promise<string> {
  try {
    return decodeText(await readFile(path))
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    if (code === 'ENOENT' || code === 'ENOTDIR') return ''
    throw invalidSetting(path, `cannot be read (${code})`, 'Correct that, or set VAULT_TOKEN.')
  }
}
