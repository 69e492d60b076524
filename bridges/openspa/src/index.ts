import '@eraf/keys/rsa'

export { adkProof, generateAdkSecret } from './adk.js'
export { createDraftRequest, type DraftRequestFields } from './draft.js'
export { createReplayGuard, type ReplayGuard, type ReplayGuardOptions } from './replay-guard.js'
export {
  type CreateRequestOptions,
  createRequest,
  type OpenedRequest,
  type OpenRequestOptions,
  openRequest,
} from './request.js'
export {
  type CreateResponseOptions,
  createResponse,
  type OpenedResponse,
  type OpenResponseOptions,
  openResponse,
} from './response.js'
export { registerSuite, suites } from './suites/registry.js'
export type { Suite } from './suites/suite.js'
export type { Header } from './wire/header.js'
export type { GivenRequestFields, GivenResponseFields, RequestFields, ResponseFields } from './wire/packets.js'
export { PROTOCOLS } from './wire/ports.js'
export { decodeTlv8, decodeTlv21, encodeTlv8, encodeTlv21, type TlvItem } from './wire/tlv.js'
