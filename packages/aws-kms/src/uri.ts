// aws-kms:ARN, aws-kms:alias/NAME or aws-kms:KEY-ID. It may come from a file that someone else wrote.
import { invalidArgument } from '@eraf/core/internal'

/** A key of KMS, as someone named it. */
export interface KeyName {
  /** With the scheme in lower case. */
  uri: string
  /** What KMS takes as `KeyId`. */
  id: string
  /** Only an ARN has one. */
  region: string | undefined
}

/** A region becomes part of a host name, so nothing else is allowed in its place. */
const ARN_PREFIX = String.raw`arn:aws(?:-[a-z]+)*:kms:([a-z]+(?:-[a-z]+)+-\d+):\d{12}:`
const KEY_ID = String.raw`(?:mrk-[\da-f-]{32,36}|[\da-f-]{36})`
const ALIAS = String.raw`alias/[\w/-]+`
const NAME = new RegExp(`^(?:${ARN_PREFIX}(?:key/${KEY_ID}|${ALIAS})|${KEY_ID}|${ALIAS})$`)
const KEY_ARN = new RegExp(`^${ARN_PREFIX}key/${KEY_ID}$`)
/** The URI is a slot's hint. */
const MAX_LENGTH = 255

export function parseUri(text: string): KeyName {
  const id = typeof text === 'string' && text.length <= MAX_LENGTH ? /^aws-kms:(.*)$/i.exec(text)?.[1] : undefined
  const match = id === undefined ? null : NAME.exec(id)
  if (match) return { uri: `aws-kms:${match[0]}`, id: match[0], region: match[1] }
  throw invalidArgument(
    'This is not the name of a key in AWS KMS.',
    'Write aws-kms:arn:aws:kms:REGION:ACCOUNT:key/ID, or aws-kms:alias/NAME.',
  )
}

export const isKeyArn = (text: string | undefined): text is string => KEY_ARN.test(text ?? '')

export const isAlias = ({ id }: KeyName): boolean => id.includes('alias/')

/** Whether the name is that of the key with this ARN, or of its replica in another region. An alias never is. */
export function namesArn({ id, region }: KeyName, arn: string): boolean {
  if (region === undefined) return arn.endsWith(`:key/${id}`)
  return arn.includes(':key/mrk-') ? arn.split(':').with(3, region).join(':') === id : arn === id
}
