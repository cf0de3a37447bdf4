/** For a key that JSON leaves out when it has nothing to list. */
export const unlessEmpty = <T>(items: T[]): T[] | undefined => (items.length > 0 ? items : undefined);
