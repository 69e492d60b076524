const NOTICES: Record<string, string> = {
  root_certificate_lost:
    'The file announces a root certificate that it does not hold: the Go SDK lost it, or the file was cut. Ask the sender for the root certificate.',
  not_readable_by_go: 'It is too large for the Go SDK to read.',
  go_encrypted:
    'The fields look encrypted by the Go SDK, which is unsafe. This page cannot read them: ask the sender to convert the file with “eraf migrate”.',
}

/** What a container's notice means to the user. */
export const noticeText = (notice: string): string => NOTICES[notice] ?? notice
