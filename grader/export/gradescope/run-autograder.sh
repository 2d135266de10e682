#!/usr/bin/env bash
# Gradescope copies this to /autograder and runs it, as root, for each submission.
set -euo pipefail
cd "$(dirname "$0")"
[ -d source ] || cd ..

# With no results.json, Gradescope reports a failed autograder instead of a grade.
mkdir -p results
rm -f results/results.json

# Where there is no sandbox, programs run as the user "nobody". That user may read nothing here except the
# libraries, which hold the TypeScript compiler.
chmod u+rwx,go=x source source/judge
for entry in * source/* source/judge/*; do
  case "$entry" in
    source | source/judge | source/judge/node_modules) ;;
    *) [ -L "$entry" ] || chmod go= "$entry" ;;
  esac
done

# setup.sh puts a Node here when the system's own is too old.
node=/usr/local/bin/node
[ -x "$node" ] || node=node
exec "$node" source/judge/dist/grader/export/gradescope/autograder.js "$PWD"
