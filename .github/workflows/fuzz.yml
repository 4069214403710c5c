name: Nightly fuzzing

on:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:
    inputs:
      seconds:
        description: Seconds for each target
        default: "900"

permissions:
  contents: read

concurrency: nightly-fuzzing

jobs:
  fuzz:
    strategy:
      fail-fast: false
      matrix:
        engine: [libfuzzer, afl]
    runs-on: ubuntu-latest
    container:
      image: debian:12
      # LeakSanitizer stops the threads of its own process with ptrace.
      options: --cap-add SYS_PTRACE
    timeout-minutes: 350
    steps:
      - uses: actions/checkout@v4

      - name: Restore the corpus
        uses: actions/cache/restore@v4
        with:
          path: |
            fuzz-out/corpus
            fuzz-out/finds
          key: corpus-${{ matrix.engine }}-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: |
            corpus-${{ matrix.engine }}-
            corpus-

      - name: Fuzz
        env:
          ENGINE: ${{ matrix.engine }}
          SECONDS_EACH: ${{ inputs.seconds || '900' }}
        run: ./run fuzz --engine "$ENGINE" --seconds "$SECONDS_EACH" --out fuzz-out

      - name: Save the corpus
        if: always()
        uses: actions/cache/save@v4
        with:
          path: |
            fuzz-out/corpus
            fuzz-out/finds
          key: corpus-${{ matrix.engine }}-${{ github.run_id }}-${{ github.run_attempt }}

      - name: Keep the summary, the coverage report and the finds
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: fuzz-${{ matrix.engine }}
          path: |
            fuzz-out/summary.json
            fuzz-out/coverage
            fuzz-out/finds

  plant:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --cap-add SYS_PTRACE
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4

      - name: Plant a fresh sample of bugs
        run: ./run plant

      - name: Keep the summary and the inputs that show each bug
        if: always()
        uses: actions/upload-artifact@v4
        with:
          name: planted-bugs
          path: |
            build/plant/summary.json
            build/plant/bugs/*/trigger
