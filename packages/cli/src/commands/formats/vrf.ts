import { detect, exportVrfKey, importVrfKey } from '@eraf/vrf'
import { onProgress } from '../../io/terminal.js'
import type { Reader, Writer } from './request.js'

export const isVrfKey = (source: Uint8Array): boolean => detect(source) !== undefined

export const readKey: Reader = (source, { passphrase }) => importVrfKey(source, { passphrase, onProgress })

export const writeKey: Writer = async (container, { passphrase }) =>
  `${await exportVrfKey(container, { passphrase, onProgress })}\n`
