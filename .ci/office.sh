# shellcheck shell=bash
# Sourced beside a running serve: the API's recipe for an office, through a restart of the server.
office() { PYTHONPATH=$work exec /usr/bin/python3 -B examples/clients/python/office.py "$@"; }
cutoff() { (without_java "$@" --server "$server" --token-file "$token"); }
rpc() {
  curl --silent --max-time 60 --fail-with-body --noproxy '*' --header "Authorization: Bearer $(<"$token")" --json "$2" \
    "$(grep -oP 'http://[0-9.:]+' "$work/serve.log")/cutoff.v1.$1"
}
await_change() {
  for _ in {1..240}; do grep -q "$1" "$work/feed" && return || sleep 0.5; done
  cat "$work/feed" && exit 1
}
round=universities/local/rounds/summer
night() { (office sync summer "$work/class.csv" "$server" "$token"); }

cutoff token --role reader --subject finance >"$work/reader"
office follow "$work/cursor" "$server" "$work/reader" >"$work/feed" &
cutoff import examples/summer --round summer >/dev/null
rpc MarketService/GetApplicant "{\"name\": \"$round/applicants/s1001\"}" | sed -n '/"choices"/,/\]/p' >"$work/choices"
rpc MarketService/DeleteApplicant "{\"name\": \"$round/applicants/s1002\"}" >/dev/null
printf 'applicant,name\ns1001,Ada Renamed\ns1002,Has Left\ns9001,Late Comer\n' >"$work/class.csv"
night
await_change "ENTRY_WITHDRAWN $round/applicants/s1002"

kill "$serving"
wait "$serving" || true
start_serve without_java "${server#*:}"
night
rpc MarketService/GetApplicant "{\"name\": \"$round/applicants/s1001\"}" >"$work/after"
grep -q 'Ada Renamed' "$work/after"
[[ -s $work/choices ]]
sed -n '/"choices"/,/\]/p' "$work/after" | diff - "$work/choices"
grep -q not_found <(rpc MarketService/GetApplicant "{\"name\": \"$round/applicants/s1002\"}")
rpc RunService/CreateRun "{\"parent\": \"$round\"}" >/dev/null
cutoff fetch --round summer --out "$work/booked" >/dev/null
cutoff publish --round summer >/dev/null
await_change RUN_PUBLISHED
# The second night changed nothing.
grep "$round" "$work/feed" | cut -d' ' -f1 | diff - <(printf '%s\n' ROUND_CREATED MARKET_IMPORTED ENTRY_WITHDRAWN \
  MARKET_IMPORTED RUN_STARTED RUN_SUCCEEDED RUN_PUBLISHED)
[[ $( (office journal summer "$server" "$work/reader") | wc -l) == $(wc -l <"$work/booked/journal.csv") ]]
