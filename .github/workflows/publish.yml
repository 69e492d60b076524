name: Publish

on:
  workflow_dispatch:

permissions:
  contents: read

concurrency: publish

jobs:
  test:
    if: github.ref == 'refs/heads/main'
    uses: ./.github/workflows/ci.yml

  # The build runs other people's code, so it gets no right to publish.
  pack:
    needs: test
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - run: npm run setup
      # Packing writes each package's `repository` from GITHUB_REPOSITORY.
      - run: node scripts/pack.js tarballs
      - uses: actions/upload-artifact@v4
        with:
          name: tarballs
          path: tarballs
          if-no-files-found: error
      - uses: actions/upload-artifact@v4
        with:
          name: page
          path: page/dist/eraf.html
          if-no-files-found: error

  # This job installs nothing.
  publish:
    needs: pack
    runs-on: ubuntu-latest
    environment: publish
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - uses: actions/setup-node@v4
        with:
          node-version: 24
      - uses: actions/download-artifact@v4
        with:
          name: tarballs
          path: tarballs
      - name: Publish with provenance
        env:
          NPM_TOKEN: ${{ secrets.NPM_TOKEN }}
        # npm reads the token from the variable. Without one, it uses trusted publishing.
        run: |
          registry=$(npm config get registry)
          if [ -n "$NPM_TOKEN" ]; then echo "${registry#https:}:_authToken=\${NPM_TOKEN}" >> ~/.npmrc; fi
          node scripts/publish.js tarballs "$registry" --provenance
