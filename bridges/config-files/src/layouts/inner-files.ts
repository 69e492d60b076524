// A value can be a whole file, such as a service account's JSON in a Secret. A credential is looked for in there too.
import { isErafError } from '@eraf/core/internal'
import { fromBase64, strictText } from '@eraf/core/utils'
import { detectConfigFile } from '../detect.js'
import { textFieldOf } from '../fields/names.js'
import { type Budget, MAX_INNER_FILES } from '../limits.js'
import { faulty, type Setting } from '../setting.js'
import { readLayout } from './layout.js'

/** The settings, with those of each inner file in its place. */
export function openInnerFiles(settings: Setting[], budget: Budget): Setting[] {
  let count = 0
  function open(setting: Setting): Setting[] {
    if (setting.verbatim || (textFieldOf(setting) && !setting.mayBeFile)) return [setting]
    const text = innerText(setting.value)
    const syntax = text && detectConfigFile(text)
    if (!syntax || (syntax !== 'json' && !/-BEGIN |^kind: Config/m.test(text))) return [setting]
    if (++count > MAX_INNER_FILES) return [faulty(setting.name, 'Too many values hold other files.')]
    try {
      const { settings: inner, rest = [] } = readLayout(text, syntax, { findsCredential: true, budget })
      const named = (child: Setting): Setting => ({
        ...child,
        name: `${setting.name}.${child.name}`,
        verbatim: undefined,
      })
      return [...inner.map(named).flatMap(open), ...rest.map((child) => ({ ...named(child), key: '' }))]
    } catch (error) {
      if (!isErafError(error) || error.code === 'too_large') throw error
      return text.includes('-BEGIN ') ? [faulty(setting.name, error.reason)] : [setting]
    }
  }
  return settings.flatMap(open)
}

function innerText(value: Setting['value']): string | undefined {
  // `{"`, `{` and white space, or `apiVersion`, in base64.
  const bytes = typeof value === 'string' ? /^(?:ey[AJ]|ew[o0]|YXBpVmVyc2lvb)/.test(value) && fromBase64(value) : value
  return bytes ? strictText(bytes) : (value as string)
}
