#!/bin/sh
# Ends the LaTeX file with a comment that says when it was built.
set -eu
printf '%% Built on %s\n' "$(date +%Y-%m-%d)" >> "$OUTPUT_FILE"
