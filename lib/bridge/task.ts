/**
 * A piece of search. It pauses about every millisecond and yields the iterations done since the
 * last pause, so that its caller alone deals with clocks and signals.
 */
export type Task<Result = void> = Generator<number, Result>;

/** Tasks that take turns with others. They hold engines, so they must be closed once they are no longer wanted. */
export class Turns {
  private tasks: Task[];
  private turn = 0;

  constructor(...tasks: Task[]) {
    this.tasks = tasks;
  }

  /** Runs the next task to its next pause. */
  take(): number {
    return this.tasks[this.turn++ % this.tasks.length].next().value ?? 1;
  }

  *until(isOver: () => boolean): Task {
    while (!isOver()) yield this.take();
  }

  /** Closes its tasks, and takes on these. */
  replace(...tasks: Task[]): void {
    for (const task of this.tasks) task.return();
    this.tasks = tasks;
  }

  /** A task that runs these, and whose closing leaves them open. */
  share(): Task {
    return this.until(() => false);
  }

  /** Runs `task`, and then closes these. */
  *during(task: Task): Task {
    try {
      yield* task;
    } finally {
      this.replace();
    }
  }
}
