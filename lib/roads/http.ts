import { SlacklineError } from "../model/errors.ts";

/** A routing service failed, or cannot place a stop. */
export class RoadsError extends SlacklineError {
  constructor(message: string) {
    super("input", message);
  }
}

const ATTEMPTS = 4;
const LONGEST_PAUSE = 30;
const PASSING = [408, 429, 500, 502, 503, 504];

export interface Patience {
  /** Seconds to wait for each answer. Default: 120. */
  timeout?: number;
  signal?: AbortSignal;
}

function pause(seconds: number, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resume) => {
    const end = (): void => {
      clearTimeout(timer);
      signal?.removeEventListener("abort", end);
      resume();
    };
    const timer = setTimeout(end, 1000 * seconds);
    signal?.addEventListener("abort", end);
  });
}

/**
 * Asks a service, by POST if there is a `body`, and asks again after a failure that may pass. Resolves to the JSON of
 * any other answer, as the services explain their refusals in it. A redirect is refused: the user named this server only.
 */
export async function ask<Answer>(
  name: string,
  url: URL,
  body: object | undefined,
  { timeout = 120, signal }: Patience,
): Promise<Answer> {
  const request = body && {
    method: "POST",
    body: JSON.stringify(body),
    headers: { "content-type": "application/json" },
  };
  const fail = (cause: string): never => {
    throw new RoadsError(`${name} at ${url.host} ${cause}`);
  };
  for (let attempt = 1; ; attempt++) {
    let [failure, seconds] = ["", 2 ** attempt / 8];
    try {
      const signals = [AbortSignal.timeout(1000 * timeout), ...(signal ? [signal] : [])];
      const response = await fetch(url, { ...request, redirect: "manual", signal: AbortSignal.any(signals) });
      const text = await response.text();
      if (!PASSING.includes(response.status))
        return /^\s*\{/.test(text)
          ? JSON.parse(text)
          : fail(`answered HTTP ${response.status}, and not with JSON; is the URL right?`);
      failure = `answered HTTP ${response.status}`;
      seconds = Math.min(LONGEST_PAUSE, Number(response.headers.get("retry-after") ?? Number.NaN)) || seconds;
    } catch (error) {
      if (error instanceof RoadsError) throw error;
      failure =
        (error as Error).name === "TimeoutError"
          ? `gave no answer in ${timeout} s`
          : `could not be reached, or broke off (${(error as Error).message})`;
    }
    if (signal?.aborted) fail("was not waited for, as the call was aborted");
    if (attempt === ATTEMPTS) fail(`${failure}, ${ATTEMPTS} times`);
    await pause(seconds, signal);
  }
}

/** `path` below `base`, whose own query, such as a key, is kept. */
export function below(base: string, path: string, query: Record<string, string> = {}): URL {
  const url = URL.canParse(base) ? new URL(base) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new RoadsError(
      `a routing server's URL starts with http:// or https://, unlike ${JSON.stringify(base)}`,
    );
  url.pathname = `${url.pathname.replace(/\/+$/, "")}/${path}`;
  url.search = [url.search.slice(1), ...Object.entries(query).map((pair) => pair.join("="))]
    .filter(Boolean)
    .join("&");
  return url;
}
