import type { Controller, ControllerTransition } from '../controller.js';

/** The identifiers of one controller. */
export class CNames {
  /** The prefix of functions and types, and that of constants. */
  readonly lower: string;
  readonly upper: string;
  readonly tokens: string;

  constructor(private readonly controller: Controller) {
    this.lower = controller.stem.toLowerCase();
    this.upper = controller.stem.toUpperCase();
    this.tokens = `int${controller.bits}_t`;
  }

  place(index: number): string {
    return `${this.upper}_P_${this.controller.places[index].stem}`;
  }

  transition({ stem }: ControllerTransition): string {
    return `${this.upper}_T_${stem}`;
  }
}
