export async function measureSearches(_db: string): Promise<void> {}
