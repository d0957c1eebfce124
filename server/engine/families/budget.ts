import type { Meter } from '../meter.js';

class Exhausted extends Error {}

/** Work that is counted rather than timed, at rates that are the same for both engines, so that results repeat. */
export class Budget {
  private spent = 0;

  constructor(
    private allowed: number,
    readonly meter: Meter,
  ) {}

  get left(): number {
    return this.allowed - this.spent;
  }

  spend(work: number): void {
    this.spent += work;
    if (this.spent > this.allowed) throw new Exhausted();
  }

  /** Runs `task`, but gives undefined once it has done that much work. */
  within<T>(work: number, task: () => T): T | undefined {
    const outer = this.allowed;
    this.allowed = Math.min(outer, this.spent + work);
    try {
      this.meter.poll();
      return this.spent < this.allowed ? task() : undefined;
    } catch (error) {
      if (error instanceof Exhausted) return undefined;
      throw error;
    } finally {
      this.allowed = outer;
    }
  }
}
