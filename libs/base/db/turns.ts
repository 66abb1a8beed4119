interface Waiter {
  client: string | undefined;
  admit(): void;
}

/**
 * Shares a few places among clients. None holds more than `perClient` of them, and a place that comes free goes to the
 * waiting client that holds the fewest. Work that names no client is the process's own, and may take them all.
 */
export class Turns {
  private readonly holders: (string | undefined)[] = [];
  private readonly waiting = new Set<Waiter>();

  constructor(
    private readonly places: number,
    private readonly perClient: number,
  ) {}

  private heldBy(client: string | undefined): number {
    return this.holders.filter((holder) => holder === client).length;
  }

  private mayEnter(client: string | undefined): boolean {
    return this.holders.length < this.places && (client === undefined || this.heldBy(client) < this.perClient);
  }

  /** Whether the client got a place, which it must then `leave`, before the time was up or the signal came. */
  async enter(client: string | undefined, limitMs: number, signal?: AbortSignal): Promise<boolean> {
    if (signal?.aborted) return false;
    if (this.mayEnter(client)) {
      this.holders.push(client);
      return true;
    }
    return new Promise((resolve) => {
      const end = (isAdmitted: boolean): void => {
        this.waiting.delete(waiter);
        clearTimeout(timer);
        signal?.removeEventListener("abort", giveUp);
        resolve(isAdmitted);
      };
      const giveUp = (): void => end(false);
      const waiter = { client, admit: () => end(true) };
      const timer = setTimeout(giveUp, limitMs);
      signal?.addEventListener("abort", giveUp);
      this.waiting.add(waiter);
    });
  }

  leave(client: string | undefined): void {
    this.holders.splice(this.holders.indexOf(client), 1);
    let next: Waiter | undefined;
    for (const waiter of this.waiting)
      if (this.mayEnter(waiter.client) && (!next || this.heldBy(waiter.client) < this.heldBy(next.client)))
        next = waiter;
    if (!next) return;
    this.holders.push(next.client);
    next.admit();
  }
}
