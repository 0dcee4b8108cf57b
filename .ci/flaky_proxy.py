"""Runs a client against a proxy that loses the first answer of each RPC, and pages lists by one.

    flaky_proxy.py SERVER TOKEN_FILE COMMAND...
"""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import grpc

PAGE_SIZE_OF_ONE = b"\x10\x01"


class Proxy(grpc.GenericRpcHandler):
    def __init__(self, server: str):
        self.channel = grpc.insecure_channel(server)
        self.seen: set[str] = set()

    def service(self, details):
        method = details.method
        auth = [pair for pair in details.invocation_metadata if pair[0] == "authorization"]

        def forward(requests, context):
            is_first = method not in self.seen
            self.seen.add(method)
            suffix = PAGE_SIZE_OF_ONE if "/List" in method else b""
            try:
                for answer in self.channel.stream_stream(method)((each + suffix for each in requests), metadata=auth):
                    if is_first and "/Watch" in method:
                        yield answer
                    if is_first:
                        break
                    yield answer
            except grpc.RpcError as error:
                context.abort(error.code(), error.details())
            if is_first:
                context.abort(grpc.StatusCode.UNAVAILABLE, "The answer was lost.")

        return grpc.stream_stream_rpc_method_handler(forward)


if __name__ == "__main__":
    server, token_file, *command = sys.argv[1:]
    proxy = grpc.server(ThreadPoolExecutor(4), [Proxy(server)])
    port = proxy.add_insecure_port("127.0.0.1:0")
    proxy.start()
    status = subprocess.call([*command, f"127.0.0.1:{port}", token_file])
    proxy.stop(0).wait()
    sys.exit(status)
