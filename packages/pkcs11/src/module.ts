// The maker's library. No message quotes its path: after a slip in the URI, that may run on into the PIN.
import { existsSync, realpathSync } from 'node:fs'
import { ErafError } from '@eraf/core'
import { type Binding, type Constant, loadBinding, type PKCS11 } from './binding.js'
import { returnValue } from './failures.js'

export interface Module {
  path: string
  api: PKCS11
  /** The value of one of the standard's constants. */
  constant(name: Constant): number
}

// A library has one state in a process, so it is loaded once and never finalised.
const modules = new Map<string, Module>()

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
      `The file that module-path names ${reason}.`,
      "Set module-path to the library from the token's maker, such as /usr/lib/softhsm/libsofthsm2.so.",
    )
  }
  try {
    api.C_Initialize({ flags: constant('CKF_OS_LOCKING_OK') })
  } catch (error) {
    if (returnValue(error) !== 'CKR_CRYPTOKI_ALREADY_INITIALIZED') {
      const reason = `The module did not start (${returnValue(error)}).`
      throw new ErafError('token_failed', reason, 'Check its configuration, and that its service is running.')
    }
  }
  return { path, api, constant }
}
