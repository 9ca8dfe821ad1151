import { setTimeout as sleep } from 'node:timers/promises';

export interface Limits {
  readonly perSecond: number;
  /** Requests under way at once. */
  readonly concurrent: number;
}

/** Starts jobs in the order they came, evenly spaced, and never more at once than the limit. */
export class RateLimiter {
  private readonly waiting: (() => void)[] = [];
  private running = 0;
  private lastStart = -Infinity;
  private pausedUntil = 0;

  /** `limits` may be replaced at any time, as when a service announces its own. */
  constructor(public limits: Limits) {}

  async run<T>(job: () => Promise<T>): Promise<T> {
    await new Promise<void>((admit) => {
      this.waiting.push(admit);
      this.admit();
    });
    try {
      while (this.delay() > 0) await sleep(this.delay());
      this.lastStart = performance.now();
      return await job();
    } finally {
      this.running--;
      this.admit();
    }
  }

  /** Holds back every job, since a service that is overloaded for one request is so for all. */
  pause(milliseconds: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, performance.now() + milliseconds);
  }

  private delay(): number {
    return Math.max(this.pausedUntil, this.lastStart + 1000 / this.limits.perSecond) - performance.now();
  }

  private admit(): void {
    while (this.running < this.limits.concurrent && this.waiting.length > 0) {
      this.running++;
      this.waiting.shift()!();
    }
  }
}
