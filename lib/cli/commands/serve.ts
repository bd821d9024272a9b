import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { availableParallelism } from "node:os";
import { LIMITS } from "../../model/basics.ts";
import { quote, reject } from "../../model/errors.ts";
import { checkRange } from "../../model/values.ts";
import { isLoopback } from "../../server/access.ts";
import { openApiOf } from "../../server/openapi.ts";
import { Service } from "../../server/server.ts";
import type { Terms } from "../../server/terms.ts";
import { MIB } from "../../server/terms.ts";
import { Arguments } from "../arguments.ts";
import { built } from "../assets.ts";
import { VERSION } from "../help.ts";
import { roadsOf } from "../inputs.ts";
import { codeOf } from "../io/faults.ts";
import { print } from "../io/streams.ts";

const OPTIONS = "port host workers queue max-body max-time keep name roads off-road costing".split(" ");
/** Timers take no more than about 24 days. */
const LONGEST_JOB = 7 * 86_400;

function termsOf(args: Arguments): Terms {
  const [name, roads] = [args.text("name"), roadsOf(args)];
  if (name !== undefined && !/^\w{1,40}$/.test(name)) args.refuse("--name takes letters and digits");
  const [jobSeconds, body] = [args.number("max-time", 0.001) ?? 300, args.number("max-body", 0.001) ?? 32];
  checkRange(jobSeconds, "--max-time", 0, LONGEST_JOB);
  checkRange(body, "--max-body", 0, LIMITS.fileBytes / MIB);
  return {
    name: name ? `${name}-` : "",
    token: process.env.SLACKLINE_TOKEN?.trim() || undefined,
    workers: args.whole("workers", 1) ?? availableParallelism(),
    queue: args.whole("queue") ?? 100,
    bodyBytes: body * MIB,
    jobSeconds,
    keptSeconds: args.number("keep", 1) ?? 3600,
    roads: roads && { ...roads, onProgress: undefined },
  };
}

export async function run(argv: string[]): Promise<number> {
  const args = new Arguments("serve", argv, OPTIONS);
  args.expect();
  const [host, port, terms] = [args.text("host") ?? "127.0.0.1", args.whole("port") ?? 3000, termsOf(args)];
  checkRange(port, "--port", 0, 65_535);
  if (!isLoopback(host) && !terms.token)
    reject(`other machines could reach ${quote(host)}, so set a secret token in SLACKLINE_TOKEN`);
  const service = new Service(terms, {
    planner: (await built(import("#planner"), "planner")).page,
    openapi: openApiOf(await built(import("#schemas"), "schemas"), VERSION),
  });
  const signalled = new Promise((resume) =>
    process.on("SIGINT", resume).on("SIGTERM", resume).on("SIGHUP", resume),
  );
  await once(service.server.listen(port, host.replace(/^\[|\]$/g, "")), "listening").catch((error: unknown) =>
    reject(
      `cannot listen on port ${port} of ${quote(host)}: ${codeOf(error) === "EADDRINUSE" ? "it is in use" : codeOf(error)}`,
    ),
  );
  const bound = service.server.address() as AddressInfo;
  print(
    `Listening on http://${bound.address.includes(":") ? `[${bound.address}]` : bound.address}:${bound.port}\n`,
  );
  await signalled;
  await service.close();
  return 0;
}
