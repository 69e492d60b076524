import { registerSuite } from '@eraf/core'
import { aes128Gcm, aes192Gcm, aes256Gcm } from './index.js'

for (const suite of [aes128Gcm, aes192Gcm, aes256Gcm]) registerSuite(suite)
