"""Matches two students through the gRPC API, with code generated from the protos alone.

    python3 -m grpc_tools.protoc -I proto --python_out=OUT --grpc_python_out=OUT proto/cutoff/v1/*.proto
    PYTHONPATH=OUT python3 examples/clients/python/match.py localhost:50051 data/token

With a protoc older than 3.15, leave out feasibility_service.proto.
"""

import json
import sys
import time
import uuid
from pathlib import Path

import grpc
from cutoff.v1 import access_service_pb2, access_service_pb2_grpc
from cutoff.v1 import market_pb2, market_service_pb2, market_service_pb2_grpc
from cutoff.v1 import round_service_pb2, round_service_pb2_grpc
from cutoff.v1 import run_pb2, run_service_pb2, run_service_pb2_grpc

MARKET = market_pb2.MarketPart(
    supervisors=[{"id": "Ng", "budget": "4000"}, {"id": "Diaz", "budget": "2500"}],
    projects=[
        {"id": "reef", "capacity": 2, "cost": "6000", "supervisors": [{"supervisor": "Ng"}, {"supervisor": "Diaz"}]}
    ],
    applicants=[{"id": name, "choices": [{"project": "reef"}]} for name in ("ada", "bo")],
    rankings=[{"project": "reef", "applicants": [{"applicant": "ada"}, {"applicant": "bo"}]}],
)

# gRPC repeats a call that found the service away. With a request_id, a change still takes effect once.
RETRY = {
    "maxAttempts": 5,
    "initialBackoff": "0.5s",
    "maxBackoff": "10s",
    "backoffMultiplier": 3,
    "retryableStatusCodes": ["UNAVAILABLE"],
}
OPTIONS = [("grpc.service_config", json.dumps({"methodConfig": [{"name": [{}], "retryPolicy": RETRY}]}))]


def new_id() -> str:
    return str(uuid.uuid4())


def every(method, request, field: str, auth):
    """The items of all of a list's pages."""
    while True:
        page = method(request, metadata=auth)
        yield from getattr(page, field)
        if not page.next_page_token:
            return
        request.page_token = page.next_page_token


def await_end(runs, name: str, auth) -> run_pb2.Run:
    """gRPC does not repeat a stream that has begun, so this watches again."""
    while True:
        try:
            for update in runs.WatchRun(run_service_pb2.WatchRunRequest(name=name), metadata=auth):
                if update.run.HasField("end_time"):
                    return update.run
        except grpc.RpcError as error:
            if error.code() != grpc.StatusCode.UNAVAILABLE:
                raise
        time.sleep(1)


def main(server: str, token_file: str) -> None:
    auth = [("authorization", "Bearer " + Path(token_file).read_text().strip())]
    with grpc.insecure_channel(server, OPTIONS) as channel:
        access = access_service_pb2_grpc.AccessServiceStub(channel)
        rounds = round_service_pb2_grpc.RoundServiceStub(channel)
        markets = market_service_pb2_grpc.MarketServiceStub(channel)
        runs = run_service_pb2_grpc.RunServiceStub(channel)

        university = access.GetCaller(access_service_pb2.GetCallerRequest(), metadata=auth).university
        create = round_service_pb2.CreateRoundRequest(
            parent=f"universities/{university}", round_id=f"py-{new_id()}", request_id=new_id()
        )
        parent = rounds.CreateRound(create, metadata=auth).name
        upload = market_service_pb2.ImportMarketRequest(parent=parent, part=MARKET, request_id=new_id())
        markets.ImportMarket(iter([upload]), metadata=auth)

        name = runs.CreateRun(run_service_pb2.CreateRunRequest(parent=parent, request_id=new_id()), metadata=auth).name
        run = await_end(runs, name, auth)
        if run.state != run_pb2.RUN_STATE_SUCCEEDED:
            sys.exit(run.failure)

        for place in every(runs.ListAssignments, run_service_pb2.ListAssignmentsRequest(parent=name), "assignments", auth):
            print(f"{place.applicant}: {place.project or 'not placed'}")
        for payment in every(runs.ListPayments, run_service_pb2.ListPaymentsRequest(parent=name), "payments", auth):
            print(f"{payment.supervisor} pays {payment.amount}")


if __name__ == "__main__":
    main(*sys.argv[1:])
