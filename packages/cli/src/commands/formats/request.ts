import { given } from '../../frame/command.js'
import { readKept } from '../../io/input.js'
import { UsageError } from '../../io/report.js'
import type { Request } from './row.js'

const camel = (option: string): string => option.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase())

export function requestOf(args: Record<string, unknown>, passphrase: () => Promise<string>): Request {
  const text = (option: string): string | undefined => args[camel(option)] as string | undefined
  return {
    has: (option) => given(args, camel(option)).length > 0,
    text,
    async file(option) {
      const path = text(option)
      if (path === undefined) throw new UsageError(`--${option} is missing.`)
      return readKept(path)
    },
    passphrase,
  }
}
