import { registerKeyType } from '@eraf/keys'
import { sm2 } from './key-type.js'

registerKeyType(sm2)
