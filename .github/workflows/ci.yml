# Runs .ci/run, runs the quick tests on the newest Python, and publishes the book of the default branch to GitHub Pages.
# This workflow has not yet run on GitHub. CONTRIBUTING.md names the setting that it needs.
name: CI

on:
  push:
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    # .ci/run installs Debian's chromium and firefox-esr, which Ubuntu lacks. The Python is that of binder/runtime.txt.
    container:
      image: python:3.11-bookworm
      options: --init --shm-size=2g  # reap the browsers' processes, and give them more than Docker's 64 MB
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v7
        with:
          fetch-depth: 0  # the deploy tests clone this checkout, and pip clones that clone
          persist-credentials: false
      - name: Let git read a checkout that belongs to the runner's user
        run: |
          git config --global --add safe.directory "$GITHUB_WORKSPACE"
          git config --global --add safe.directory "$GITHUB_WORKSPACE/.git"
      - run: .ci/run
      - uses: actions/upload-pages-artifact@v5
        with:
          path: build/book

  newest-python:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - uses: actions/setup-python@v7
        with:
          python-version: "3.14"
      - run: pip install -e ".[test]" && pytest

  publish:
    if: github.event_name != 'pull_request' && github.ref == format('refs/heads/{0}', github.event.repository.default_branch)
    needs: check
    runs-on: ubuntu-latest
    concurrency: pages
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.book.outputs.page_url }}
    steps:
      - id: book
        uses: actions/deploy-pages@v5
