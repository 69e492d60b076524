// The parts of pkcs11js that we use. Its own types are missing wherever it could not be compiled.
import { ErafError } from '@eraf/core'

export type Handle = Buffer
export type Attribute = { type: number; value?: number | boolean | Buffer }
export type Mechanism = { mechanism: number; parameter?: object }
/** The name of one of the standard's constants, or of one of the binding's tags for parameters. */
export type Constant = `CK${string}`

export interface PKCS11 {
  load(path: string): void
  C_Initialize(options: { flags: number }): void
  C_GetInfo(): {
    manufacturerID: string
    libraryDescription: string
    libraryVersion: { major: number; minor: number }
  }
  C_GetSlotList(withToken: true): Handle[]
  C_GetSlotInfo(slot: Handle): { slotDescription: string; manufacturerID: string }
  C_GetTokenInfo(slot: Handle): {
    label: string
    manufacturerID: string
    model: string
    serialNumber: string
    flags: number
  }
  C_GetMechanismList(slot: Handle): number[]
  C_OpenSession(slot: Handle, flags: number): Handle
  C_CloseSession(session: Handle): void
  C_GetSessionInfo(session: Handle): { state: number }
  C_Login(session: Handle, user: number, pin: string): void
  C_FindObjectsInit(session: Handle, template: Attribute[]): void
  C_FindObjects(session: Handle, most: number): Handle[]
  C_FindObjectsFinal(session: Handle): void
  C_GetAttributeValue(session: Handle, object: Handle, template: Attribute[]): { value?: Buffer }[]
  C_DestroyObject(session: Handle, object: Handle): void
  C_SignInit(session: Handle, mechanism: Mechanism, key: Handle): void
  C_Sign(session: Handle, input: Buffer, output: Buffer): Buffer
  C_DecryptInit(session: Handle, mechanism: Mechanism, key: Handle): void
  C_Decrypt(session: Handle, input: Buffer, output: Buffer): Buffer
  C_DeriveKey(session: Handle, mechanism: Mechanism, key: Handle, template: Attribute[]): Handle
}

/** Starts with those that the binding lacks. */
const constants: Record<Constant, number> = {
  CKS_RO_USER_FUNCTIONS: 1,
  CKS_RW_USER_FUNCTIONS: 3,
  CKZ_DATA_SPECIFIED: 1,
}

/** The value of a constant, once the binding is loaded. */
export const constant = (name: Constant): number => constants[name] as number

/** The return value that a call failed with, as `CKR_PIN_INCORRECT` or in hex. Empty for any other error. */
export function returnValue(error: unknown): string {
  if (!(error instanceof Error && error.name === 'Pkcs11Error' && 'code' in error)) return ''
  const [name] = Object.entries(constants).find(([key, value]) => key.startsWith('CKR_') && value === error.code) ?? []
  return name ?? `0x${Number(error.code).toString(16)}`
}

export async function loadBinding(): Promise<new () => PKCS11> {
  try {
    // biome-ignore lint/suspicious/noTsIgnore: it is an error only where the optional package is missing
    // @ts-ignore
    const { default: binding } = await import('pkcs11js')
    Object.assign(constants, binding)
    return binding.PKCS11 as unknown as new () => PKCS11
  } catch {
    throw new ErafError(
      'binding_missing',
      'The native package pkcs11js is not installed, or was not compiled for this Node.',
      'Install a C++ compiler, make and Python, then install @eraf/pkcs11 again with install scripts allowed.',
    )
  }
}
