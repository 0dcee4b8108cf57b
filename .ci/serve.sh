# shellcheck shell=bash
# Sourced: makes the folder $work, and offers start_serve, which sets $server and $token.
# That takes the command, and may take the two ports.
work=$(mktemp -d)
trap 'kill $(jobs -p) 2>/dev/null || true; wait; rm -rf "$work"' EXIT

start_serve() {
  : >"$work/serve.log"
  "$1" serve --data "$work/data" --port "${2:-0}" --http-port "${3:-0}" >"$work/serve.log" 2>&1 &
  serving=$!
  until server=$(grep -oP 'ready at \K[0-9.]+:[0-9]+' "$work/serve.log"); do
    kill -0 "$serving" || { cat "$work/serve.log" && exit 1; }
    sleep 0.5
  done
  token=$work/data/token
}
