export { type Pkcs12Options, toPkcs12 } from './write.js'
