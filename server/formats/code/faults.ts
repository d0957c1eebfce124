/** Why a controller stops. The codes are part of its interface. */
export interface Fault {
  readonly code: number;
  /** For a C constant. */
  readonly name: string;
  readonly cause: string;
}

export const IMPOSSIBLE: Fault = { code: 1, name: 'IMPOSSIBLE', cause: 'an event that the marking does not enable' };
export const UNGRANTED: Fault = { code: 2, name: 'UNGRANTED', cause: 'a controllable event without the grant' };
export const LOAD_BOUND: Fault = { code: 3, name: 'LOAD_BOUND', cause: 'a loaded count outside its bounds' };
export const LOAD_INVARIANT: Fault = { code: 4, name: 'LOAD_INVARIANT', cause: 'a load that breaks an invariant' };
export const LOAD_FORBIDDEN: Fault = { code: 5, name: 'LOAD_FORBIDDEN', cause: 'a load of a forbidden marking' };
