"""What an office's own systems do with Cutoff. Generate the code as for match.py, which this imports.

    office.py sync ROUND CLASS_LIST SERVER TOKEN_FILE     as a coordinator, every night
    office.py follow CURSOR_FILE SERVER TOKEN_FILE        as a reader: prints each change, and goes on
    office.py journal ROUND SERVER TOKEN_FILE             as a reader: the published run's journal, as CSV
"""

import csv
import sys
import time
from pathlib import Path

import grpc
from cutoff.v1 import access_service_pb2, access_service_pb2_grpc, change_pb2
from cutoff.v1 import market_service_pb2, market_service_pb2_grpc
from cutoff.v1 import round_service_pb2, round_service_pb2_grpc
from cutoff.v1 import run_service_pb2, run_service_pb2_grpc
from match import OPTIONS, every, new_id

COLUMNS = {"name": "display_name", "email": "email", "score": "score"}


def sync(channel, auth, university: str, round_id: str, class_list: str) -> None:
    """The mask keeps people's choices, and whoever was withdrawn stays so. The source keeps corrections."""
    request = market_service_pb2.ImportMarketRequest(
        parent=f"{university}/rounds/{round_id}", source="student system", request_id=new_id()
    )
    with open(class_list, newline="", encoding="utf-8-sig") as file:
        rows = csv.DictReader(file)
        fields = {column: field for column, field in COLUMNS.items() if column in rows.fieldnames}
        request.update_mask.paths.extend(f"applicants.{field}" for field in fields.values())
        for row in rows:
            request.part.applicants.add(id=row["applicant"], **{field: row[column] for column, field in fields.items()})
    done = market_service_pb2_grpc.MarketServiceStub(channel).ImportMarket(iter([request]), metadata=auth)
    print(f"Sent {len(request.part.applicants)} applicants.", *done.kept, sep="\n")


def follow(channel, auth, university: str, cursor_file: str) -> None:
    """Save the cursor in one transaction with what you do about a change, and each takes effect once."""
    rounds = round_service_pb2_grpc.RoundServiceStub(channel)
    saved = Path(cursor_file)
    while True:
        cursor = saved.read_text() if saved.exists() else ""
        request = round_service_pb2.WatchChangesRequest(parent=university, cursor=cursor)
        try:
            for response in rounds.WatchChanges(request, metadata=auth):
                for change in response.changes:
                    kind = change_pb2.RoundChangeKind.Name(change.kind).removeprefix("ROUND_CHANGE_KIND_")
                    print(kind, change.resource, flush=True)
                draft = saved.with_name(saved.name + ".new")
                draft.write_text(response.cursor)
                draft.replace(saved)
        except grpc.RpcError as error:
            # A server that stops cancels its streams.
            if error.code() not in (grpc.StatusCode.UNAVAILABLE, grpc.StatusCode.CANCELLED):
                raise
        time.sleep(1)


def journal(channel, auth, university: str, round_id: str) -> None:
    wanted = round_service_pb2.GetRoundRequest(name=f"{university}/rounds/{round_id}")
    run = round_service_pb2_grpc.RoundServiceStub(channel).GetRound(wanted, metadata=auth).published_run
    if not run:
        sys.exit("No run is published.")
    out = csv.writer(sys.stdout, lineterminator="\n")
    out.writerow(["payer", "account", "applicant", "project", "amount", "stands"])
    runs = run_service_pb2_grpc.RunServiceStub(channel)
    for line in every(runs.ListJournal, run_service_pb2.ListJournalRequest(parent=run), "lines", auth):
        out.writerow([line.payer, line.account, line.applicant, line.project, line.amount, "no" if line.lapse else "yes"])


def main(command: str, *words: str) -> None:
    *arguments, server, token_file = words
    auth = [("authorization", "Bearer " + Path(token_file).read_text().strip())]
    with grpc.insecure_channel(server, OPTIONS) as channel:
        access = access_service_pb2_grpc.AccessServiceStub(channel)
        caller = access.GetCaller(access_service_pb2.GetCallerRequest(), metadata=auth)
        job = {"sync": sync, "follow": follow, "journal": journal}[command]
        job(channel, auth, f"universities/{caller.university}", *arguments)


if __name__ == "__main__":
    main(*sys.argv[1:])
