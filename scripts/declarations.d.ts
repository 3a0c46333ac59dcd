export function bundleDeclarations(sources: Record<string, string>): Promise<Record<string, string>>;
