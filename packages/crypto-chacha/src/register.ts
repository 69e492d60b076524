import { registerSuite } from '@eraf/core'
import { chacha20Poly1305, xchacha20Poly1305 } from './index.js'

for (const suite of [chacha20Poly1305, xchacha20Poly1305]) registerSuite(suite)
