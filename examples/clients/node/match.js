// Matches two students through the gRPC API, with stubs made from the protos alone.
//
//     npm ci
//     node examples/clients/node/match.js localhost:50051 data/token
import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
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

/** @param {string} name */
function connect(name) {
  const service = /** @type {grpc.ServiceDefinition} */ (protos[`cutoff.v1.${name}`]);
  return new (grpc.makeGenericClientConstructor(service, name))(server, grpc.credentials.createInsecure());
}

/** @type {(stub: ReturnType<typeof connect>, method: string, request: object) => Promise<any>} */
const call = (stub, method, request) => promisify(stub[method].bind(stub))(request, auth);

const [access, rounds, markets, runs] = ["AccessService", "RoundService", "MarketService", "RunService"].map(connect);

const { university } = await call(access, "GetCaller", {});
const round = await call(rounds, "CreateRound", {
  parent: `universities/${university}`,
  roundId: `js-${randomUUID()}`,
});
await promisify((done) => markets.ImportMarket(auth, done).end({ parent: round.name, part: market }))();

let run = await call(runs, "CreateRun", { parent: round.name });
for await (const update of runs.WatchRun({ name: run.name }, auth)) {
  run = update.run;
}
if (run.state !== "RUN_STATE_SUCCEEDED") {
  throw new Error(run.failure);
}

for (const { applicant, project } of (await call(runs, "ListAssignments", { parent: run.name })).assignments) {
  console.log(`${applicant}: ${project || "not placed"}`);
}
for (const { supervisor, amount } of (await call(runs, "ListPayments", { parent: run.name })).payments) {
  console.log(`${supervisor} pays ${amount}`);
}
