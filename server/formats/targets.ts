export const TARGETS = ['st', 'c', 'plcopen'] as const;
export type Target = (typeof TARGETS)[number];
