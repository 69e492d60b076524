// In a file of their own, so that the public types need neither Node's types nor the SDK's.

/** An access key, as the SDK takes it. */
export interface AwsCredentials {
  accessKeyId: string
  secretAccessKey: string
  sessionToken?: string
  expiration?: Date
}

/** Options of every function here. What is left out comes from the SDK's own settings. */
export interface AwsKmsOptions {
  /** In place of `AWS_REGION`. An ARN brings its own. */
  region?: string
  /** In place of the SDK's search for credentials: fixed ones, or one of the SDK's providers. */
  credentials?: AwsCredentials | (() => Promise<AwsCredentials>)
  /** For one call with all its retries, in milliseconds. The default is `ERAF_AWS_KMS_TIMEOUT` seconds, or 10. */
  timeout?: number
}
