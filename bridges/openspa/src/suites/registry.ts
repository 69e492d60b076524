import { ErafError } from '@eraf/core'
import { invalidArgument } from '@eraf/core/internal'
import { checkRange } from '../wire/integers.js'
import { rsaSuite } from './rsa.js'
import type { Suite } from './suite.js'

/** A suite's ID or name. */
export type SuiteChoice = number | string

const noSecurity: Suite = { id: 255, name: 'no-security', secure: (_, packet) => packet, unlock: (_, body) => body }

const registered: Suite[] = [Object.freeze(rsaSuite), Object.freeze(noSecurity)]

const find = (wanted: SuiteChoice): Suite | undefined =>
  registered.find(({ id, name }) => id === wanted || name === wanted)

/** The registered suites. */
export function suites(): Suite[] {
  return [...registered]
}

/** Adds a suite. Like every suite but 1, it is used only by calls that name it. */
export function registerSuite(suite: Suite): void {
  if (typeof suite?.name !== 'string' || typeof suite.secure !== 'function' || typeof suite.unlock !== 'function') {
    throw invalidArgument('The suite is not complete.', 'Give id, name, secure and unlock.')
  }
  const taken = find(checkRange(suite.id, 0, 255, "The suite's id")) ?? find(suite.name)
  if (!taken) registered.push(suite)
  else if (taken !== suite) {
    throw new ErafError('duplicate_id', `The suite ${taken.name} has this ID or name.`, 'Choose one that is free.')
  }
}

export function suiteFor(idOrName: SuiteChoice = rsaSuite.id): Suite {
  const suite = find(idOrName)
  if (suite) return suite
  const hint = `Use one of ${registered.map(({ id, name }) => `${id} (${name})`).join(', ')}, or register it.`
  throw new ErafError('unknown_suite', 'The OpenSPA suite is unknown.', hint)
}
