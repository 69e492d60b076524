// The binding, and the vendor's library that it loads.
import { existsSync, realpathSync } from 'node:fs'
import { ErafError } from '@eraf/core'
import { type Binding, type Constant, loadBinding, type PKCS11 } from './binding.js'

export interface Module {
  path: string
  api: PKCS11
  /** The value of one of the standard's constants. */
  constant(name: Constant): number
}

// A library has one state in a process, so it is loaded once and never finalised.
const modules = new Map<string, Module>()

/** The name of the return value that a call failed with, such as `CKR_PIN_INCORRECT`. */
export const returnValue = (error: unknown): string | undefined => /^CKR_\w+/.exec((error as Error)?.message)?.[0]

export async function loadModule(given: string): Promise<Module> {
  const binding = await loadBinding()
  const path = existsSync(given) ? realpathSync(given) : given
  const module = modules.get(path) ?? initialise(binding, path)
  modules.set(path, module)
  return module
}

function initialise(binding: Binding, path: string): Module {
  const api = new binding.PKCS11()
  const constant = (name: Constant): number => binding[name] as number
  try {
    api.load(path)
  } catch {
    const reason = existsSync(path) ? 'is not a PKCS#11 module for this machine' : 'does not exist'
    throw new ErafError(
      'module_not_found',
      `The module ${path} ${reason}.`,
      "Set module-path to the library from the token's maker, such as /usr/lib/softhsm/libsofthsm2.so.",
    )
  }
  try {
    api.C_Initialize({ flags: constant('CKF_OS_LOCKING_OK') })
  } catch (error) {
    if (returnValue(error) !== 'CKR_CRYPTOKI_ALREADY_INITIALIZED') {
      const reason = `The module ${path} did not start (${returnValue(error)}).`
      throw new ErafError('token_failed', reason, 'Check its configuration, and that its service is running.')
    }
  }
  return { path, api, constant }
}

/** Gives a failure that has no message of its own a code. */
export function tokenFailure(error: unknown): unknown {
  const name = returnValue(error)
  if (!name) return error
  return new ErafError('token_failed', `The token failed with ${name}.`, 'Check that it is connected, and try again.')
}
