// Matches two students through the gRPC API, with stubs made from the protos alone.
//
//     npm ci
//     node examples/clients/node/match.js localhost:50051 data/token
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import grpc from "@grpc/grpc-js";
import protoLoader from "@grpc/proto-loader";

const market = {
  supervisors: [
    { id: "Ng", budget: "4000" },
    { id: "Diaz", budget: "2500" },
  ],
  projects: [{ id: "reef", capacity: 2, cost: "6000", supervisors: [{ supervisor: "Ng" }, { supervisor: "Diaz" }] }],
  applicants: ["ada", "bo"].map((id) => ({ id, choices: [{ project: "reef" }] })),
  rankings: [{ project: "reef", applicants: [{ applicant: "ada" }, { applicant: "bo" }] }],
};

const [server, tokenFile] = process.argv.slice(2);
const auth = new grpc.Metadata();
auth.set("authorization", `Bearer ${readFileSync(tokenFile, "utf8").trim()}`);

const protos = protoLoader.loadSync(
  ["access", "round", "market", "run"].map((name) => `cutoff/v1/${name}_service.proto`),
  { includeDirs: [fileURLToPath(new URL("../../../proto", import.meta.url))], enums: String, defaults: true },
);

// gRPC repeats a call that found the service away. With a requestId, a change still takes effect once.
const retryPolicy = {
  maxAttempts: 5,
  initialBackoff: "0.5s",
  maxBackoff: "10s",
  backoffMultiplier: 3,
  retryableStatusCodes: ["UNAVAILABLE"],
};
const options = { "grpc.service_config": JSON.stringify({ methodConfig: [{ name: [{}], retryPolicy }] }) };

/** @param {string} name */
function connect(name) {
  const service = /** @type {grpc.ServiceDefinition} */ (protos[`cutoff.v1.${name}`]);
  return new (grpc.makeGenericClientConstructor(service, name))(server, grpc.credentials.createInsecure(), options);
}

/** @type {(stub: ReturnType<typeof connect>, method: string, request: object) => Promise<any>} */
const call = (stub, method, request) => promisify(stub[method].bind(stub))(request, auth);

const [access, rounds, markets, runs] = ["AccessService", "RoundService", "MarketService", "RunService"].map(connect);

/** @type {(method: string, parent: string, field: string) => AsyncGenerator<any>} */
async function* every(method, parent, field) {
  let pageToken = "";
  do {
    const page = await call(runs, method, { parent, pageToken });
    yield* page[field];
    pageToken = page.nextPageToken;
  } while (pageToken);
}

/**
 * gRPC does not repeat a stream that has begun, so this watches again.
 * @param {string} name
 */
async function awaitEnd(name) {
  for (;;) {
    try {
      for await (const { run } of runs.WatchRun({ name }, auth)) {
        if (run.endTime) {
          return run;
        }
      }
    } catch (error) {
      if (/** @type {grpc.ServiceError} */ (error).code !== grpc.status.UNAVAILABLE) {
        throw error;
      }
    }
    await setTimeout(1000);
  }
}

const { university } = await call(access, "GetCaller", {});
const round = await call(rounds, "CreateRound", {
  parent: `universities/${university}`,
  roundId: `js-${randomUUID()}`,
  requestId: randomUUID(),
});
const upload = { parent: round.name, part: market, requestId: randomUUID() };
await promisify((done) => markets.ImportMarket(auth, done).end(upload))();

const started = await call(runs, "CreateRun", { parent: round.name, requestId: randomUUID() });
const run = await awaitEnd(started.name);
if (run.state !== "RUN_STATE_SUCCEEDED") {
  throw new Error(run.failure);
}

for await (const { applicant, project } of every("ListAssignments", run.name, "assignments")) {
  console.log(`${applicant}: ${project || "not placed"}`);
}
for await (const { supervisor, amount } of every("ListPayments", run.name, "payments")) {
  console.log(`${supervisor} pays ${amount}`);
}
