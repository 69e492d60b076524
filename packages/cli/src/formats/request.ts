import type { Arguments } from '../interface/arguments.js'
import { readKept } from '../io/input.js'
import type { Request } from './row.js'

export function requestOf(args: Arguments, passphrase: () => Promise<string>): Request {
  return {
    has: (option) => args.has(option),
    text: (option) => args.text(option),
    file: (option) => readKept(args.required(option)),
    passphrase,
  }
}
