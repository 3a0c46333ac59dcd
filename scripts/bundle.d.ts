export function publicEntries(): Record<string, string>;
