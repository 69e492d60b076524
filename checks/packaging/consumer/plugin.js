// It exports nothing, so the command finds this suite only if both have the same copy of core.
import { registerSuite } from '@eraf/core'
import { aes256Gcm } from '@eraf/crypto-aesgcm'

registerSuite({ ...aes256Gcm, id: 0x8001, name: 'own-suite' })
