import { fromConfigValues, toConfigValues } from '@eraf/config-value'
import { UsageError } from '../../io/report.js'
import type { Reader, Writer } from './row.js'
import { warnOfSkipped } from './skipped.js'

export { isConfigValues } from '@eraf/config-value'

export const readValues: Reader = async (source, { has, file }) => {
  if (!has('source-key'))
    throw new UsageError('These are encrypted config values.', 'Give their key with --source-key F.')
  const { container, skipped } = await fromConfigValues(source, await file('source-key'))
  warnOfSkipped(skipped)
  return container
}

export const writeValues: Writer = async ([container], { has, file }) =>
  toConfigValues(container, await file('target-key'), { legacy: has('legacy') })
