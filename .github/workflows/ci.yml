name: Test and build the site

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test-and-build:
    runs-on: ubuntu-latest
    container: python:3.11-bookworm # .ci/run installs Debian's Chromium, which takes Debian and root
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # a test installs the course from a clone of this one
      - name: Let git read a checkout that another user owns
        run: |
          git config --system --add safe.directory "$GITHUB_WORKSPACE"
          git config --system --add safe.directory "$GITHUB_WORKSPACE/.git"
      - name: Lint and test
        run: .ci/run
      - name: Build the site
        run: .venv/bin/wopt export build/site
      - uses: actions/upload-artifact@v4
        with:
          name: site
          path: build/site
          include-hidden-files: true # .nojekyll, without which GitHub Pages drops the styles
          if-no-files-found: error
