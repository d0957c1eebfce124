/** For a thread that analyses. The engine recurses once or more for each place. */
export const STACK_MB = 256;
