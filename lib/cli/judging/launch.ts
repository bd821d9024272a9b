import { spawn, spawnSync } from "node:child_process";
import { accessSync, constants, existsSync, statSync } from "node:fs";
import { resolve } from "node:path";
import type { Listener } from "../../challenge/protocol.ts";
import { reject } from "../../model/errors.ts";
import { about, blame } from "../io/faults.ts";

/** The solver name that means this program. */
export const SELF = "self";

/** The command that starts this program: the binary, or a runtime and a script. */
export function selfCommand(): string[] {
  const isCompiled = /^(\/\$bunfs|B:.~BUN)/.test(process.argv[1]);
  return isCompiled ? [process.execPath] : [process.execPath, resolve(process.argv[1])];
}

/** The command for a solver. Like the Controller, it takes a path and does not search PATH. */
export function solverCommand(solver: string): string[] {
  if (solver === SELF) return selfCommand();
  about(solver, () => {
    if (!statSync(solver).isFile()) reject("it is not a file");
    accessSync(solver, constants.X_OK);
  });
  return [resolve(solver)];
}

/** Where the system can, these words make a command die with us, so that a killed campaign leaves no solver on a core. */
function findTether(): string[] {
  const setpriv = ["/usr/bin/setpriv", "/bin/setpriv"].find((path) => existsSync(path));
  return setpriv && spawnSync(setpriv, ["--pdeathsig", "KILL", "true"]).status === 0
    ? [setpriv, "--pdeathsig", "KILL"]
    : [];
}

/** Found once: the probe blocks the event loop, which also times the other runs of a campaign. */
let tether: string[] | undefined;

/**
 * Runs a solver for at most `seconds`, feeding its output to `listener`, then kills it and all that it
 * started. Resolves to a complaint if the solver ended badly by itself.
 */
export function launch(
  command: string[],
  env: Record<string, string>,
  seconds: number,
  listener: Listener,
  signal: AbortSignal,
): Promise<string | undefined> {
  return new Promise<string | undefined>((done, fail) => {
    tether ??= findTether();
    const [program, ...args] = [...tether, ...command];
    const started = performance.now();
    const child = spawn(program, args, {
      env,
      stdio: ["ignore", "pipe", "ignore"],
      detached: true,
    });
    const elapsed = (): number => performance.now() - started;
    let stopped = false;
    const stop = (complaint?: string): void => {
      if (stopped) return;
      stopped = true;
      clearInterval(watch);
      child.stdout?.destroy();
      try {
        if (child.pid) process.kill(-child.pid, "SIGKILL");
      } catch {
        // The whole group has gone already.
      }
      done(complaint);
    };
    const isOver = (): boolean => listener.finished || signal.aborted || elapsed() >= 1000 * seconds;
    const watch = setInterval(() => isOver() && stop(), 50);
    child.stdout?.setEncoding("latin1").on("data", (piece: string) => {
      if (!isOver()) listener.hear(piece, elapsed());
      if (isOver()) stop();
    });
    child.on("error", (error) => {
      fail(error);
      stop();
    });
    child.on("close", (code, killer) => {
      // The last line may lack its line end.
      if (!isOver()) listener.hear("\n", elapsed());
      stop(code === 0 ? undefined : `the solver ended with ${killer ?? `exit code ${code}`}`);
    });
  }).catch((error: unknown) => blame(command[0], error));
}
