import '@eraf/keys/rsa'

export { type Asymmetric, type AsymmetricOptions, asymmetric } from './asymmetric.js'
export { publicKey, thumbprint } from './certificate.js'
export { type DerivedKeys, deriveKeys } from './derive.js'
export { type NodeOpcuaCredentials, nodeOpcuaCredentials } from './node-opcua.js'
export { createNonce, type Policy, type PolicyOptions, policies } from './policies.js'
export { type Symmetric, symmetric } from './symmetric.js'
