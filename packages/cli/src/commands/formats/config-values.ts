import { fromConfigValues, toConfigValues } from '@eraf/config-value'
import { readKept } from '../../io/input.js'
import { UsageError } from '../../io/report.js'
import type { Reader, Writer } from './request.js'
import { warnOfImport } from './warnings.js'

export { isConfigValues } from '@eraf/config-value'

export const readValues: Reader = async (source, { sourceKey }) => {
  if (!sourceKey)
    throw new UsageError(
      'These are encrypted config values.',
      'Give their key with --source-key F, or keep them as they are with --format json.',
    )
  return warnOfImport(await fromConfigValues(source, await readKept(sourceKey)))
}

export const writeValues: Writer = async (container, { targetKey, legacy }) => {
  if (!targetKey) throw new UsageError('--target-key is missing.')
  return toConfigValues(container, await readKept(targetKey), { legacy })
}
